#include "hypocert/system/models/bgk.hpp"

#include <array>
#include <map>

#include "system/models/parts.hpp"

namespace hypocert::models {
namespace {

/// The degrees in v1, v2 and v3 of a Hermite function.
using Degrees = std::array<Index, 3>;
/// The state of each Hermite function.
using HermiteBasis = std::map<Degrees, Index>;

void validate_bgk(const Bgk& model) {
  if (model.wave.empty() || model.wave.size() > 3) throw InputError("the wave vector must have 1, 2 or 3 components");
  for (const Exact& k : model.wave) detail::require_real(k, "the wave vector");
  detail::require_at_least(model.degree, 2, "the degree");
  detail::require_nonnegative(model.rate, "the collision rate");
  double states = 1;
  for (int j = 1; j <= std::ssize(model.wave); ++j) states = states * (static_cast<double>(model.degree) + j) / j;
  detail::checked_states(states);
}

HermiteBasis hermite_basis(Index dimension, Index degree) {
  HermiteBasis basis;
  for (Index total = 0; total <= degree; ++total) {
    for (Index rest = 0; rest <= (dimension > 1 ? total : 0); ++rest) {
      for (Index third = 0; third <= (dimension > 2 ? rest : 0); ++third) {
        basis.emplace(Degrees{total - rest, rest - third, third}, std::ssize(basis));
      }
    }
  }
  return basis;
}

/// -i k . v, from v h_m = sqrt(m + 1) h_{m+1} + sqrt(m) h_{m-1} along each axis.
ExactMatrix transport(const HermiteBasis& basis, const std::vector<Exact>& wave) {
  detail::Entries J(std::ssize(basis));
  for (const auto& [degrees, state] : basis) {
    for (std::size_t axis = 0; axis < wave.size(); ++axis) {
      if (degrees[axis] == 0) continue;
      Degrees lower = degrees;
      --lower[axis];
      J.add_skew(state, basis.at(lower), Exact(0, -wave[axis].real() * Surd::root(degrees[axis])));
    }
  }
  return std::move(J).finish();
}

/// rate (I - P). Mass and momentum are the first d + 1 states; energy is the sum of the h_2 of each axis.
ExactMatrix collisions(const HermiteBasis& basis, Index dimension, const Exact& rate) {
  detail::Entries R(std::ssize(basis));
  for (Index state = dimension + 1; state < std::ssize(basis); ++state) R.add(state, state, rate);
  std::vector<Index> energy;
  for (Index axis = 0; axis < dimension; ++axis) {
    Degrees square{};
    square[axis] = 2;
    energy.push_back(basis.at(square));
  }
  for (const Index row : energy) {
    for (const Index col : energy) R.add(row, col, -rate / dimension);
  }
  return std::move(R).finish();
}

}  // namespace

System bgk(const Bgk& model) {
  validate_bgk(model);
  const Index dimension = std::ssize(model.wave);
  const HermiteBasis basis = hermite_basis(dimension, model.degree);
  return {.J = transport(basis, model.wave), .R = collisions(basis, dimension, model.rate)};
}

}  // namespace hypocert::models
