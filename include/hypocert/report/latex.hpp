#pragma once

// A verdict as LaTeX.

#include <string>

#include "hypocert/proof/certify.hpp"

namespace hypocert {

/// The proved verdict of a system as a LaTeX `proposition` environment. Throws InputError for an undecided one.
std::string to_latex(const Verdict& verdict, const System& system);

}  // namespace hypocert
