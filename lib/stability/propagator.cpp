#include "stability/propagator.hpp"

#include "linalg/compiled.hpp"

namespace hypocert::detail {
namespace {

/// The guard bits that balls carry beyond the floating-point guesses.
constexpr int guard = 24;

}  // namespace

Whitened whiten_surely(const Triple& triple, int& bits, const Meter& meter) {
  while (true) {
    const auto system = whiten(triple, bits);
    if (system && system->defect < times_power_of_two(1, -bits / 2)) return *system;
    bits = next_precision(bits);
    meter.check_forecast(forecast_seconds(10, triple.E.rows(), bits),
                         "a factor of E at " + std::to_string(bits) + " bits");
  }
}

Enclosure enclosure(const Rational& lower, const Rational& upper) {
  return {BigFloat(lower, 128, Rounding::down), BigFloat(upper, 128, Rounding::up)};
}

Propagator::Propagator(const Triple& triple, int bits, const Meter& meter)
    : bits_(bits),
      meter_(meter),
      system_(whiten_surely(triple, bits_, meter)),
      generator_(system_.solve(system_.A())),
      speed_(generator_.norm_above()) {}

Ball Propagator::scaled(const Ball& x, const Rational& factor) const {
  const Rational dyadic = shortened(factor, Rounding::down, bits_ + guard);
  return x.times(dyadic).widened((factor - dyadic) * x.norm_above()).rounded(bits_ + guard);
}

// Taylor's series at a norm <= 1/2, whose tail is at most twice its first term; then squarings.
Ball Propagator::at(const Rational& time) const {
  const long squarings = (time * speed_).is_zero() ? 0 : std::max(binary_exponent(time * speed_) + 6, 0L);
  const Ball X = scaled(generator_, times_power_of_two(time, -squarings));
  const Rational size = X.norm_above();
  long terms = 0;
  Rational tail = size;
  while (tail > times_power_of_two(1, -bits_ - guard)) tail = shortened(tail * size / (++terms + 1), Rounding::up);
  Ball S = Ball::identity(X.rows());
  for (long k = terms; k >= 1; --k) {
    meter_.check_time();
    S = scaled(X * S, Rational(1) / k).plus_identity(1);
  }
  S = S.widened(2 * tail);
  for (long k = 0; k < squarings; ++k) S = compose(S, S);
  return S;
}

// A contraction in the norm of E has |S| <= sqrt((1 + d) / (1 - d)) <= 1 + 2 d, for d = |E - I| <= 1/2.
Ball Propagator::compose(const Ball& first, const Ball& second) const {
  meter_.check_time();
  const Rational error =
      (1 + 2 * system_.defect) * (first.radius() + second.radius()) + first.radius() * second.radius();
  // What is below the error is noise, and must not be followed into ever smaller exponents.
  const Ball product = (first.centre() * second.centre()).rounded(bits_ + guard);
  const Rational size = product.norm_above();
  return size < error ? product.times(0).widened(error + size) : product.widened(error);
}

DecaySample Propagator::sample(const Rational& time, const Ball& S) const {
  Rational lower = time.is_zero() ? 1 : 0;
  Rational upper = std::min<Rational>((1 + 2 * system_.defect) * S.norm_above(), 1);
  if (!time.is_zero()) {
    const Ball gram = system_.defect.is_zero() ? S.adjoint() * S : congruent(system_.E, S);
    if (const auto range = least_quotient(gram.rounded(bits_ + guard).times(-1), system_.E, bits_)) {
      lower = root_below(std::max<Rational>(-range->upper, 0), bits_ + guard);
      upper = std::min(upper, root_above(-range->lower, bits_ + guard));
    }
  }
  return {time, enclosure(lower, upper), enclosure(1 - upper, 1 - lower)};
}

}  // namespace hypocert::detail
