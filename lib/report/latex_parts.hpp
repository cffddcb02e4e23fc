#pragma once

// What the propositions on systems and on families share.

#include "hypocert/report/latex.hpp"

namespace hypocert::detail {

std::string latex_number(const BigFloat& x, int digits = 17);

/// "$E \dot x = A x$ with $n = 3$ states".
std::string latex_system(const System& system, Index n, bool discrete = false);

/// The predicate of a sentence, without its full stop: "has hypocoercivity index ...".
std::string latex_structure(const FamilyStructure& structure, bool discrete = false);

}  // namespace hypocert::detail
