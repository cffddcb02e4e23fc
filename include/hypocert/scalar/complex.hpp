#pragma once

// Complex numbers over any real type.

#include <ostream>
#include <utility>

#include "hypocert/scalar/traits.hpp"

namespace hypocert {

/// A complex number over any real field. std::complex is specified for the built-in floating types only.
template <class Real>
class Complex {
 public:
  using value_type = Real;

  Complex() : re_(0), im_(0) {}
  template <class T>
  requires(std::is_arithmetic_v<T>&& std::convertible_to<T, Real>) Complex(T re) : re_(re), im_(0) {}
  Complex(Real re) : re_(std::move(re)), im_(0) {}
  Complex(Real re, Real im) : re_(std::move(re)), im_(std::move(im)) {}

  const Real& real() const { return re_; }
  const Real& imag() const { return im_; }

  friend const Real& real(const Complex& z) { return z.re_; }
  friend const Real& imag(const Complex& z) { return z.im_; }
  friend Complex conj(const Complex& z) { return {z.re_, -z.im_}; }
  /// |z|^2.
  friend Real norm(const Complex& z) { return z.re_ * z.re_ + z.im_ * z.im_; }
  friend Real abs(const Complex& z) { return sqrt(norm(z)); }

  friend bool operator==(const Complex& a, const Complex& b) { return a.re_ == b.re_ && a.im_ == b.im_; }
  friend Complex operator-(const Complex& z) { return {-z.re_, -z.im_}; }
  friend Complex operator+(const Complex& a, const Complex& b) { return {a.re_ + b.re_, a.im_ + b.im_}; }
  friend Complex operator-(const Complex& a, const Complex& b) { return {a.re_ - b.re_, a.im_ - b.im_}; }
  friend Complex operator*(const Complex& a, const Complex& b) {
    return {a.re_ * b.re_ - a.im_ * b.im_, a.re_ * b.im_ + a.im_ * b.re_};
  }
  friend Complex operator/(const Complex& a, const Complex& b) {
    const bool real_divisor = b.im_ == Real(0);
    const Complex top = real_divisor ? a : a * conj(b);
    const Real inverse_of = real_divisor ? b.re_ : norm(b);
    return {top.re_ / inverse_of, top.im_ / inverse_of};
  }

  Complex& operator+=(const Complex& z) { return *this = *this + z; }
  Complex& operator-=(const Complex& z) { return *this = *this - z; }
  Complex& operator*=(const Complex& z) { return *this = *this * z; }
  Complex& operator/=(const Complex& z) { return *this = *this / z; }

  friend std::ostream& operator<<(std::ostream& out, const Complex& z) {
    return out << '(' << z.re_ << ',' << z.im_ << ')';
  }

 private:
  Real re_;
  Real im_;
};

/// The complex type over a real one.
template <class Real>
using ComplexOf = std::conditional_t<std::is_floating_point_v<Real>, std::complex<Real>, Complex<Real>>;

}  // namespace hypocert

template <class Real>
struct Eigen::NumTraits<hypocert::Complex<Real>> : hypocert::detail::EigenTraits<hypocert::Complex<Real>, Real> {};
