#pragma once

// Seeded structures, and small systems with known answers.

#include <array>
#include <cstdint>
#include <vector>

#include "hypocert/system/hc_index.hpp"
#include "hypocert/system/models/planted.hpp"

namespace hypocert::test {

using Sizes = std::vector<Index>;

/// A small seeded structure: every combination of empty blocks occurs among the first few hundred seeds.
models::Planting random_planting(std::uint64_t seed, bool dae);

HcIndex planted_index(const models::Planting& planting);
std::array<Index, 5> planted_blocks(const models::Planting& planting);

/// The chain J(k + 1, k) = couplings[k] with R = 1 at state `damped`.
System chain(const std::vector<Exact>& couplings, Index damped = 0);

/// The paper's index drop: HC-index 2 at delta = 0 and 1 otherwise.
System index_drop(const Exact& delta);

/// 10^exponent.
Rational power_of_ten(int exponent);

}  // namespace hypocert::test
