#pragma once

// Checking one or two stairs from the kernel of R.

#include "verifier/structure.hpp"

namespace hypocert::verifier {

/// The block sizes of a regular pencil. With Z spanning ker R, the kernel at level 0 is K = Z ker(N^H J Z). It stays
/// the kernel if it is span Y or if J K = 0. For a definite E, nothing of it is left at level 1 if [J Z, E Z] has full
/// column rank.
std::vector<long> check_short_stairs(const Triple& x, const Pencil& pencil, const Json& evidence);

}  // namespace hypocert::verifier
