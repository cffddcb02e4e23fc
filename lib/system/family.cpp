#include "hypocert/system/family.hpp"

#include "system/members.hpp"

namespace hypocert {

System Family::at(const Exact& value) const {
  if (coefficients.empty()) throw InputError("a family needs at least its constant coefficient");
  System sum = coefficients.back();
  for (auto next = coefficients.rbegin() + 1; next != coefficients.rend(); ++next) {
    for (const auto& [name, member] : detail::system_members) {
      if ((sum.*member).has_value() != ((*next).*member).has_value()) {
        throw InputError("the coefficients of a family must all have the same matrices");
      }
      if (sum.*member) sum.*member = scaled(*(sum.*member), value) + *((*next).*member);
    }
  }
  return sum;
}

}  // namespace hypocert
