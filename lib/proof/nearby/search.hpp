#pragma once

// Trying candidates at rising precision until one is proved.

#include <functional>

#include "proof/exact/rank.hpp"
#include "proof/nearby/candidate.hpp"

namespace hypocert::detail {

/// Throws InputError unless 0 <= tolerance < 1.
void require_tolerance(const BigFloat& tolerance);

/// A brief search makes one try, in double.
enum class Effort { brief, thorough };

/// The size of a relative miss of the structure, and a tolerance that covers it.
std::string miss_text(const BigFloat& miss);
/// Throws the StructureError for a miss beyond the tolerance.
[[noreturn]] void reject_miss(const BigFloat& miss, const BigFloat& tolerance);

/// The reported bound for a distance, if the distance is within the tolerance.
std::optional<BigFloat> backward_error_within(const std::optional<Closeness>& closeness, const BigFloat& tolerance);

/// Proves a candidate: its form has the structure that the exact prover finds, and leads back to a system within the
/// tolerance. A congruence by a nonsingular P keeps semi-dissipativity and all of the structure.
/// With `tight` the bound is sharpened even if it is within the tolerance already.
std::optional<Verdict> prove_candidate(const Given& given, const Candidate& candidate, const BigFloat& tolerance,
                                       Prover& prover, bool tight = false);

/// Offers candidates, from the boldest threshold down and from double up through the precisions that the tolerance
/// needs, until `accept` takes one. Returns whether it did. Throws StructureError if the data is further than the
/// tolerance from being semi-dissipative.
bool search_candidates(const std::function<std::unique_ptr<Guesser>(int bits)>& make_guesser, Index n,
                       const BigFloat& tolerance, const Meter& meter,
                       const std::function<bool(const Candidate&)>& accept, Effort effort = Effort::thorough);

std::unique_ptr<Guesser> make_guesser(const Given& given, const GuessSettings& settings);

}  // namespace hypocert::detail
