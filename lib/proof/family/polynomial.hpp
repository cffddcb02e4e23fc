#pragma once

// Polynomials with rational coefficients.

#include <vector>

#include "hypocert/scalar/rational.hpp"
#include "scalar/flint_polynomials.hpp"

namespace hypocert::detail {

/// A polynomial in one variable with rational coefficients.
class Polynomial {
 public:
  Polynomial() { fmpq_poly_init(poly_); }
  /// From the constant term up.
  explicit Polynomial(const std::vector<Rational>& coefficients);
  Polynomial(const Polynomial& other) : Polynomial() { fmpq_poly_set(poly_, other.poly_); }
  Polynomial(Polynomial&& other) noexcept : Polynomial() { fmpq_poly_swap(poly_, other.poly_); }
  Polynomial& operator=(Polynomial other) noexcept {
    fmpq_poly_swap(poly_, other.poly_);
    return *this;
  }
  ~Polynomial() { fmpq_poly_clear(poly_); }

  /// -1 for zero.
  long degree() const { return fmpq_poly_degree(poly_); }
  bool is_zero() const { return degree() < 0; }
  /// Roughly the memory that it takes.
  double bytes() const {
    return (degree() + 1.0) * (8 + std::abs(_fmpz_vec_max_bits(poly_->coeffs, poly_->length)) / 8.0);
  }
  Rational coefficient(long k) const;
  Rational operator()(const Rational& x) const;
  /// The positive rational that leaves coprime integer coefficients when divided out.
  Rational content() const;

  friend bool operator==(const Polynomial& a, const Polynomial& b) { return fmpq_poly_equal(a.poly_, b.poly_) != 0; }
  friend Polynomial operator+(const Polynomial& a, const Polynomial& b) { return apply(fmpq_poly_add, a, b); }
  friend Polynomial operator-(const Polynomial& a, const Polynomial& b) { return apply(fmpq_poly_sub, a, b); }
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b) { return apply(fmpq_poly_mul, a, b); }
  friend Polynomial operator%(const Polynomial& a, const Polynomial& b) { return apply(fmpq_poly_rem, a, b); }
  /// Monic, or zero.
  friend Polynomial gcd(const Polynomial& a, const Polynomial& b) { return apply(fmpq_poly_gcd, a, b); }

  Polynomial times(const Rational& factor) const { return *this * Polynomial({factor}); }
  /// The quotient by a divisor.
  Polynomial divided(const Polynomial& divisor) const;
  /// Whether this irreducible polynomial divides p; if not, they are coprime. Throws Undecided if neither holds.
  bool divides(const Polynomial& p) const;
  /// The inverse modulo an irreducible polynomial that does not divide this. Throws Undecided if there is none.
  Polynomial inverse_modulo(const Polynomial& modulus) const;
  /// The distinct irreducible factors, each with coprime integer coefficients and a positive leading one.
  /// FLINT may use BLAS to find them. So their product is checked, and so is each use of their irreducibility.
  std::vector<Polynomial> factors() const;
  /// Descartes' bound on the number of roots in (a, b). It is exact if it is 0 or 1.
  long root_bound(const Rational& a, const Rational& b) const;

 private:
  using Operation = void (*)(fmpq_poly_struct*, const fmpq_poly_struct*, const fmpq_poly_struct*);
  static Polynomial apply(Operation operation, const Polynomial& a, const Polynomial& b);

  fmpq_poly_t poly_;
};

/// Throws Undecided unless something holds that follows from a right factorisation.
void require_of_factors(bool holds);

/// The polynomial of least degree with these values at 0, 1, 2, ...
Polynomial interpolate(std::vector<Rational> values);

}  // namespace hypocert::detail
