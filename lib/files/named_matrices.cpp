#include "hypocert/files/named_matrices.hpp"

#include "system/members.hpp"

namespace hypocert {

NamedMatrices named_matrices(const System& system) {
  NamedMatrices matrices;
  for (const auto& [name, member] : detail::system_members) {
    if (system.*member) matrices.emplace_back(name, *(system.*member));
  }
  return matrices;
}

NamedMatrices plant_matrices(const Plant& plant) {
  NamedMatrices matrices;
  const auto add = [&](const char* name, const std::optional<ExactMatrix>& matrix) {
    if (matrix) matrices.emplace_back(name, *matrix);
  };
  add("E", plant.E);
  add("A", plant.A);
  add("B", plant.B);
  add("C", plant.C);
  add("D", plant.D);
  return matrices;
}

}  // namespace hypocert
