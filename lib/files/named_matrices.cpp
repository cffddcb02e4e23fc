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

}  // namespace hypocert
