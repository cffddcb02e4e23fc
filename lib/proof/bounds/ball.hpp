#pragma once

// Matrix balls: arithmetic with a proved error in the spectral norm.

#include <memory>

#include "hypocert/system/exact_matrix.hpp"
#include "proof/bounds/outward.hpp"

namespace hypocert::detail {

class FmpzMatrix;

/// All matrices within `radius()` of a centre, in the spectral norm.
///
/// The centre is an integer matrix times a power of two, and arithmetic on it is exact. So a bound on a ball owes
/// nothing to rounding modes or to the order of a sum, and nothing can overflow or underflow. Each operation returns a
/// ball that holds its result for all members of the operands.
class Ball {
 public:
  /// Holds the matrix, with `bits` bits for its largest entry.
  static Ball around(const ExactMatrix& matrix, int bits);
  /// The single matrix that is a floating-point result cut to `bits` bits for its largest entry.
  template <class T>
  static Ball near(const Matrix<T>& matrix, int bits) {
    return around(matrix, bits).centre();
  }
  static Ball identity(Index n) { return around(ExactMatrix::identity(n), 1); }

  Index rows() const;
  Index cols() const;
  bool is_real() const { return !imag_; }
  const Rational& radius() const { return radius_; }
  /// The least e with all parts of the centre below 2^e; 0 for a zero centre.
  long magnitude() const;

  Ball centre() const;
  ExactMatrix exact_centre() const;
  /// The centre in a floating type.
  template <class T>
  Matrix<T> approximate(int bits) const {
    return rounded(bits).exact_centre().to_dense<T>(bits);
  }

  Ball adjoint() const;
  /// Times a dyadic number, or a power of two.
  Ball times(const Rational& dyadic) const;
  Ball shifted(long exponent) const;
  /// With a shorter centre and a radius that makes up for it.
  Ball rounded(int bits) const;
  Ball widened(const Rational& extra) const;
  /// Plus a dyadic multiple of the identity.
  Ball plus_identity(const Rational& dyadic) const { return *this + identity(rows()).times(dyadic); }
  friend Ball operator+(const Ball& a, const Ball& b) { return combined(a, b, false); }
  friend Ball operator-(const Ball& a, const Ball& b) { return combined(a, b, true); }
  friend Ball operator*(const Ball& a, const Ball& b);
  /// The rounded product. Up to 48 bits it is quicker than `*`, as it never holds entries of more than a word.
  friend Ball short_product(const Ball& a, const Ball& b, int bits);
  /// X^H X.
  Ball gram() const;
  /// The entrywise products of each row of a with each row of b.
  friend Ball rowwise_products(const Ball& a, const Ball& b);
  /// Of the centre.
  std::vector<Rational> squared_column_lengths() const;

  /// At least the spectral norm of every member: the Frobenius norm of the centre, after this many steps X -> X^H X,
  /// each of which halves the logarithm of the excess.
  Rational norm_above(int squarings = 0) const;
  /// The same, with the root of the largest row sum times the largest column sum wherever that is less.
  Rational norm_within(int squarings) const;
  /// Bounds to `bits` bits on the length of every member of a ball of single columns.
  Rational length_below(int bits = 64) const;
  Rational length_above(int bits = 64) const;

 private:
  using Part = std::shared_ptr<const FmpzMatrix>;

  Ball(Part real, Part imag, long exponent, const Rational& radius);
  static Ball combined(const Ball& a, const Ball& b, bool subtract);
  Rational squared_frobenius() const;
  Rational norm_by_sums() const;
  Rational product_radius(const Ball& right) const;
  /// Of the longest integer.
  long bits() const { return bits_; }

  Part real_;
  Part imag_;  // Null for a real centre.
  long exponent_;
  Rational radius_;
  long bits_;
};

/// w^H x w.
inline Ball congruent(const Ball& x, const Ball& w) { return w.adjoint() * (x * w); }

}  // namespace hypocert::detail
