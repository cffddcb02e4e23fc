#include "support/plantings.hpp"

#include <algorithm>
#include <numeric>
#include <random>

namespace hypocert::test {

models::Planting random_planting(std::uint64_t seed, bool dae) {
  std::mt19937_64 random(seed);
  const auto below = [&](Index limit) { return static_cast<Index>(random() % limit); };
  models::Planting planting{.complex = below(3) == 0, .reflections = static_cast<int>(below(3)), .seed = seed};
  planting.block_sizes.resize(below(5));
  for (Index& size : planting.block_sizes) size = 1 + below(3);
  std::ranges::sort(planting.block_sizes, std::greater<>());
  planting.undamped = below(2) * below(4);
  if (dae) {
    planting.n1 = below(3);
    planting.n3 = below(3);
    planting.n5 = below(2) * below(3);
  }
  return planting;
}

HcIndex planted_index(const models::Planting& planting) {
  return planting.undamped > 0 ? HcIndex::infinite() : std::max<Index>(std::ssize(planting.block_sizes) - 1, 0);
}

std::array<Index, 5> planted_blocks(const models::Planting& planting) {
  const Index n2 = std::accumulate(planting.block_sizes.begin(), planting.block_sizes.end(), planting.undamped);
  return {planting.n1, n2, planting.n3, planting.n1, planting.n5};
}

System chain(const std::vector<Exact>& couplings, Index damped) {
  const Index n = std::ssize(couplings) + 1;
  std::vector<ExactMatrix::Triplet> entries;
  for (Index k = 0; k + 1 < n; ++k) {
    entries.push_back({k + 1, k, couplings[k]});
    entries.push_back({k, k + 1, -conj(couplings[k])});
  }
  return {.J = ExactMatrix(n, n, entries), .R = ExactMatrix(n, n, {{damped, damped, 1}})};
}

System index_drop(const Exact& delta) {
  return {.J = ExactMatrix{{0, 1, 0, delta}, {-1, 0, 1, 0}, {0, -1, 0, 0}, {-delta, 0, 0, 0}},
          .R = ExactMatrix(4, 4, {{2, 2, 1}, {3, 3, 1}})};
}

Rational power_of_ten(int exponent) {
  const Rational power = pow(Integer(10), std::abs(exponent));
  return exponent < 0 ? 1 / power : power;
}

}  // namespace hypocert::test
