#pragma once

// Following the propagator, and one solution, along a time grid.

#include "stability/propagator.hpp"

namespace hypocert::detail {

/// The precision at which a propagator shows the deficit c t^a, if `samples` of them are affordable.
std::optional<int> bits_to_resolve(const Decay& law, const Rational& time, Index n, double samples);

/// Fills the grid and the short times of a result that has its law. If the triple is in other coordinates than the
/// initial value and the states, `turn` holds the unitary matrix that leads there.
void follow_in_time(Decay& result, const Triple& triple, Reduction part, const std::optional<Ball>& turn,
                    const DecayOptions& options, const Prover& prover);

}  // namespace hypocert::detail
