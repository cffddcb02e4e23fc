#include "system/integer_matrix.hpp"

#include <algorithm>
#include <cmath>

#include "scalar/integer_product.hpp"
#include "scalar/thread_caches.hpp"

namespace hypocert::detail {
namespace {

constexpr std::size_t max_parts = 16;

bool is_small_integer(const Surd& x) {
  return x.is_double() && std::abs(x.as_double()) < 0x1p53 &&
         static_cast<double>(static_cast<long>(x.as_double())) == x.as_double();
}

const std::vector<Surd::Term>& terms_of(const Surd& x, std::vector<Surd::Term>& storage) {
  return x.is_double() ? storage = x.terms() : x.stored_terms();
}

void include_denominators(Fmpz& denominator, const Surd& x) {
  if (is_small_integer(x)) return;
  std::vector<Surd::Term> storage;
  for (const Surd::Term& term : terms_of(x, storage)) {
    fmpz_lcm(denominator.get(), denominator.get(), Fmpz(mpq_denref(term.coefficient.backend().data())).get());
  }
}

Fmpz times_denominator(const Rational& x, const Fmpz& denominator) {
  Fmpz result(mpq_denref(x.backend().data()));
  fmpz_divexact(result.get(), denominator.get(), result.get());
  fmpz_mul(result.get(), result.get(), Fmpz(mpq_numref(x.backend().data())).get());
  return result;
}

/// The inner indices whose column of a and row of b are so full that a dense product is cheaper.
std::vector<Index> dense_inner_indices(const IntegerMatrix& a, const IntegerMatrix& b) {
  constexpr std::size_t dense_speedup = 8;
  std::vector<std::size_t> column_counts(a.cols);
  for (const auto& row : a.rows) {
    for (const auto& entry : row) ++column_counts[entry.col];
  }
  std::vector<Index> dense;
  for (Index k = 0; k < a.cols; ++k) {
    if (dense_speedup * column_counts[k] * b.rows[k].size() > a.rows.size() * b.cols) dense.push_back(k);
  }
  return dense;
}

/// product = the part of a * b that runs over the inner indices with a place >= 0.
void multiply_dense(FmpzMatrix& product, const IntegerMatrix& a, const IntegerMatrix& b,
                    const std::vector<Index>& places, Index count) {
  FmpzMatrix left(std::ssize(a.rows), count);
  FmpzMatrix right(count, b.cols);
  for (Index i = 0; i < std::ssize(a.rows); ++i) {
    for (const auto& [k, value] : a.rows[i]) {
      if (places[k] >= 0) fmpz_set(left(i, places[k]), value.get());
    }
  }
  for (Index k = 0; k < a.cols; ++k) {
    if (places[k] < 0) continue;
    for (const auto& [j, value] : b.rows[k]) fmpz_set(right(places[k], j), value.get());
  }
  multiply_exactly(product, left, right);
}

/// One row of a product while it is summed.
class RowSum {
 public:
  explicit RowSum(Index cols) : sums_(cols), used_(cols) {}

  fmpz* at(Index col) {
    if (used_[col] == 0) touched_.push_back(col);
    used_[col] = 1;
    return sums_[col].get();
  }

  std::vector<IntegerMatrix::Entry> take() {
    if (!std::ranges::is_sorted(touched_)) std::ranges::sort(touched_);
    std::vector<IntegerMatrix::Entry> row;
    for (const Index col : touched_) {
      used_[col] = 0;
      if (!sums_[col].is_zero()) row.push_back({col, std::move(sums_[col])});
    }
    touched_.clear();
    return row;
  }

 private:
  std::vector<Fmpz> sums_;
  std::vector<char> used_;
  std::vector<Index> touched_;
};

/// Adds x * denominator at (row, col) of the parts that its roots belong to.
class Splitter {
 public:
  Splitter(IntegerParts& result, Index rows, Index cols) : result_(result), rows_(rows), cols_(cols) {}

