#pragma once

// The arithmetic of entries that depend on the parameter of a family.

#include <fmt/format.h>

#include <string_view>
#include <vector>

#include "files/entries/exact_algebra.hpp"
#include "hypocert/files/family_file.hpp"

namespace hypocert::detail {

/// Polynomials for EntryGrammar. Each has at least its constant term, and no zero leading term beyond that.
class PolynomialAlgebra {
 public:
  using Value = std::vector<Exact>;

  explicit PolynomialAlgebra(std::string_view parameter = {}) : parameter_(parameter) {}

  Value constant(Exact z) { return {numbers_.constant(std::move(z))}; }
  Value name(std::string_view word) const { return word == parameter_ ? Value{0, 1} : Value{ExactAlgebra::name(word)}; }
  Value root(const Value& p) { return {numbers_.root(number(p, "under a root"))}; }

  static Value negate(Value p) {
    for (Exact& coefficient : p) coefficient = -coefficient;
    return p;
  }

  Value add(Value a, const Value& b) {
    a.resize(std::max(a.size(), b.size()));
    for (std::size_t k = 0; k < b.size(); ++k) a[k] = numbers_.add(a[k], b[k]);
    return trimmed(std::move(a));
  }

  Value multiply(const Value& a, const Value& b) {
    if (a.size() + b.size() - 2 > max_family_degree) reject_degree();
    Value product(a.size() + b.size() - 1);
    for (std::size_t j = 0; j < a.size(); ++j) {
      for (std::size_t k = 0; k < b.size(); ++k)
        product[j + k] = numbers_.add(product[j + k], numbers_.multiply(a[j], b[k]));
    }
    return trimmed(std::move(product));
  }

  Value divide(Value a, const Value& b) {
    for (Exact& coefficient : a) coefficient = numbers_.divide(coefficient, number(b, "in a divisor"));
    return a;
  }

  Value power(const Value& base, const Value& exponent) {
    const Exact& count = number(exponent, "in an exponent");
    if (base.size() == 1) return {numbers_.power(base[0], count)};
    const double times = from_exact<double>(count.real());
    if (!(count == std::floor(times)) || times < 0)
      throw InputError("a power of the parameter must be a whole number, 0 or more");
    if (times > max_family_degree) reject_degree();
    Value result{1};
    for (int k = 0; k < times; ++k) result = multiply(result, base);
    return result;
  }

 private:
  static Value trimmed(Value p) {
    while (p.size() > 1 && is_zero(p.back())) p.pop_back();
    return p;
  }

  static const Exact& number(const Value& p, const char* place) {
    if (p.size() > 1)
      throw InputError(fmt::format("the parameter cannot stand {}: an entry must be a polynomial", place));
    return p[0];
  }

  [[noreturn]] static void reject_degree() {
    throw LimitError(fmt::format("the degree is past the limit of {}", max_family_degree));
  }

  std::string_view parameter_;
  ExactAlgebra numbers_;
};

}  // namespace hypocert::detail
