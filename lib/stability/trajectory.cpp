#include "stability/trajectory.hpp"

#include <fmt/format.h>

#include <numbers>
#include <random>

#include "linalg/compiled.hpp"
#include "stability/sharp_functional.hpp"

namespace hypocert::detail {
namespace {

/// The time that an optional gain in accuracy may be expected to take.
constexpr double spare_seconds = 5;

/// The initial value if it is consistent, or the nearest one that is if the options allow it or the two differ by
/// rounding only.
ExactMatrix consistent_start(const Reduction& part, const DecayOptions& options, const RoundingNotes& rounding,
                             const Prover& prover) {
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
  if (rounding.backward_error && gap <= 10 * *rounding.tolerance * BigFloat(Ball::around(x, 53).norm_above(), 53))
    return nearest;
  throw InconsistentValue(
      "the initial value is inconsistent: it misses the algebraic constraints by " + gap.to_string(3), nearest);
}

/// Computed: the decay rate of the slowest mode of a stable system, or 0 if no affordable precision shows it.
Rational slowest_rate(const Triple& triple, const Meter& meter) {
  for (int bits = double_bits; bits == double_bits || forecast_seconds(40, triple.E.rows(), bits) < spare_seconds;) {
    const Whitened system = whiten_surely(triple, bits, meter);
    Rational rate = -make_functional_search(system, TimeDomain::continuous, bits)->abscissa();
    if (rate > times_power_of_two(system.A().norm_above(), 8 - bits)) return rate;
    if ((bits = next_precision(bits)) > 1 << 13) break;
  }
  return 0;
}

/// Four time constants of the slowest mode, or else ten of the fastest, rounded up to one digit.
Rational default_horizon(const Rational& speed, const Rational& slowest) {
  if (speed.is_zero()) return 1;
  const Rational horizon = slowest > 0 ? 4 / slowest : 10 / speed;
  Rational unit = 1;
  while (unit > horizon) unit /= 10;
  while (unit * 10 <= horizon) unit *= 10;
  const Rational digits = horizon / unit + Rational(99) / 100;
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
  return tabulate<std::complex<double>>(n, count, entry).colwise().normalized();
}

/// A solution to follow: its start in whitened coordinates, and the way from those to the states.
struct Solution {
  Ball start;
  Ball lift;
};

void fill_grid(Decay& result, const Propagator& propagator, const Rational& step, Index steps,
               const std::optional<Solution>& solution) {
  const Index n = propagator.system().T.cols();
  const auto starts = family_of_starts(n);
  const Ball one_step = propagator.at(step);
  Ball S = Ball::identity(n);
  for (Index k = 0; k <= steps; ++k, S = propagator.compose(S, one_step)) {
    DecaySample& sample = result.grid.emplace_back(propagator.sample(step * k, S));
    const auto moved = product(S.approximate<std::complex<double>>(double_bits), starts);
    for (Index j = 0; j < moved.cols(); ++j) sample.solutions.push_back(moved.col(j).norm());
    if (!solution) continue;
    const Ball state = (solution->lift * (S * solution->start)).rounded(double_bits);
    sample.state = state.exact_centre();
    // The margin covers printing each entry as the shortest decimal of its 53 bits.
    const Rational printing = times_power_of_two(state.length_above(), -52);
    sample.state_error = reported_bound(state.radius() + printing, Rounding::up);
  }
}

/// Halves the first step until it is short beside the fastest mode, and eight times more.
void fill_short_times(Decay& result, const Triple& triple, const Rational& step, long span, int bits,
                      const Meter& meter) {
  const long halvings = 8 + span;
  Rational time = times_power_of_two(step, -halvings);
  if (result.constant)
    bits = std::max(bits, bits_to_resolve(result, time, triple.E.rows(), static_cast<double>(halvings)).value_or(0));
  const Propagator propagator(triple, bits, meter);
  for (Ball S = propagator.at(time); time < step; time *= 2, S = propagator.compose(S, S)) {
    result.short_times.push_back(propagator.sample(time, S));
  }
}

}  // namespace

std::optional<int> bits_to_resolve(const Decay& law, const Rational& time, Index n, double samples) {
  const long depth = -binary_exponent(law.constant->lower.to_rational()) - *law.exponent * (binary_exponent(time) - 1);
  const long bits = std::max(depth, 0L) + 80;
  const double cubes = samples * (100 + static_cast<double>(*law.exponent));
  if (bits > 1 << 16 || forecast_seconds(cubes, n, static_cast<int>(bits)) > spare_seconds) return std::nullopt;
  return static_cast<int>(bits);
}

void follow_in_time(Decay& result, const Triple& triple, Reduction part, const std::optional<Ball>& turn,
                    const DecayOptions& options, const Prover& prover) {
  std::optional<ExactMatrix> initial;
  if (options.initial) {
    part = onto_consistent_values(triple, part, prover);
    initial = consistent_start(part, options, result.rounding, prover);
  }
  const Index n = part.basis.cols();
  if (n == 0) throw InputError("there is no dynamic part: the only solution is 0, and it has no propagator to follow");
  const Rational speed = Propagator(part.triple, double_bits, prover.meter).speed();
  const Rational until = options.until
                             ? *options.until
                             : default_horizon(speed, result.constant ? slowest_rate(part.triple, prover.meter) : 0);
  const Rational step = until / options.steps;
  // Each squaring on the way to the first step doubles the error.
  const long span = speed.is_zero() ? 0 : std::max(binary_exponent(step * speed), 0L);
  const bool precise = forecast_seconds(100.0 * static_cast<double>(options.steps), n, 128) < spare_seconds;
  const int bits = precise || span > 32 ? static_cast<int>(128 + std::max(span - 32, 0L)) : double_bits;
  const Propagator propagator(part.triple, bits, prover.meter);
  std::optional<Solution> solution;
  if (initial) {
    const Whitened& system = propagator.system();
    const Ball lift = Ball::around(part.basis, bits + 20) * system.T;
    // The whitened coordinates of x are (T^H V^H E V T)^-1 T^H V^H E x.
    const Ball pushed = Ball::around(part.basis.adjoint() * (triple.E * *initial), bits + 20);
    solution = Solution{system.solve(system.T.adjoint() * (turn ? *turn * pushed : pushed)),
                        turn ? turn->adjoint() * lift : lift};
  }
  fill_grid(result, propagator, step, options.steps, solution);
  fill_short_times(result, part.triple, step, span, bits, prover.meter);
}

}  // namespace hypocert::detail
