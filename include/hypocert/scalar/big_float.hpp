#pragma once

// Floating-point numbers of any precision.

#include <mpfr.h>

#include <array>
#include <compare>
#include <iosfwd>
#include <string>

#include "hypocert/scalar/rational.hpp"

namespace hypocert {

/// An MPFR number that carries its own precision, so one type serves every precision and threads share no setting.
///
/// An operation rounds to nearest at the larger precision of its operands. A value made from a built-in number is
/// a constant with precision() == 0: it is held exactly and takes the precision of what it meets. Two constants
/// combine at 64 bits, so write `BigFloat(1, bits) / 3` and not `BigFloat(1) / 3`.
class BigFloat {
 public:
  static constexpr int min_precision = 2;
  static constexpr int max_precision = 1 << 24;

  BigFloat() { allocate(0); }
  BigFloat(double constant);
  template <std::integral T>
  BigFloat(T constant) : BigFloat() {
    if constexpr (std::is_signed_v<T>) {
      mpfr_set_si(value_, constant, MPFR_RNDN);
    } else {
      mpfr_set_ui(value_, constant, MPFR_RNDN);
    }
  }
  /// x rounded to `bits` bits. Throws LimitError outside [min_precision, max_precision].
  BigFloat(const Rational& x, int bits, Rounding rounding = Rounding::nearest);

  BigFloat(const BigFloat& other);
  BigFloat(BigFloat&& other) noexcept;
  BigFloat& operator=(const BigFloat& other);
  BigFloat& operator=(BigFloat&& other) noexcept;
  ~BigFloat() { release(); }

  int precision() const { return bits_; }
  mpfr_srcptr get() const { return value_; }
  explicit operator double() const { return mpfr_get_d(value_, MPFR_RNDN); }
  /// The exact value. Throws InputError for an infinity or NaN.
  Rational to_rational() const;
  /// Decimal text that reads back to this value at this precision.
  std::string to_string() const;
  /// Decimal text with at most this many significant digits.
  std::string to_string(int digits, Rounding rounding = Rounding::nearest) const;

  friend BigFloat operator+(const BigFloat& a, const BigFloat& b) { return apply(mpfr_add, a, b); }
  friend BigFloat operator-(const BigFloat& a, const BigFloat& b) { return apply(mpfr_sub, a, b); }
  friend BigFloat operator*(const BigFloat& a, const BigFloat& b) { return apply(mpfr_mul, a, b); }
  friend BigFloat operator/(const BigFloat& a, const BigFloat& b) { return apply(mpfr_div, a, b); }
  BigFloat& operator+=(const BigFloat& x) { return update(mpfr_add, x); }
  BigFloat& operator-=(const BigFloat& x) { return update(mpfr_sub, x); }
  BigFloat& operator*=(const BigFloat& x) { return update(mpfr_mul, x); }
  BigFloat& operator/=(const BigFloat& x) { return update(mpfr_div, x); }
  /// sum += a * b, with no temporary.
  friend void add_product(BigFloat& sum, const BigFloat& a, const BigFloat& b);
  friend BigFloat operator-(const BigFloat& x) { return apply(mpfr_neg, x); }
  friend BigFloat abs(const BigFloat& x) { return apply(mpfr_abs, x); }
  friend BigFloat sqrt(const BigFloat& x) { return apply(mpfr_sqrt, x); }
  friend BigFloat exp(const BigFloat& x) { return apply(mpfr_exp, x); }
  friend BigFloat log(const BigFloat& x) { return apply(mpfr_log, x); }
  friend BigFloat ldexp(BigFloat x, int exponent);
  friend BigFloat frexp(BigFloat x, int* exponent);
  friend bool isfinite(const BigFloat& x) { return mpfr_number_p(x.value_) != 0; }

  friend bool operator==(const BigFloat& a, const BigFloat& b) { return mpfr_equal_p(a.value_, b.value_) != 0; }
  friend std::partial_ordering operator<=>(const BigFloat& a, const BigFloat& b);
  friend std::ostream& operator<<(std::ostream& out, const BigFloat& x);

 private:
  using Unary = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
  using Binary = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);
  struct Zero {
    int bits;
  };

  explicit BigFloat(Zero zero) { allocate(zero.bits); }
  static BigFloat apply(Unary operation, const BigFloat& x);
  static BigFloat apply(Binary operation, const BigFloat& a, const BigFloat& b);
  BigFloat& update(Binary operation, const BigFloat& x);
  void allocate(int bits);
  void release() noexcept;

  mpfr_t value_;
  std::array<mp_limb_t, 256 / GMP_NUMB_BITS> limbs_;  // Up to 256 bits need no heap.
  int bits_ = 0;
};

namespace detail {

/// The value of an MPFR number. Throws InputError for an infinity or NaN.
Rational exact_value(mpfr_srcptr x);

}  // namespace detail

template <>
struct RealTraits<BigFloat> {
  static constexpr bool exact = false;
  static int precision(const BigFloat& x) { return x.precision(); }
};

}  // namespace hypocert

template <>
struct Eigen::NumTraits<hypocert::BigFloat> : hypocert::detail::EigenTraits<hypocert::BigFloat> {};
