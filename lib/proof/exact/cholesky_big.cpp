#include "proof/exact/cholesky_big.hpp"

#include <algorithm>
#include <vector>

namespace hypocert::detail {
namespace {

/// x rounded to a multiple of 2^-digits.
Surd to_fixed_point(const BigFloat& x, int digits) {
  Integer multiple;
  mpfr_get_z(multiple.backend().data(), ldexp(x, digits).get(), MPFR_RNDN);
  return times_power_of_two(multiple, -digits);
}

/// The Cholesky factorisation of T + shift I, row by row within the envelope of T, up to the first pivot <= 0.
class EnvelopeCholesky {
 public:
  EnvelopeCholesky(const ExactMatrix& T, const BigFloat& shift, int bits, const Meter& meter) : bits_(bits) {
    double entries = 0;
    for (Index i = 0; i < T.rows() && complete_; ++i) {
      meter.check_time();
      first_.push_back(std::min(i, T.column(T.row(i).first)));
      entries += static_cast<double>(i - first_[i] + 1);
      meter.check_memory(entries * (400 + bits / 2.0));
      rows_.emplace_back(i - first_[i] + 1, BigFloat(0, bits));
      for (const auto k : T.row(i)) {
        if (T.column(k) <= i) at(i, T.column(k)) = from_exact<BigFloat>(T.real(k), bits);
      }
      at(i, i) += shift;
      factor_row(i);
    }
  }

  bool complete() const { return complete_; }

  ExactMatrix factor() {
    ExactMatrix::Builder builder(std::ssize(rows_));
    for (Index i = 0; i < std::ssize(rows_); ++i) {
      for (Index j = first_[i]; j <= i; ++j) builder.add(j, to_fixed_point(at(i, j), bits_));
      builder.end_row();
    }
    return std::move(builder).finish();
  }

  /// After a failure: the x with last entry 1 at which the quadratic form equals the failed pivot.
  std::vector<BigFloat> failing_direction() {
    const Index last = std::ssize(rows_) - 1;
    std::vector<BigFloat> x(last + 1, BigFloat(0, bits_));
    x[last] += 1;
    for (Index i = last; i >= 0; --i) {
      if (i < last) x[i] /= at(i, i);
      for (Index j = first_[i]; j < i; ++j) x[j] -= at(i, j) * x[i];
    }
    return x;
  }

 private:
  BigFloat& at(Index i, Index j) { return rows_[i][j - first_[i]]; }

  void factor_row(Index i) {
    for (Index j = first_[i]; j <= i; ++j) {
      for (Index k = std::max(first_[i], first_[j]); k < j; ++k) at(i, j) -= at(i, k) * at(j, k);
      if (j < i) at(i, j) /= at(j, j);
    }
    complete_ = at(i, i) > 0;
    if (complete_) at(i, i) = sqrt(at(i, i));
  }

  int bits_;
  bool complete_ = true;
  std::vector<Index> first_;
  std::vector<std::vector<BigFloat>> rows_;
};

/// The shortest rounding of x on which T is exactly negative.
std::optional<ExactMatrix> negative_rounding(const ExactMatrix& T, const std::vector<BigFloat>& x, int bits) {
  int exponent = 0;
  frexp(abs(*std::ranges::max_element(x, {}, [](const BigFloat& entry) { return abs(entry); })), &exponent);
  for (int digits = 1; digits <= bits; digits *= 4) {
    std::vector<ExactMatrix::Triplet> entries;
    for (Index i = 0; i < std::ssize(x); ++i) entries.push_back({i, 0, to_fixed_point(x[i], digits - exponent)});
    const ExactMatrix rounded(T.rows(), 1, std::move(entries));
    if ((rounded.transpose() * T * rounded)(0, 0).real() < 0) return rounded;
  }
  return std::nullopt;
}

}  // namespace

bool is_dominant(const ExactMatrix& matrix) {
  for (Index i = 0; i < matrix.rows(); ++i) {
    Surd margin;
    for (const auto k : matrix.row(i)) margin += matrix.column(k) == i ? matrix.real(k) : -abs(matrix.real(k));
    if (margin <= 0) return false;
  }
  return true;
}

std::variant<ExactMatrix, NegativeDirection> factor_or_refute(const ExactMatrix& T, const Meter& meter) {
  for (int bits = 128; bits <= BigFloat::max_precision; bits *= 2) {
    const BigFloat shift = ldexp(BigFloat(1, bits), 48 - bits);
    if (EnvelopeCholesky below(T, -shift, bits, meter); below.complete()) {
      const ExactMatrix L = below.factor();
      if (is_dominant(T - L * L.transpose())) return L;
    } else if (EnvelopeCholesky above(T, shift, bits, meter); !above.complete()) {
      if (auto x = negative_rounding(T, above.failing_direction(), bits)) return NegativeDirection{std::move(*x)};
    }
  }
  throw Undecided("a matrix is too close to singular to decide its definiteness at the largest precision");
}

}  // namespace hypocert::detail
