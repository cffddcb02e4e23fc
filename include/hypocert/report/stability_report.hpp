#pragma once

// Lyapunov functionals and decay as JSON, CSV and SVG.

#include <string>

#include "hypocert/files/reading.hpp"
#include "hypocert/stability/decay.hpp"
#include "hypocert/stability/lyapunov.hpp"

namespace hypocert {

/// The JSON objects that `hypocert lyapunov --json` and `hypocert decay --json` print.
std::string to_json(const LyapunovResult& result);
std::string to_json(const LyapunovSolution& solution);
std::string to_json(const Decay& decay);

/// One line for each time: the enclosures of the norm and of its deficit, rounded outward, and the state if any.
std::string to_csv(const Decay& decay);

/// The squared norm as the envelope of a family of solutions, beside the deficit and its law on log axes.
/// Throws InputError if there is no time grid.
std::string to_svg(const Decay& decay);
/// The same, with the input and the command in its description.
std::string to_svg(const Decay& decay, const Reading& reading);

}  // namespace hypocert
