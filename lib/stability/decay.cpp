#include "hypocert/stability/decay.hpp"

#include <fmt/format.h>

#include <numbers>
#include <random>

#include "linalg/compiled.hpp"
#include "proof/exact/exact_verdict.hpp"
#include "proof/undecided.hpp"
#include "stability/functional.hpp"
#include "stability/propagator.hpp"
#include "staircase/dispatch.hpp"

namespace hypocert {
namespace {

using detail::Ball;
using detail::Propagator;
using detail::Reduction;

constexpr Index max_steps = 100'000;
/// The time that an optional gain in accuracy may be expected to take.
constexpr double spare_seconds = 5;

/// The precision at which a propagator shows the deficit c t^a, if `samples` of them are affordable.
std::optional<int> bits_to_resolve(const Decay& law, const Rational& time, Index n, double samples) {
  const long depth = -binary_exponent(law.constant->lower.to_rational()) - *law.exponent * (binary_exponent(time) - 1);
  const long bits = std::max(depth, 0L) + 80;
  const double cubes = samples * (100 + static_cast<double>(*law.exponent));
  if (bits > 1 << 16 || detail::forecast_seconds(cubes, n, static_cast<int>(bits)) > spare_seconds) return std::nullopt;
  return static_cast<int>(bits);
}

/// Shortens the time until the propagator follows the law.
std::optional<DecaySample> cross_check_law(const Decay& law, const Triple& triple, const Rational& speed,
                                           const detail::Meter& meter) {
  for (long halvings = 10;; halvings *= 2) {
    const Rational time = times_power_of_two(1, -halvings - binary_exponent(speed));
    const auto bits = bits_to_resolve(law, time, triple.E.rows(), 1);
    if (!bits) return std::nullopt;
    const Propagator propagator(triple, *bits, meter);
    const DecaySample sample = propagator.sample(time, propagator.at(time));
    const BigFloat expected = ldexp(law.constant->lower, static_cast<int>(*law.exponent * binary_exponent(time)));
    if (sample.deficit.lower > 0.99 * expected && sample.deficit.upper < 1.01 * expected) return sample;
  }
}

/// The initial value if it is consistent, or the nearest one that is if the options allow it.
ExactMatrix consistent_start(const Reduction& part, const DecayOptions& options, const detail::Prover& prover) {
  const ExactMatrix& V = part.basis;
  ExactMatrix x = options.initial->rows() == 1 ? options.initial->transpose() : *options.initial;
  if (x.rows() != V.rows() || x.cols() != 1) {
    throw InputError(fmt::format("the initial value has size {} x {}, but the system has {} states",
                                 options.initial->rows(), options.initial->cols(), V.rows()));
  }
  if (V.cols() == V.rows()) return x;
  // The kernel of the normal equations [V^H V, -V^H x] is one vector (y, s), and V y / s is the projection of x.
  const ExactMatrix solution = prove_rank(V.adjoint() * assemble({{V, -x}}), prover).kernel.vectors;
  ExactMatrix nearest = scaled(assemble({{V, ExactMatrix(V.rows(), 1)}}) * solution, 1 / solution(V.cols(), 0));
  if (nearest == x || options.project) return nearest;
  const BigFloat gap(Ball::around(x - nearest, 53).norm_above(), 53);
  throw InconsistentValue(
      "the initial value is inconsistent: it misses the algebraic constraints by " + gap.to_string(3), nearest);
}

/// Three time constants of the slowest mode, or 100 of the fastest if that is less, to one digit.
Rational default_horizon(const Propagator& propagator, bool stable) {
  if (propagator.speed().is_zero()) return 1;
  Rational horizon = (stable ? 100 : 10) / propagator.speed();
  const Rational abscissa = stable ? guess_by_shift(propagator.system(), detail::double_bits).abscissa : 0;
  if (abscissa < 0) horizon = std::min(horizon, -3 / abscissa);
  Rational unit = 1;
  while (unit > horizon) unit /= 10;
  while (unit * 10 <= horizon) unit *= 10;
  const Rational digits = horizon / unit;
  return unit * (numerator(digits) / denominator(digits));
}

/// Unit columns: evenly spread directions in a plane, random ones in more dimensions.
Matrix<std::complex<double>> family_of_starts(Index n) {
  constexpr Index count = 16;
  std::mt19937_64 random(1);
  const auto entry = [&](Index i, Index j) {
    const double angle = std::numbers::pi * (static_cast<double>(j) / count + 0.5 * static_cast<double>(i));
    return n == 2 ? std::cos(angle) : static_cast<double>(random() >> 11U) * 0x1p-52 - 1;
  };
  return detail::tabulate<std::complex<double>>(n, count, entry).colwise().normalized();
}

void fill_grid(Decay& result, const Propagator& propagator, const Rational& step, Index steps, const Reduction& part,
               const std::optional<ExactMatrix>& pushed_start, int bits) {
  const detail::Whitened& system = propagator.system();
  const auto starts = family_of_starts(part.basis.cols());
  const Ball lift = Ball::around(part.basis, bits + 20) * system.T;
  const Ball one_step = propagator.at(step);
  Ball S = Ball::identity(part.basis.cols());
  for (Index k = 0; k <= steps; ++k, S = propagator.compose(S, one_step)) {
    DecaySample& sample = result.grid.emplace_back(propagator.sample(step * k, S));
    const auto moved = detail::product(S.approximate<std::complex<double>>(detail::double_bits), starts);
    for (Index j = 0; j < moved.cols(); ++j) sample.solutions.push_back(moved.col(j).norm());
    if (!pushed_start) continue;
    // The whitened coordinates of x are (T^H V^H E V T)^-1 T^H V^H E x.
    const Ball start = system.solve(system.T.adjoint() * Ball::around(*pushed_start, bits + 20));
    const Ball state = (lift * (S * start)).rounded(detail::double_bits);
    sample.state = state.exact_centre();
    // The margin covers printing each entry as the shortest decimal of its 53 bits.
    const Rational printing = times_power_of_two(state.length_above(), -52);
    sample.state_error = detail::reported_bound(state.radius() + printing, Rounding::up);
  }
}

void fill_short_times(Decay& result, const Triple& triple, const Rational& step, int bits, const detail::Meter& meter) {
  constexpr long halvings = 8;
  Rational time = times_power_of_two(step, -halvings);
  if (result.constant) bits = bits_to_resolve(result, time, triple.E.rows(), halvings).value_or(bits);
  const Propagator propagator(triple, bits, meter);
  for (Ball S = propagator.at(time); time < step; time *= 2, S = propagator.compose(S, S)) {
    result.short_times.push_back(propagator.sample(time, S));
  }
}

void follow_in_time(Decay& result, const Triple& given, Reduction part, const DecayOptions& options,
                    const detail::Prover& prover) {
  std::optional<ExactMatrix> pushed_start;
  if (options.initial) {
    part = onto_consistent_values(given, part, prover);
    pushed_start = part.basis.adjoint() * (given.E * consistent_start(part, options, prover));
  }
  const Index n = part.basis.cols();
  if (n == 0) throw InputError("there is no dynamic part: the only solution is 0, and it has no propagator to follow");
  const bool precise = detail::forecast_seconds(100.0 * static_cast<double>(options.steps), n, 128) < spare_seconds;
  const int bits = precise ? 128 : detail::double_bits;
  const Propagator propagator(part.triple, bits, prover.meter);
  const Rational step =
      (options.until ? *options.until : default_horizon(propagator, result.constant.has_value())) / options.steps;
  fill_grid(result, propagator, step, options.steps, part, pushed_start, bits);
  fill_short_times(result, part.triple, step, bits, prover.meter);
}

void prove_decay(Decay& result, const System& system, const DecayOptions& options) {
  detail::Prover prover{detail::Meter(options.budget), {}};
  Verdict structure;
  prove_exact_with_kernels(structure, system, false, prover);
  const Triple triple = to_triple(system);
  const Reduction part = reduce(triple, structure, prover);
  detail::require_dense_size(part.basis.cols());
  prover.meter.check_memory(2000.0 * static_cast<double>(part.basis.cols() * part.basis.cols()));
  result.hc_index = structure.hc_index;
  result.reason = part.basis.cols() == 0 ? "there is no dynamic part" : "the HC-index is infinite, so the norm stays 1";
  if (part.basis.cols() > 0 && structure.hc_index->is_finite()) {
    prover.meter.begin("enclosing the short-time constant");
    result.exponent = 2 * structure.hc_index->value() + 1;
    result.constant = short_time_constant(part.triple, structure.block_sizes, prover);
    result.cross_check = cross_check_law(
        result, part.triple, Propagator(part.triple, detail::double_bits, prover.meter).speed(), prover.meter);
    result.reason = "the exponent follows from the proved HC-index, and the constant is an enclosed eigenvalue";
  }
  prover.meter.begin("enclosing the propagator");
  if (options.steps > 0) follow_in_time(result, triple, part, options, prover);
  result.status = Status::proved;
}

}  // namespace

Decay decay(const System& system, const DecayOptions& options) {
  if (options.steps < 0 || options.steps > max_steps)
    throw LimitError(fmt::format("the steps must be 0 to the limit of {}", max_steps));
  if (options.until && *options.until <= 0) throw InputError("the time grid must end after 0");
  if (options.initial && options.steps == 0) throw InputError("an initial value needs a time grid");
  Decay result;
  result.n = state_dimension(system);
  detail::or_undecided(result, [&] { prove_decay(result, system, options); });
  return result;
}

}  // namespace hypocert
