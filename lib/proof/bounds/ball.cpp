#include "proof/bounds/ball.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "hypocert/detail/checkpoint.hpp"
#include "scalar/flint.hpp"
#include "scalar/integer_product.hpp"

namespace hypocert::detail {
namespace {

using Part = std::shared_ptr<const FmpzMatrix>;

/// A new matrix, filled by `fill`.
template <class Fill>
Part make_part(Index rows, Index cols, const Fill& fill) {
  auto part = std::make_shared<FmpzMatrix>(rows, cols);
  fill(part->get());
  return part;
}

/// operation(result, part) for a part that is there.
template <class Operation>
Part map_part(const Part& part, const Operation& operation) {
  if (!part) return nullptr;
  return make_part(part->rows(), part->cols(), [&](fmpz_mat_struct* result) { operation(result, part->get()); });
}

/// Over 2^cut, with an error below 1 in each entry.
Part part_product(const Part& a, const Part& b, long cut = 0) {
  if (!a || !b) return nullptr;
  auto product = std::make_shared<FmpzMatrix>(a->rows(), b->cols());
  multiply_and_cut(*product, *a, *b, cut);
  return product;
}

Part part_sum(const Part& a, const Part& b) {
  if (!a || !b) return a ? a : b;
  return map_part(a, [&](auto* result, const auto* x) { fmpz_mat_add(result, x, b->get()); });
}

Part part_times(const Part& part, const Fmpz& factor) {
  if (fmpz_is_one(factor.get()) != 0) return part;
  return map_part(part, [&](auto* result, const auto* x) { fmpz_mat_scalar_mul_fmpz(result, x, factor.get()); });
}

Part part_difference(const Part& a, const Part& b) {
  if (!a || !b) return a ? a : part_times(b, Fmpz(-1));
  return map_part(a, [&](auto* result, const auto* x) { fmpz_mat_sub(result, x, b->get()); });
}

Part part_transposed(const Part& part) {
  if (!part) return nullptr;
  return make_part(part->cols(), part->rows(),
                   [&](fmpz_mat_struct* result) { fmpz_mat_transpose(result, part->get()); });
}

Part part_shifted(const Part& part, long shift) {
  if (shift == 0) return part;
  const auto operation = shift > 0 ? fmpz_mat_scalar_mul_2exp : fmpz_mat_scalar_tdiv_q_2exp;
  return map_part(part, [&](auto* result, const auto* x) { operation(result, x, std::abs(shift)); });
}

/// Short entries add up in two words, which a million of their squares fit.
void add_squares(Fmpz& sum, const FmpzMatrix& part, Index row) {
  __uint128_t short_sum = 0;
  for (Index j = 0; j < part.cols(); ++j) {
    const fmpz* entry = part(row, j);
    if (!COEFF_IS_MPZ(*entry) && std::abs(*entry) < 1L << 53) {
      short_sum += __int128_t{*entry} * *entry;
    } else {
      fmpz_addmul(sum.get(), entry, entry);
    }
  }
  Fmpz words;
  fmpz_set_uiui(words.get(), static_cast<mp_limb_t>(short_sum >> 64U), static_cast<mp_limb_t>(short_sum));
  fmpz_add(sum.get(), sum.get(), words.get());
}

long top_exponent(const Surd& x) {
  return x.is_double() ? std::ilogb(x.as_double()) + 1 : binary_exponent(x.approximate(8)) + 1;
}

/// Sets `result` to an integer within 2 of x / 2^exponent, given that this is below 2^(bits + 1). True if equal.
bool to_integer(fmpz* result, const Surd& x, long exponent, int bits) {
  if (x.is_double() && std::abs(exponent) < 4000) {
    const double scaled = std::ldexp(x.as_double(), static_cast<int>(-exponent));
    if (std::isfinite(scaled)) {
      fmpz_set_d(result, scaled);
      return x.is_zero() || (scaled != 0 && scaled == std::trunc(scaled));
    }
  }
  const Rational scaled = times_power_of_two(x.approximate(bits + 2), -exponent);
  fmpz_tdiv_q(result, Fmpz(mpq_numref(scaled.backend().data())).get(), Fmpz(mpq_denref(scaled.backend().data())).get());
  return x.is_rational() && denominator(scaled) == 1;
}

/// The zero bits that all entries end in, up to `limit`.
long common_zeros(const Part& part, long limit) {
  for (Index i = 0; part && limit > 0 && i < part->rows(); ++i) {
    for (Index j = 0; j < part->cols(); ++j) {
      if (fmpz_is_zero((*part)(i, j)) == 0) limit = std::min(limit, static_cast<long>(fmpz_val2((*part)(i, j))));
    }
  }
  return limit;
}

Surd dyadic_value(const fmpz* integer, long exponent) {
  if (fmpz_bits(integer) <= 53 && std::abs(exponent) < 900)
    return std::ldexp(fmpz_get_d(integer), static_cast<int>(exponent));
  return times_power_of_two(make_rational(integer, Fmpz(1).get()), exponent);
}

}  // namespace

Ball::Ball(Part real, Part imag, long exponent, const Rational& radius)
    : real_(std::move(real)),
      imag_(std::move(imag)),
      exponent_(exponent),
      radius_(shortened(radius, Rounding::up)),
      bits_(
          std::max(std::abs(fmpz_mat_max_bits(real_->get())), imag_ ? std::abs(fmpz_mat_max_bits(imag_->get())) : 0)) {}

Ball Ball::around(const ExactMatrix& matrix, int bits) {
  std::optional<long> top;
  for (std::size_t k = 0; k < matrix.nonzeros(); ++k) {
    if (!matrix.real(k).is_zero()) top = std::max(top, std::optional(top_exponent(matrix.real(k))));
    if (!matrix.imag(k).is_zero()) top = std::max(top, std::optional(top_exponent(matrix.imag(k))));
  }
  const long exponent = top.value_or(bits) - bits;
  std::size_t inexact = 0;
  const auto fill = [&](const auto& value) {
    return make_part(matrix.rows(), matrix.cols(), [&](fmpz_mat_struct* part) {
      for (Index i = 0; i < matrix.rows(); ++i) {
        for (const auto k : matrix.row(i)) {
          inexact += to_integer(fmpz_mat_entry(part, i, matrix.column(k)), value(k), exponent, bits) ? 0 : 1;
        }
      }
    });
  };
  const Part real = fill([&](std::size_t k) { return matrix.real(k); });
  const Part imag = matrix.is_real() ? nullptr : fill([&](std::size_t k) { return matrix.imag(k); });
  const long zeros = common_zeros(imag, common_zeros(real, bits));
  return {part_shifted(real, -zeros), part_shifted(imag, -zeros), exponent + zeros,
          times_power_of_two(root_above(inexact), exponent + 1)};
}

Index Ball::rows() const { return real_->rows(); }

Index Ball::cols() const { return real_->cols(); }

long Ball::magnitude() const {
  const long length = bits();
  return length == 0 ? 0 : length + exponent_;
}

Ball Ball::centre() const { return {real_, imag_, exponent_, 0}; }

ExactMatrix Ball::exact_centre() const {
  ExactMatrix::Builder builder(cols());
  for (Index i = 0; i < rows(); ++i) {
    for (Index j = 0; j < cols(); ++j) {
      builder.add(j,
                  Exact(dyadic_value((*real_)(i, j), exponent_), imag_ ? dyadic_value((*imag_)(i, j), exponent_) : 0));
    }
    builder.end_row();
  }
  return std::move(builder).finish();
}

Ball Ball::adjoint() const {
  return {part_transposed(real_), part_times(part_transposed(imag_), Fmpz(-1)), exponent_, radius_};
}

Ball Ball::times(const Rational& dyadic) const {
  const Integer bottom = denominator(dyadic);
  if (lsb(bottom) != msb(bottom)) throw std::logic_error("a ball takes dyadic factors only");
  const long twos = dyadic.is_zero() ? 0 : static_cast<long>(lsb(abs(numerator(dyadic))));
  const Fmpz factor(Integer(numerator(dyadic) >> twos).backend().data());
  return {part_times(real_, factor), part_times(imag_, factor), exponent_ + twos - static_cast<long>(msb(bottom)),
          radius_ * abs(dyadic)};
}

Ball Ball::shifted(long exponent) const {
  return {real_, imag_, exponent_ + exponent, times_power_of_two(radius_, exponent)};
}

Ball Ball::rounded(int bits) const {
  const long cut = this->bits() - bits;
  if (cut <= 0) return *this;
  const Rational error = times_power_of_two(root_above(rows() * cols() * (imag_ ? 2 : 1)), exponent_ + cut);
  return {part_shifted(real_, -cut), part_shifted(imag_, -cut), exponent_ + cut, radius_ + error};
}

Ball Ball::widened(const Rational& extra) const { return {real_, imag_, exponent_, radius_ + extra}; }

Ball Ball::combined(const Ball& a, const Ball& b, bool subtract) {
  if (a.rows() != b.rows() || a.cols() != b.cols())
    throw std::logic_error("the terms of a sum of balls differ in size");
  if (b.bits() == 0) return a.widened(b.radius_);
  if (a.bits() == 0) return b.times(subtract ? -1 : 1).widened(a.radius_);
  const long exponent = std::min(a.exponent_, b.exponent_);
  const auto sum = [&](const Part& x, const Part& y) {
    return (subtract ? part_difference : part_sum)(part_shifted(x, a.exponent_ - exponent),
                                                   part_shifted(y, b.exponent_ - exponent));
  };
  return {sum(a.real_, b.real_), sum(a.imag_, b.imag_), exponent, a.radius_ + b.radius_};
}

// (A + dA)(B + dB) - A B = A dB + dA (B + dB).
Rational Ball::product_radius(const Ball& right) const {
  Rational radius = 0;
  if (!right.radius_.is_zero()) radius += root_above(squared_frobenius()) * right.radius_;
  if (!radius_.is_zero()) radius += radius_ * right.norm_above();
  return radius;
}

Ball operator*(const Ball& a, const Ball& b) {
  if (a.cols() != b.rows()) throw std::logic_error("the factors of a product of balls do not fit");
  checkpoint();
  return {part_difference(part_product(a.real_, b.real_), part_product(a.imag_, b.imag_)),
          part_sum(part_product(a.real_, b.imag_), part_product(a.imag_, b.real_)), a.exponent_ + b.exponent_,
          a.product_radius(b)};
}

Ball short_product(const Ball& a, const Ball& b, int bits) {
  const long cut = a.bits() + b.bits() + std::bit_width(static_cast<std::size_t>(a.cols())) - 60;
  if (cut <= 0 || bits > 48 || a.cols() != b.rows()) return (a * b).rounded(bits);
  checkpoint();
  const long exponent = a.exponent_ + b.exponent_ + cut;
  // Each part of an entry is off by less than 2.
  const Rational error = times_power_of_two(root_above(2 * a.rows() * b.cols()), exponent + 1);
  const Ball product(part_difference(part_product(a.real_, b.real_, cut), part_product(a.imag_, b.imag_, cut)),
                     part_sum(part_product(a.real_, b.imag_, cut), part_product(a.imag_, b.real_, cut)), exponent,
                     a.product_radius(b) + error);
  // After much cancellation, the bits that were cut are needed.
  return (product.bits() < bits ? a * b : product).rounded(bits);
}

// For X = A + i B the imaginary part is A^T B less its transpose.
Ball Ball::gram() const {
  checkpoint();
  const Ball left = adjoint();
  const Part mixed = part_product(left.real_, imag_);
  const Rational radius = radius_.is_zero() ? 0 : radius_ * (2 * root_above(squared_frobenius()) + radius_);
  return {part_difference(part_product(left.real_, real_), part_product(left.imag_, imag_)),
          part_difference(mixed, part_transposed(mixed)), 2 * exponent_, radius};
}

// They are some columns of the Kronecker product, whose norm is the product of the norms.
Ball rowwise_products(const Ball& a, const Ball& b) {
  if (a.cols() != b.cols()) throw std::logic_error("the factors differ in width");
  const auto product = [&](const Part& x, const Part& y) -> Part {
    if (!x || !y) return nullptr;
    return make_part(a.rows() * b.rows(), a.cols(), [&](fmpz_mat_struct* result) {
      for (Index i = 0; i < a.rows() * b.rows(); ++i) {
        for (Index j = 0; j < a.cols(); ++j)
          fmpz_mul(fmpz_mat_entry(result, i, j), (*x)(i / b.rows(), j), (*y)(i % b.rows(), j));
      }
    });
  };
  return {part_difference(product(a.real_, b.real_), product(a.imag_, b.imag_)),
          part_sum(product(a.real_, b.imag_), product(a.imag_, b.real_)), a.exponent_ + b.exponent_,
          a.product_radius(b)};
}

std::vector<Rational> Ball::squared_column_lengths() const {
  std::vector<Rational> squares;
  for (Index j = 0; j < cols(); ++j) {
    Fmpz sum;
    for (const Part& part : {real_, imag_}) {
      for (Index i = 0; part && i < rows(); ++i) fmpz_addmul(sum.get(), (*part)(i, j), (*part)(i, j));
    }
    squares.push_back(times_power_of_two(make_rational(sum.get(), Fmpz(1).get()), 2 * exponent_));
  }
  return squares;
}

Rational Ball::norm_by_sums() const {
  std::vector<Fmpz> row_sums(rows());
  std::vector<Fmpz> column_sums(cols());
  for (const Part& part : {real_, imag_}) {
    for (Index i = 0; part && i < rows(); ++i) {
      for (Index j = 0; j < cols(); ++j) {
        const auto add = fmpz_sgn((*part)(i, j)) < 0 ? fmpz_sub : fmpz_add;
        for (Fmpz* sum : {&row_sums[i], &column_sums[j]}) add(sum->get(), sum->get(), (*part)(i, j));
      }
    }
  }
  const auto largest = [](const std::vector<Fmpz>& sums) {
    Rational most = 0;
    for (const Fmpz& sum : sums) most = std::max(most, make_rational(sum.get(), Fmpz(1).get()));
    return most;
  };
  return root_above(times_power_of_two(largest(row_sums) * largest(column_sums), 2 * exponent_)) + radius_;
}

Rational Ball::norm_within(int squarings) const {
  constexpr int enough_bits = 22;
  const Ball shorter = rounded(enough_bits + (rows() > 200 ? 0 : 8));
  Rational plain = std::min(shorter.length_above(), shorter.norm_by_sums());
  if (squarings == 0) return plain;
  return std::min<Rational>(plain, root_above(shorter.centre().gram().norm_within(squarings - 1)) + shorter.radius_);
}

Rational Ball::squared_frobenius() const {
  Fmpz sum;
  for (const Part& part : {real_, imag_}) {
    for (Index i = 0; part && i < rows(); ++i) add_squares(sum, *part, i);
  }
  return times_power_of_two(make_rational(sum.get(), Fmpz(1).get()), 2 * exponent_);
}

Rational Ball::norm_above(int squarings) const {
  if (squarings == 0) return length_above();
  constexpr int enough_bits = 44;
  const Ball shorter = rounded(enough_bits);
  return root_above(shorter.centre().gram().norm_above(squarings - 1)) + shorter.radius_;
}

Rational Ball::length_below(int bits) const {
  return std::max(root_below(squared_frobenius(), bits) - radius_, Rational(0));
}

Rational Ball::length_above(int bits) const { return root_above(squared_frobenius(), bits) + radius_; }

}  // namespace hypocert::detail
