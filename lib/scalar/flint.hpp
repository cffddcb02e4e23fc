#pragma once

// The one place that includes FLINT, with owners for its C types. Include it last: FLINT defines `ulong` as a macro.

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/nmod_mat.h>
#include <flint/ulong_extras.h>

#include <utility>

#include "hypocert/scalar/rational.hpp"

namespace hypocert::detail {

/// A FLINT integer: small values cost no heap.
class Fmpz {
 public:
  Fmpz() = default;
  explicit Fmpz(long value) { fmpz_set_si(&value_, value); }
  explicit Fmpz(mpz_srcptr value) { fmpz_set_mpz(&value_, value); }
  Fmpz(const Fmpz& other) { fmpz_set(&value_, &other.value_); }
  Fmpz(Fmpz&& other) noexcept : value_(std::exchange(other.value_, 0)) {}
  Fmpz& operator=(Fmpz other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Fmpz() { fmpz_clear(&value_); }

  fmpz* get() { return &value_; }
  const fmpz* get() const { return &value_; }
  bool is_zero() const { return value_ == 0; }

 private:
  fmpz value_ = 0;
};

/// numerator / denominator in lowest terms.
inline Rational make_rational(const fmpz* numerator, const fmpz* denominator) {
  Rational result;
  auto* q = result.backend().data();
  fmpz_get_mpz(mpq_numref(q), numerator);
  fmpz_get_mpz(mpq_denref(q), denominator);
  mpq_canonicalize(q);
  return result;
}

/// A dense FLINT integer matrix.
class FmpzMatrix {
 public:
  FmpzMatrix(Index rows, Index cols) { fmpz_mat_init(matrix_, rows, cols); }
  FmpzMatrix(const FmpzMatrix&) = delete;
  FmpzMatrix& operator=(const FmpzMatrix&) = delete;
  ~FmpzMatrix() { fmpz_mat_clear(matrix_); }

  fmpz_mat_struct* get() { return matrix_; }
  const fmpz_mat_struct* get() const { return matrix_; }
  Index rows() const { return fmpz_mat_nrows(matrix_); }
  Index cols() const { return fmpz_mat_ncols(matrix_); }
  fmpz* operator()(Index row, Index col) { return fmpz_mat_entry(matrix_, row, col); }
  const fmpz* operator()(Index row, Index col) const { return fmpz_mat_entry(matrix_, row, col); }

 private:
  fmpz_mat_t matrix_;
};

}  // namespace hypocert::detail
