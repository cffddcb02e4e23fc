#pragma once

// The parts of a Claim that are about a pair or a pencil.

#include <array>

#include "hypocert/study/compare.hpp"

namespace hypocert::detail {

inline constexpr std::array<std::pair<const char*, std::optional<Index> Claim::*>, 5> claimed_counts{
    {{"controllable_dimension", &Claim::controllable_dimension},
     {"hidden_count", &Claim::hidden_count},
     {"minimal_order", &Claim::minimal_order},
     {"normal_rank", &Claim::normal_rank},
     {"finite_count", &Claim::finite_count}}};

inline constexpr std::array<std::pair<const char*, std::optional<std::vector<Index>> Claim::*>, 3> claimed_lists{
    {{"right_indices", &Claim::right_indices},
     {"left_indices", &Claim::left_indices},
     {"infinite_blocks", &Claim::infinite_blocks}}};

/// The keys that a claim gives, in the order of a claim file.
std::vector<std::string> claimed_keys(const Claim& claim);

/// The first difference among the keys that both give, of a pair or a pencil.
std::optional<Parting> first_plant_difference(const Claim& found, const Claim& proved);

}  // namespace hypocert::detail
