#pragma once

// Checking a DAE of index 1 with the kernel of E modulo a prime alone.

#include "verifier/structure.hpp"

namespace hypocert::verifier {

/// Shows n3 = dim ker E, and returns the block sizes, which are rank R until the dynamic part is full. The caller has
/// shown the triple semi-dissipative, and gives as many ascending `rows` as the rank of E.
///
/// D = [E_rows; M A] is nonsingular modulo the prime, so E keeps its rank there, and the rows of M span the image of
/// its exact left kernel. Hence the ranks formed with M are lower bounds. Counting gives the upper ones.
std::vector<long> check_late_kernel(const Triple& x, const std::vector<long>& rows, long rank_R, const Json& evidence);

}  // namespace hypocert::verifier
