#pragma once

// Polynomials and characteristic polynomials over a finite or exact field.

#include <vector>

#include "hypocert/detail/checkpoint.hpp"
#include "hypocert/scalar/traits.hpp"

namespace hypocert::detail {

/// A polynomial is its coefficients from the constant term up, without zeros at the top.
template <class F>
class PolynomialRing {
 public:
  using Value = typename F::Value;
  using Poly = std::vector<Value>;
  /// Rows of a matrix.
  using Table = std::vector<std::vector<Value>>;

  explicit PolynomialRing(F field) : field_(field) {}

  Poly product(const Poly& a, const Poly& b) const {
    Poly result(a.size() + b.size() - 1);
    for (Index k = 0; k < std::ssize(a); ++k) add_multiple(result, k, a[k], b);
    return result;
  }

  /// Returns the quotient by a monic b, and leaves the remainder in a.
  Poly divide(Poly& a, const Poly& b) const {
    Poly quotient(std::max<Index>(std::ssize(a) - std::ssize(b) + 1, 0));
    for (Index k = std::ssize(quotient) - 1; k >= 0; --k) {
      quotient[k] = a[k + b.size() - 1];
      add_multiple(a, k, field_.negate(quotient[k]), b);
    }
    trim(a);
    return quotient;
  }

  Poly quotient(Poly a, const Poly& b) const { return divide(a, b); }

  /// Monic, for a monic a.
  Poly gcd(Poly a, Poly b) const {
    for (trim(b); !b.empty(); std::swap(a, b)) {
      scale(b, field_.inverse(b.back()));
      divide(a, b);
    }
    return a;
  }

  /// For a monic f, the monic f_1, f_2, ... without multiple roots whose powers f_k^k multiply to f (Musser).
  std::vector<Poly> squarefree_parts(const Poly& f) const {
    Poly slope(f.begin() + 1, f.end());
    Value degree{};
    for (Value& c : slope) c = field_.multiply(c, degree = field_.add(degree, F::one()));
    Poly repeated = gcd(f, slope);
    std::vector<Poly> parts;
    for (Poly distinct = quotient(f, repeated); distinct.size() > 1;) {
      const Poly deeper = gcd(distinct, repeated);
      parts.push_back(quotient(distinct, deeper));
      repeated = quotient(repeated, deeper);
      distinct = deeper;
    }
    return parts;
  }

  /// det(sI - M). A similarity first makes M upper Hessenberg, whose leading minors obey a recurrence.
  Poly characteristic(Table M) const {
    const Index n = std::ssize(M);
    for (Index col = 0; col + 2 < n; ++col) clear_below(M, col);
    std::vector<Poly> minors{{F::one()}};
    for (Index k = 0; k < n; ++k) {
      Poly next = minors[k];
      next.insert(next.begin(), Value{});
      Value chain = field_.negate(F::one());
      for (Index i = k; i >= 0 && !F::is_zero(chain); --i) {
        add_multiple(next, 0, field_.multiply(chain, M[i][k]), minors[i]);
        if (i > 0) chain = field_.multiply(chain, M[i][i - 1]);
      }
      minors.push_back(std::move(next));
    }
    return minors.back();
  }

 private:
  static void trim(Poly& a) {
    while (!a.empty() && F::is_zero(a.back())) a.pop_back();
  }

  void scale(Poly& a, Value factor) const {
    for (Value& c : a) c = field_.multiply(c, factor);
  }

  /// a += factor s^shift b.
  void add_multiple(Poly& a, Index shift, const Value& factor, const Poly& b) const {
    if (F::is_zero(factor)) return;
    if (!std::is_trivially_copyable_v<Value>) checkpoint();
    for (Index k = 0; k < std::ssize(b); ++k) a[shift + k] = field_.add(a[shift + k], field_.multiply(factor, b[k]));
  }

  void clear_below(Table& M, Index col) const {
    checkpoint();
    const Index top = col + 1;
    Index pivot = top;
    while (pivot < std::ssize(M) && F::is_zero(M[pivot][col])) ++pivot;
    if (pivot == std::ssize(M)) return;
    std::swap(M[top], M[pivot]);
    for (auto& row : M) std::swap(row[top], row[pivot]);
    const Value inverse = field_.inverse(M[top][col]);
    Poly factors(M.size());
    for (Index i = top + 1; i < std::ssize(M); ++i) {
      factors[i] = field_.multiply(M[i][col], inverse);
      add_multiple(M[i], 0, field_.negate(factors[i]), M[top]);
    }
    for (auto& row : M) {
      for (Index i = top + 1; i < std::ssize(M); ++i)
        row[top] = field_.add(row[top], field_.multiply(factors[i], row[i]));
    }
  }

  F field_;
};

}  // namespace hypocert::detail
