#pragma once

// The robust radius.

#include "hypocert/proof/certify.hpp"
#include "proof/distance/unit_triple.hpp"
#include "proof/nearby/resolvents.hpp"

namespace hypocert::detail {

/// A radius for the index of a proved, asymptotically stable verdict on the data or near it. Empty if none was proved
/// within about `seconds`.
std::optional<ResolventProof> prove_radius_by_resolvents(const Given& given, const Verdict& verdict, double seconds,
                                                         const Meter& meter);

/// The same, or the bound on the distance to an undamped mode where that is better: above n - 1 the index is infinite.
std::optional<LowerBound> prove_radius(const Given& given, const Verdict& verdict, double seconds, const Meter& meter);

/// What floating point at this precision suggests for the proof, with no radius yet. Empty if it suggests nothing.
std::optional<ResolventProof> guess_resolvents(const Given& given, const Verdict& verdict, int bits);

}  // namespace hypocert::detail
