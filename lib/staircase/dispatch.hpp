#pragma once

// Choosing the scalar type of a run at run time.

#include <algorithm>
#include <type_traits>

#include "hypocert/staircase/run.hpp"

namespace hypocert::detail {

/// Throws LimitError past max_dense_states.
void require_dense_size(Index n);

/// Throws if the budget of the calling thread cannot cover a dense algorithm on these matrices.
void expect_dense_memory(Arithmetic arithmetic, bool real, const std::vector<ExactMatrix>& matrices);

/// Calls job(std::type_identity<T>) with the narrowest T of this kind of arithmetic that holds the matrices.
template <class Job>
auto with_floating_scalar(Arithmetic arithmetic, bool real, const Job& job) {
  if (arithmetic.kind == Arithmetic::Kind::mpfr) {
    return real ? job(std::type_identity<BigFloat>()) : job(std::type_identity<Complex<BigFloat>>());
  }
  return real ? job(std::type_identity<double>()) : job(std::type_identity<std::complex<double>>());
}

template <class Job>
auto with_scalar(Arithmetic arithmetic, const std::vector<ExactMatrix>& matrices, const Job& job) {
  for (const ExactMatrix& matrix : matrices) require_dense_size(std::max(matrix.rows(), matrix.cols()));
  const bool real = std::ranges::all_of(matrices, &ExactMatrix::is_real);
  expect_dense_memory(arithmetic, real, matrices);
  if (arithmetic.kind != Arithmetic::Kind::rational) return with_floating_scalar(arithmetic, real, job);
  if (std::ranges::any_of(matrices, &ExactMatrix::has_roots)) return job(std::type_identity<Exact>());
  return real ? job(std::type_identity<Rational>()) : job(std::type_identity<GaussianRational>());
}

/// The options for this system, after a check of the names of their tolerances.
StaircaseOptions options_for(const System& system, StaircaseOptions options);
void require_known_decisions(const StaircaseOptions& options);

}  // namespace hypocert::detail
