#pragma once

// Proved answers as LaTeX.

#include <string>

#include "hypocert/proof/certify.hpp"
#include "hypocert/proof/family.hpp"

namespace hypocert {

/// The proved verdict of a system as a LaTeX `proposition` environment. Throws InputError for an undecided one.
std::string to_latex(const Verdict& verdict, const System& system);

/// The same for a family, at every value at which it is semi-dissipative.
std::string to_latex(const FamilyStudy& result, const Family& family);

}  // namespace hypocert