  void add(const Surd& x, bool imaginary, Index row, Index col, const Fmpz& denominator) {
    if (x.is_zero()) return;
    if (!imaginary && is_small_integer(x)) {
      if (plain_ == nullptr) plain_ = &part({1, false});
      Fmpz value;
      fmpz_mul_si(value.get(), denominator.get(), static_cast<long>(x.as_double()));
      plain_->rows[row].push_back({col, std::move(value)});
      return;
    }
    std::vector<Surd::Term> storage;
    for (const Surd::Term& term : terms_of(x, storage)) {
      part({term.radicand, imaginary}).rows[row].push_back({col, times_denominator(term.coefficient, denominator)});
    }
  }

 private:
  IntegerMatrix& part(const Root& root) {
    IntegerMatrix& found = result_.parts[root];
    found.cols = cols_;
    found.rows.resize(rows_);
    return found;
  }

  IntegerParts& result_;
  Index rows_;
  Index cols_;
  IntegerMatrix* plain_ = nullptr;
};

}  // namespace

std::optional<IntegerParts> integer_parts(const ExactMatrix& matrix, Scaling scaling) {
  free_caches_at_thread_exit();
  IntegerParts result;
  result.denominators.assign(scaling == Scaling::rows ? matrix.rows() : matrix.cols(), Fmpz(1));
  const auto denominator = [&](Index i, std::size_t k) -> Fmpz& {
    return result.denominators[scaling == Scaling::rows ? i : matrix.column(k)];
  };
  for (Index i = 0; i < matrix.rows(); ++i) {
    for (const auto k : matrix.row(i)) {
      include_denominators(denominator(i, k), matrix.real(k));
      if (!matrix.is_real()) include_denominators(denominator(i, k), matrix.imag(k));
    }
  }
  Splitter splitter(result, matrix.rows(), matrix.cols());
  for (Index i = 0; i < matrix.rows(); ++i) {
    for (const auto k : matrix.row(i)) {
      splitter.add(matrix.real(k), false, i, matrix.column(k), denominator(i, k));
      if (!matrix.is_real()) splitter.add(matrix.imag(k), true, i, matrix.column(k), denominator(i, k));
      if (result.parts.size() > max_parts) return std::nullopt;
    }
  }
  return result;
}

IntegerMatrix multiply(const IntegerMatrix& a, const IntegerMatrix& b) {
  const std::vector<Index> dense = dense_inner_indices(a, b);
  std::vector<Index> places(a.cols, -1);
  for (Index place = 0; place < std::ssize(dense); ++place) places[dense[place]] = place;
  FmpzMatrix dense_part(dense.empty() ? 0 : std::ssize(a.rows), b.cols);
  if (!dense.empty()) multiply_dense(dense_part, a, b, places, std::ssize(dense));

  IntegerMatrix product{b.cols, {}};
  RowSum sum(b.cols);
  for (Index i = 0; i < std::ssize(a.rows); ++i) {
    for (Index j = 0; !dense.empty() && j < b.cols; ++j) fmpz_swap(sum.at(j), dense_part(i, j));
    for (const auto& [k, left] : a.rows[i]) {
      if (places[k] >= 0) continue;
      for (const auto& [j, right] : b.rows[k]) fmpz_addmul(sum.at(j), left.get(), right.get());
    }
    product.rows.push_back(sum.take());
  }
  return product;
}

ExactMatrix divide(const IntegerMatrix& matrix, const std::vector<Fmpz>& row_divisors,
                   const std::vector<Fmpz>& column_divisors) {
  ExactMatrix::Builder builder(matrix.cols);
  Fmpz divisor;
  for (Index i = 0; i < std::ssize(matrix.rows); ++i) {
    for (const auto& [j, value] : matrix.rows[i]) {
      fmpz_mul(divisor.get(), row_divisors[i].get(), column_divisors[j].get());
      const bool small = fmpz_is_one(divisor.get()) != 0 && fmpz_fits_si(value.get()) != 0;
      builder.add(j, small ? Surd(fmpz_get_si(value.get())) : Surd(make_rational(value.get(), divisor.get())));
    }
    builder.end_row();
  }
  return std::move(builder).finish();
}

}  // namespace hypocert::detail
