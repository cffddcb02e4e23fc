#pragma once

// Joining the shards of a study.

#include <variant>

#include "hypocert/study/random_study.hpp"
#include "hypocert/study/sweep.hpp"

namespace hypocert {

/// The result of the single run, from the state files of all its shards in any order.
/// Throws InputError if a shard is missing, unfinished, given twice, or part of another study.
std::variant<Sweep, RandomStudy> merge_studies(const std::vector<std::filesystem::path>& states);

}  // namespace hypocert
