#include "proof/modes/root_discs.hpp"

#include <numbers>

#include "proof/bounds/outward.hpp"
#include "proof/modes/characteristic.hpp"
#include "proof/modes/disc.hpp"

namespace hypocert::detail {
namespace {

using BigComplex = Complex<BigFloat>;

/// A polynomial rounded to a precision.
class RoundedPolynomial {
 public:
  RoundedPolynomial(const std::vector<Exact>& exact, int bits) : bits_(bits) {
    for (const Exact& c : exact) sizes_.push_back(abs(coefficients_.emplace_back(from_exact<BigComplex>(c, bits))));
  }

  struct Value {
    BigComplex computed;
    /// At least its distance from the exact value.
    BigFloat error;
  };

  /// Horner's rule. Term k meets two roundings of its coefficient, k complex products of three each, and k + 1 sums.
  /// So the error is below (4 d + 4) 2^-bits sum |c_k| |z|^k to first order, and four times that covers the rest.
  Value at(const BigComplex& z) const {
    const BigFloat size = abs(z);
    Value value{coefficients_.back(), sizes_.back()};
    for (Index k = std::ssize(sizes_) - 2; k >= 0; --k) {
      value.computed = value.computed * z + coefficients_[k];
      value.error = value.error * size + sizes_[k];
    }
    value.error = ldexp(value.error * (16 * sizes_.size()), -bits_);
    return value;
  }

  /// Points on circles with about the sizes of the roots, from the upper hull of the logarithms of the coefficients.
  std::vector<BigComplex> starting_points() const {
    const Index degree = std::ssize(sizes_) - 1;
    std::vector<BigComplex> points(sizes_[0] == 0 ? 1 : 0);
    for (Index low = std::ssize(points), high = low; low < degree; low = high) {
      std::optional<BigFloat> least;
      for (Index k = low + 1; k <= degree; ++k) {
        if (sizes_[k] == 0) continue;
        const BigFloat slope = log(sizes_[low] / sizes_[k]) / (k - low);
        if (!least || slope <= *least) std::tie(least, high) = std::pair(slope, k);
      }
      for (Index k = low; k < high; ++k) {
        // The offset keeps the points off every line of symmetry.
        const double angle = 2 * std::numbers::pi * k / static_cast<double>(high - low) + 0.7 + low;
        points.emplace_back(exp(*least) * std::cos(angle), exp(*least) * std::sin(angle));
      }
    }
    return points;
  }

 private:
  int bits_;
  std::vector<BigComplex> coefficients_;
  std::vector<BigFloat> sizes_;
};

/// Aberth's iteration, until the value at each point is lost in rounding.
void refine_roots(std::vector<BigComplex>& points, const RoundedPolynomial& f, const RoundedPolynomial& slope, int bits,
                  const Meter& meter) {
  const BigComplex one(BigFloat(1, bits));
  for (BigComplex& z : points) z = z * one;
  std::vector<BigComplex*> moving;
  moving.reserve(points.size());
  for (BigComplex& z : points) moving.push_back(&z);
  const auto settle = [&](BigComplex* z) {
    meter.check_time();
    const auto [value, error] = f.at(*z);
    if (abs(value) <= error) return true;
    BigComplex pull = slope.at(*z).computed / value;
    for (const BigComplex& other : points) {
      if (other != *z) pull -= one / (*z - other);
    }
    if (norm(pull) > 0) *z -= one / pull;
    return false;
  };
  for (Index sweep = 0; sweep < bits + 2 * std::ssize(points) && !moving.empty(); ++sweep)
    std::erase_if(moving, settle);
}

/// The disc about z that holds a root, if it is small beside z.
std::optional<Disc> root_disc(const BigComplex& z, const RoundedPolynomial& f, const RoundedPolynomial& slope,
                              Index degree) {
  const auto value = f.at(z);
  const auto derivative = slope.at(z);
  if (!(abs(derivative.computed) > 2 * derivative.error)) return std::nullopt;
  // The derivative is at least half the computed one, and a further factor 2 covers the rounding of this line.
  const BigFloat radius = 4 * degree * (abs(value.computed) + value.error) / abs(derivative.computed);
  if (!(radius <= ldexp(abs(z), -60))) return std::nullopt;
  return Disc{z.real().to_rational(), z.imag().to_rational(), shortened(radius.to_rational(), Rounding::up, 8)};
}

/// Whether the disc lies far from the boundary for its size, or proves its root marginal once it is isolated.
bool settles_kind(const Disc& disc, bool own_mirror, TimeDomain time) {
  if (disc.kind(time) != ModeKind::marginal) return disc.times(1 << 30).kind(time) != ModeKind::marginal;
  return own_mirror && (time == TimeDomain::continuous || 8 * disc.radius <= 1);
}

bool lie_apart(const std::vector<Disc>& discs, const Meter& meter) {
  std::vector<Disc> wide;
  for (const Disc& disc : discs) {
    meter.check_time();
    const Disc next = disc.times(6);
    if (std::ranges::any_of(wide, [&](const Disc& other) { return next.may_meet(other); })) return false;
    wide.push_back(next);
  }
  return true;
}

ModeEnclosure root_enclosure(const Disc& disc, Index multiplicity, bool real_factor, TimeDomain time) {
  ModeEnclosure box = disc.square(multiplicity, disc.kind(time));
  if (box.kind == ModeKind::marginal && time == TimeDomain::continuous) box.real_lower = box.real_upper = 0;
  // The real axis is a mirror too.
  if (real_factor && abs(disc.imag) <= disc.radius) box.imag_lower = box.imag_upper = 0;
  return box;
}

}  // namespace

void isolate_roots(ModeFactor& factor, TimeDomain time, const Meter& meter, std::vector<ModeEnclosure>& enclosures) {
  const std::vector<Exact>& coefficients = factor.coefficients;
  const Index degree = std::ssize(coefficients) - 1;
  std::vector<Exact> derivative;
  for (Index k = 1; k <= degree; ++k) derivative.push_back(coefficients[k] * Exact(k));
  const bool own_mirror = is_own_mirror(coefficients, time);
  std::vector<BigComplex> points;
  std::vector<Disc> discs;
  for (factor.bits = 64; std::ssize(discs) < degree || !lie_apart(discs, meter);) {
    factor.bits *= 2;
    if (factor.bits > 1 << 20) throw Undecided("2^20 bits do not tell the eigenvalues apart, or from the boundary");
    const RoundedPolynomial f(coefficients, factor.bits);
    const RoundedPolynomial slope(derivative, factor.bits);
    if (points.empty()) points = f.starting_points();
    refine_roots(points, f, slope, factor.bits, meter);
    discs.clear();
    for (const BigComplex& z : points) {
      const auto disc = root_disc(z, f, slope, degree);
      if (disc && settles_kind(*disc, own_mirror, time)) discs.push_back(*disc);
    }
  }
  const bool real = std::ranges::all_of(coefficients, [](const Exact& c) { return c.imag().is_zero(); });
  for (const Disc& disc : discs) {
    factor.centres.push_back(disc.centre());
    factor.radii.push_back(disc.radius);
    enclosures.push_back(root_enclosure(disc, factor.multiplicity, real, time));
  }
}

}  // namespace hypocert::detail
