#pragma once

// Exact sums of square roots, in which all input is kept.

#include <boost/smart_ptr/intrusive_ptr.hpp>
#include <compare>
#include <iosfwd>
#include <string>
#include <vector>

#include "hypocert/scalar/complex.hpp"
#include "hypocert/scalar/rational.hpp"

namespace hypocert {

namespace detail {
struct SurdTerms;
void intrusive_ptr_add_ref(const SurdTerms* terms);
void intrusive_ptr_release(const SurdTerms* terms);
}  // namespace detail

/// An exact real number c1*sqrt(d1) + c2*sqrt(d2) + ..., with rational c and positive integer d.
///
/// These numbers form an ordered field. A value that a double holds exactly is stored as that double and costs no
/// heap, which is why this is also the type in which all input is kept.
class Surd {
 public:
  struct Term {
    Integer radicand;
    Rational coefficient;
  };
  /// A product that would need more pairs of terms than this throws LimitError.
  static constexpr std::size_t max_term_pairs = std::size_t{1} << 16;

  Surd() = default;
  /// That very double. Throws InputError for an infinity or NaN.
  Surd(double x) : small_(x) {
    if (!std::isfinite(x)) reject_non_finite();
  }
  template <std::integral T>
  Surd(T x) : small_(static_cast<double>(x)) {
    if (std::abs(small_) >= 0x1p53) *this = Surd(Rational(x));
  }
  Surd(Rational x);
  /// The square root of x. Throws InputError if x < 0.
  static Surd root(const Rational& x);

  bool is_zero() const { return !big_ && small_ == 0; }
  bool is_double() const { return !big_; }
  /// The value, if is_double().
  double as_double() const { return small_; }
  bool is_rational() const;
  /// The value, if is_rational().
  Rational as_rational() const;
  /// The nonzero terms, by ascending radicand. No product of two of the radicands is a square, so the roots are
  /// linearly independent over the rationals and a sum is zero only if it has no terms.
  std::vector<Term> terms() const;
  /// The same terms without a copy, unless is_double().
  const std::vector<Term>& stored_terms() const;
  /// A rational within 2^-bits * |x| of x; x itself if it is rational.
  Rational approximate(int bits) const;
  int sign() const;
  /// Text such as "1/3-2*sqrt(5)", which the entry parser reads back exactly.
  std::string to_string() const;

  friend Surd operator+(const Surd& a, const Surd& b);
  friend Surd operator-(const Surd& x) { return x.big_ ? x.negated() : Surd(0 - x.small_); }
  friend Surd operator-(const Surd& a, const Surd& b) { return a + -b; }
  friend Surd operator*(const Surd& a, const Surd& b);
  /// Throws InputError for a zero divisor.
  friend Surd operator/(const Surd& a, const Surd& b);
  Surd& operator+=(const Surd& x) { return *this = *this + x; }
  Surd& operator-=(const Surd& x) { return *this = *this - x; }
  Surd& operator*=(const Surd& x) { return *this = *this * x; }
  Surd& operator/=(const Surd& x) { return *this = *this / x; }
  friend Surd abs(const Surd& x) { return x.sign() < 0 ? -x : x; }

  friend bool operator==(const Surd& a, const Surd& b) {
    return !a.big_ && !b.big_ ? a.small_ == b.small_ : a.equals(b);
  }
  friend std::strong_ordering operator<=>(const Surd& a, const Surd& b) { return (a - b).sign() <=> 0; }
  friend std::ostream& operator<<(std::ostream& out, const Surd& x);

 private:
  [[noreturn]] static void reject_non_finite();
  static Surd from_terms(std::vector<Term> terms);
  const std::vector<Term>& terms(std::vector<Term>& storage) const;
  Surd inverse() const;
  Surd negated() const;
  bool equals(const Surd& other) const;
  const Rational& rational(Rational& storage) const;

  double small_ = 0;
  boost::intrusive_ptr<const detail::SurdTerms> big_;
};

template <>
struct RealTraits<Surd> {
  static constexpr bool exact = true;
};

/// Any number that hypocert reads: a complex sum of square roots.
using Exact = Complex<Surd>;
using GaussianRational = Complex<Rational>;

inline bool is_zero(const Exact& z) { return z.real().is_zero() && z.imag().is_zero(); }

/// Text such as "1/3-sqrt(2)*i", which the entry parser reads back exactly.
std::string to_string(const Exact& z);

/// Text for a message: to_string if that is short, otherwise six significant digits after "about".
std::string describe(const Exact& z);

}  // namespace hypocert

template <>
struct Eigen::NumTraits<hypocert::Surd> : hypocert::detail::EigenTraits<hypocert::Surd> {};
