#pragma once

// Comparing the structures of systems, and the search for a more degenerate one near a proved answer.

#include "hypocert/proof/certify.hpp"
#include "proof/nearby/search.hpp"

namespace hypocert::detail {

/// The search is dense, and must not outweigh a sparse exact proof by minutes.
inline constexpr Index max_fragility_size = 1000;

/// "HC-index 2 (block sizes [1, 1, 1])", for a warning.
std::string structure_text(const Verdict& verdict);

/// A sentence to end a warning with, if the data is coarser than doubles.
std::string rounding_remark(const DataPrecision& precision);

/// Whether some rank is lower than the proved one: of E, of an algebraic block, or of a Kalman matrix.
bool is_more_degenerate(const std::array<Index, 5>& blocks, const std::vector<Index>& sizes, const Verdict& proved);

/// A proved system within the tolerance that is more degenerate than `proved`, if the search finds one.
std::optional<Verdict> find_more_degenerate(const Given& given, const Verdict& proved, const BigFloat& tolerance,
                                            bool balance, Effort effort, Prover& prover);

/// Adds to an exact verdict the more degenerate system within the precision of the data, if one is found, and a
/// warning.
void note_fragility(Verdict& exact, const System& system, Prover& prover);

}  // namespace hypocert::detail
