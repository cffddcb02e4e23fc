#pragma once

// Systems that depend on one parameter.

#include <string>
#include <vector>

#include "hypocert/system/system.hpp"

namespace hypocert {

/// A system whose entries are polynomials in one real parameter.
struct Family {
  /// Empty for a single system.
  std::string parameter{};
  /// coefficients[k] holds the coefficients of parameter^k. All of them have the same matrices set.
  std::vector<System> coefficients{};

  /// The system at one value. Throws InputError if there are no coefficients, or they differ in form or size.
  System at(const Exact& value) const;
};

}  // namespace hypocert
