#pragma once

// Systems as floating point would give them.

#include <cstdint>

#include "hypocert/system/system.hpp"

namespace hypocert::test {

/// The system in a random orthonormal basis, computed and rounded at this many bits, so that it misses its structure.
System rotated_and_rounded(const System& system, std::uint64_t seed, int bits = 53);

/// The distance between two systems of one form, by the SVD in double of the exact differences.
double measured_distance(const System& data, const System& other);

}  // namespace hypocert::test
