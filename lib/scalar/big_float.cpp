#include "hypocert/scalar/big_float.hpp"

#include <algorithm>
#include <memory>
#include <ostream>

#include "hypocert/error.hpp"
#include "scalar/mpfr_rounding.hpp"

namespace hypocert {

void BigFloat::allocate(int bits) {
  constexpr int constant_bits = 64;
  const mpfr_prec_t stored = bits == 0 ? constant_bits : bits;
  const std::size_t count = mpfr_custom_get_size(stored) / sizeof(mp_limb_t);
  mp_limb_t* limbs = count <= limbs_.size() ? limbs_.data() : new mp_limb_t[count];
  mpfr_custom_init_set(value_, MPFR_ZERO_KIND, 0, stored, limbs);
  bits_ = bits;
}

void BigFloat::release() noexcept {
  auto* limbs = static_cast<mp_limb_t*>(mpfr_custom_get_significand(value_));
  if (limbs != limbs_.data()) delete[] limbs;
}

BigFloat::BigFloat(double constant) : BigFloat() { mpfr_set_d(value_, constant, MPFR_RNDN); }

BigFloat::BigFloat(const Rational& x, int bits, Rounding rounding) {
  if (bits < min_precision || bits > max_precision) {
    throw LimitError("a precision of " + std::to_string(bits) + " bits is outside the limits, " +
                     std::to_string(min_precision) + " to " + std::to_string(max_precision));
  }
  allocate(bits);
  mpfr_set_q(value_, x.backend().data(), detail::mpfr_rounding(rounding));
}

BigFloat::BigFloat(const BigFloat& other) : BigFloat(Zero{other.bits_}) { mpfr_set(value_, other.value_, MPFR_RNDN); }

BigFloat::BigFloat(BigFloat&& other) noexcept : BigFloat() { *this = std::move(other); }

BigFloat& BigFloat::operator=(const BigFloat& other) {
  if (this == &other) return *this;
  if (bits_ != other.bits_) return *this = BigFloat(other);
  mpfr_set(value_, other.value_, MPFR_RNDN);
  return *this;
}

BigFloat& BigFloat::operator=(BigFloat&& other) noexcept {
  if (this == &other) return *this;
  release();
  value_[0] = other.value_[0];
  bits_ = other.bits_;
  if (mpfr_custom_get_significand(other.value_) == other.limbs_.data()) {
    limbs_ = other.limbs_;
    mpfr_custom_move(value_, limbs_.data());
  } else {
    other.allocate(0);
  }
  return *this;
}

BigFloat BigFloat::apply(Unary operation, const BigFloat& x) {
  BigFloat result(Zero{x.bits_});
  operation(result.value_, x.value_, MPFR_RNDN);
  return result;
}

BigFloat BigFloat::apply(Binary operation, const BigFloat& a, const BigFloat& b) {
  BigFloat result(Zero{std::max(a.bits_, b.bits_)});
  operation(result.value_, a.value_, b.value_, MPFR_RNDN);
  return result;
}

BigFloat& BigFloat::update(Binary operation, const BigFloat& x) {
  if (bits_ < x.bits_) return *this = apply(operation, *this, x);
  operation(value_, value_, x.value_, MPFR_RNDN);
  return *this;
}

void add_product(BigFloat& sum, const BigFloat& a, const BigFloat& b) {
  const int bits = std::max(a.bits_, b.bits_);
  decltype(sum.limbs_) limbs;
  if (bits == 0 || sum.bits_ < bits || mpfr_custom_get_size(bits) > sizeof limbs) {
    sum += a * b;
    return;
  }
  mpfr_t product;
  mpfr_custom_init_set(product, MPFR_ZERO_KIND, 0, bits, limbs.data());
  mpfr_mul(product, a.value_, b.value_, MPFR_RNDN);
  mpfr_add(sum.value_, sum.value_, product, MPFR_RNDN);
}

Rational detail::exact_value(mpfr_srcptr x) {
  if (mpfr_number_p(x) == 0) throw InputError("the value is not finite");
  Rational result;
  mpfr_get_q(result.backend().data(), x);
  return result;
}

Rational BigFloat::to_rational() const { return detail::exact_value(value_); }

std::string BigFloat::to_string() const {
  return to_string(static_cast<int>(mpfr_get_str_ndigits(10, mpfr_get_prec(value_))));
}

std::string BigFloat::to_string(int digits, Rounding rounding) const {
  char* text = nullptr;
  if (mpfr_asprintf(&text, "%.*R*g", digits, detail::mpfr_rounding(rounding), value_) < 0) throw std::bad_alloc();
  const std::unique_ptr<char, void (*)(char*)> owner(text, mpfr_free_str);
  // MPFR writes the decimal mark of the host program's locale, which may take several bytes.
  std::string number = text;
  const std::size_t mark = number.find_first_not_of("0123456789+-e");
  if (mark == std::string::npos || !isfinite(*this)) return number;
  return number.replace(mark, number.find_first_of("0123456789", mark) - mark, 1, '.');
}

BigFloat ldexp(BigFloat x, int exponent) {
  mpfr_mul_2si(x.value_, x.value_, exponent, MPFR_RNDN);
  return x;
}

BigFloat frexp(BigFloat x, int* exponent) {
  mpfr_exp_t power = 0;
  mpfr_frexp(&power, x.value_, x.value_, MPFR_RNDN);
  *exponent = static_cast<int>(power);
  return x;
}

std::partial_ordering operator<=>(const BigFloat& a, const BigFloat& b) {
  if (mpfr_unordered_p(a.value_, b.value_) != 0) return std::partial_ordering::unordered;
  return mpfr_cmp(a.value_, b.value_) <=> 0;
}

std::ostream& operator<<(std::ostream& out, const BigFloat& x) { return out << x.to_string(); }

}  // namespace hypocert
