#include "hypocert/io/named_matrices.hpp"

namespace hypocert {

NamedMatrices named_matrices(const System& system) {
  NamedMatrices matrices;
  const auto add = [&](const char* name, const std::optional<ExactMatrix>& matrix) {
    if (matrix) matrices.emplace_back(name, *matrix);
  };
  add("E", system.E);
  add("J", system.J);
  add("R", system.R);
  add("Q", system.Q);
  add("A", system.A);
  add("M", system.M);
  add("D", system.D);
  add("K", system.K);
  return matrices;
}

}  // namespace hypocert
