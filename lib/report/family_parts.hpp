#pragma once

// What the summary and the proposition of a family share.

#include <algorithm>

#include "hypocert/proof/family.hpp"

namespace hypocert::detail {

inline bool is_same_number(const AlgebraicNumber& x, const AlgebraicNumber& y) {
  return x.polynomial == y.polynomial && x.lower <= y.upper && y.lower <= x.upper;
}

/// From the highest power down, without zero terms. `power(k)` writes the variable to the k, for k > 0, and `times`
/// stands between a coefficient and that.
template <class Power>
std::string polynomial_text(const std::vector<Integer>& coefficients, const char* times, const Power& power) {
  std::string text;
  for (std::size_t k = coefficients.size(); k-- > 0;) {
    if (coefficients[k] == 0) continue;
    if (!text.empty()) text += coefficients[k] < 0 ? " - " : " + ";
    if (abs(coefficients[k]) != 1 || k == 0) text += Integer(abs(coefficients[k])).str() + (k > 0 ? times : "");
    if (k > 0) text += power(k);
  }
  return text;
}

/// If a family is semi-dissipative only at isolated values, lists just those, and drops its generic structure. That of
/// an ODE then describes the Kalman ranks of systems that are not semi-dissipative, and would mislead as a headline.
inline FamilyStudy with_isolated_values_listed(FamilyStudy study) {
  const std::vector<OpenInterval>& gaps = study.not_semi_dissipative;
  if (!study.generic || gaps.empty() || gaps.front().from || gaps.back().to) return study;
  std::vector<ExceptionalValue> listed;
  for (std::size_t k = 1; k < gaps.size(); ++k) {
    const AlgebraicNumber& value = gaps[k].from.value();
    const auto is_value = [&](const AlgebraicNumber& x) { return is_same_number(x, value); };
    if (!is_value(gaps[k - 1].to.value())) return study;
    if (std::ranges::any_of(study.singular_multiplier, is_value)) continue;
    const auto exception = std::ranges::find_if(study.exceptions, is_value, &ExceptionalValue::value);
    listed.push_back(exception != study.exceptions.end() ? *exception : ExceptionalValue{value, *study.generic});
  }
  study.exceptions = std::move(listed);
  study.generic.reset();
  return study;
}

}  // namespace hypocert::detail
