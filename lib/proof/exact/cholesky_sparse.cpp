#include "proof/exact/cholesky_sparse.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "proof/exact/definite.hpp"
#include "proof/exact/sparse_factor.hpp"

namespace hypocert::detail {
namespace {

/// The real form of H, also where H is real but its partner is not.
ExactMatrix real_form_beside(const ExactMatrix& H, const ExactMatrix& partner) {
  if (!H.is_real() || partner.is_real()) return real_form(H);
  const ExactMatrix zero(H.rows(), H.rows());
  return assemble({{H, zero}, {zero, H}});
}

/// About the exponent of the largest diagonal entry of a nonzero E under these scales.
long largest_exponent(const ExactMatrix& E, const std::vector<long>& scales) {
  const std::vector<long> own = diagonal_scales(E);
  long largest = std::numeric_limits<long>::min();
  for (Index i = 0; i < E.rows(); ++i) {
    if (E.row(i).size() > 0) largest = std::max(largest, 2 * (scales[i] - own[i]));
  }
  return largest;
}

/// Inverse iteration with a factor of R, whose quotients fall to the least one.
double iterated_quotient(const SparseFactor& factor, const SparseDouble& E, const Meter& meter) {
  constexpr int max_steps = 60;
  std::minstd_rand random;
  Vector<double> pushed(E.rows());
  for (double& entry : pushed) entry = static_cast<double>(random() % 1024) - 256;
  double quotient = std::numeric_limits<double>::infinity();
  for (int step = 0; step < max_steps; ++step) {
    meter.check_time();
    const Vector<double> x = factor.solve(pushed / pushed.norm());
    const double top = x.dot(pushed) / pushed.norm();
    pushed = E * x;
    const double before = std::exchange(quotient, top / x.dot(pushed));
    if (!(quotient < 0.9999 * before)) break;
  }
  return quotient;
}

}  // namespace

std::optional<DefiniteProof> sparse_cholesky_proof(const ExactMatrix& H, const Meter& meter) {
  const ExactMatrix real = real_form(H);
  std::vector<long> scales = diagonal_scales(real);
  const SparseDouble T = scaled_sparse(real, scales);
  SparseFactor factor(T, meter);
  // The shift must lie below the least eigenvalue, and above twice the error, which hardly depends on it.
  for (double shift : {0x1p-29, 0x1p-38, 0x1p-45}) {
    if (!factor.factor(T, shift)) continue;
    const double error = factor.error_bound();
    if (!(error < 1)) break;
    if (2 * error > shift) {
      shift = 2.25 * error;
      if (!factor.factor(T, shift) || !(2 * factor.error_bound() <= shift)) break;
    }
    return DefiniteProof{.scales = std::move(scales), .order = factor.order()};
  }
  return std::nullopt;
}

std::optional<QuotientGuess> guess_least_quotient(const ExactMatrix& R, const ExactMatrix& E, const Meter& meter) {
  constexpr int max_trials = 64;
  const ExactMatrix real_R = real_form_beside(R, E);
  const ExactMatrix real_E = real_form_beside(E, R);
  const std::vector<long> scales = diagonal_scales(real_R);
  const long exponent = -largest_exponent(real_E, scales);
  const SparseDouble top = scaled_sparse(real_R, scales);
  const SparseDouble bottom = scaled_sparse(real_E, scales, exponent);
  // Every such difference has the union of the two patterns.
  const auto difference = [&](double quotient) -> SparseDouble { return top - quotient * bottom; };
  SparseFactor factor(difference(0), meter);
  if (!factor.factor(difference(0), 0)) return std::nullopt;
  double upper = iterated_quotient(factor, bottom, meter);
  if (!(upper > 0) || !std::isfinite(upper)) return std::nullopt;
  // Bisection, in case the iteration has stopped short.
  double lower = 0;
  for (int trial = 0; trial < max_trials && lower < 0.995 * upper; ++trial) {
    const double middle = trial == 0 ? 0.996 * upper : (lower + upper) / 2;
    (factor.factor(difference(middle), 0) ? lower : upper) = middle;
  }
  if (lower < 0.995 * upper) return std::nullopt;
  return QuotientGuess{times_power_of_two(Surd(lower).as_rational(), exponent),
                       times_power_of_two(Surd(upper).as_rational(), exponent)};
}

}  // namespace hypocert::detail
