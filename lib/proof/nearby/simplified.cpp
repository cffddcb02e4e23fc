#include "proof/nearby/simplified.hpp"

#include <cmath>
#include <map>

#include "hypocert/detail/checkpoint.hpp"

namespace hypocert::detail {
namespace {

/// The relative error of a short sum of doubles.
constexpr double assembly_error = 0x1p-48;

/// A convergent of x > 0 within rounding of it, if it is so short that this happens by chance once in a thousand times.
std::optional<Rational> short_fraction(double x) {
  std::array<double, 2> last{1, 0};
  std::array<double, 2> before{0, 1};
  for (double rest = x;; rest = 1 / (rest - std::floor(rest))) {
    const double term = std::floor(rest);
    before = std::exchange(last, {term * last[0] + before[0], term * last[1] + before[1]});
    if (!(last[0] * last[1] * assembly_error < 1e-3)) return std::nullopt;
    if (std::abs(last[0] / last[1] - x) <= assembly_error * x) return Rational(last[0]) / Rational(last[1]);
  }
}

/// The same, or that of its digits, as for 4.7e-12.
std::optional<Rational> short_number(double x) {
  if (auto fraction = short_fraction(x)) return fraction;
  const int decade = static_cast<int>(std::floor(std::log10(x)));
  const Rational power = pow(Integer(10), static_cast<unsigned>(std::abs(decade)));
  const Rational unit = decade < 0 ? 1 / power : power;
  const auto digits = short_fraction(to_double(Rational(x) / unit));
  return digits ? std::optional<Rational>(*digits * unit) : std::nullopt;
}

double magnitude_of(const Surd& x) { return std::abs(x.is_double() ? x.as_double() : to_double(x.approximate(60))); }

/// The short number for each size of an entry. Empty unless nine in ten have one.
class ShortNumbers {
 public:
  void add(double size) {
    if (hopeless_ || !std::isnormal(size) || numbers_.contains(size)) return;
    const auto number = short_number(size);
    numbers_.emplace(size, number ? std::optional<Surd>(*number) : std::nullopt);
    misses_ += number ? 0 : 1;
    hopeless_ = misses_ > 32 && 2 * misses_ > numbers_.size();
  }

  Surd operator()(const Surd& x) const {
    const auto found = 10 * misses_ <= numbers_.size() ? numbers_.find(magnitude_of(x)) : numbers_.end();
    if (found == numbers_.end() || !found->second) return x;
    return x.sign() < 0 ? -*found->second : *found->second;
  }

 private:
  std::map<double, std::optional<Surd>> numbers_;
  std::size_t misses_ = 0;
  bool hopeless_ = false;
};

}  // namespace

ExactMatrix simplified(const ExactMatrix& matrix) {
  std::vector<double> sizes;
  std::vector<double> largest(matrix.rows());
  for (Index i = 0; i < matrix.rows(); ++i) {
    for (const auto k : matrix.row(i))
      largest[i] =
          std::max(largest[i], sizes.emplace_back(magnitude_of(matrix.real(k)) + magnitude_of(matrix.imag(k))));
  }
  const auto is_noise = [&](Index i, std::size_t k) {
    const double beside = std::min(largest[i], largest[matrix.column(k)]);
    return i != matrix.column(k) && std::isfinite(beside) && sizes[k] < assembly_error * beside;
  };
  ShortNumbers numbers;
  for (Index i = 0; i < matrix.rows(); ++i) {
    for (const auto k : matrix.row(i)) {
      if (is_noise(i, k)) continue;
      numbers.add(magnitude_of(matrix.real(k)));
      numbers.add(magnitude_of(matrix.imag(k)));
    }
  }
  ExactMatrix::Builder builder(matrix.cols(), matrix.nonzeros());
  for (Index i = 0; i < matrix.rows(); ++i) {
    checkpoint();
    for (const auto k : matrix.row(i)) {
      if (!is_noise(i, k)) builder.add(matrix.column(k), Exact(numbers(matrix.real(k)), numbers(matrix.imag(k))));
    }
    builder.end_row();
  }
  return std::move(builder).finish();
}

}  // namespace hypocert::detail
