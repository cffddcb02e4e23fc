#include "hypocert/proof/precision.hpp"

#include <fmt/format.h>

#include <bit>
#include <cmath>
#include <set>

#include "system/members.hpp"

namespace hypocert {
namespace {

using PrecisionKind = DataPrecision::Kind;

constexpr int max_printed_digits = 12;

/// The shortest decimal of a positive double is digits * 10^-places.
struct ShortestDecimal {
  explicit ShortestDecimal(double x) : value(x) {
    const std::string text = fmt::format("{}", x);
    const std::size_t e = std::min(text.find('e'), text.size());
    const std::size_t point = std::min(text.find('.'), e);
    const std::string fraction = point < e ? text.substr(point + 1, e - point - 1) : "";
    digits = text.substr(0, point) + fraction;
    places = static_cast<int>(fraction.size()) - (e < text.size() ? std::stoi(text.substr(e + 1)) : 0);
    digits.erase(0, digits.find_first_not_of('0'));
    for (; digits.ends_with('0'); --places) digits.pop_back();
  }

  int length() const { return static_cast<int>(digits.size()); }

  /// How often the 24 leading bits change: about 12 times for a rounded number, and seldom for 3/16 or 1 + 2^-20.
  int bit_changes() const {
    int exponent = 0;
    const auto bits = static_cast<std::uint32_t>(std::ldexp(std::frexp(static_cast<float>(value), &exponent), 24));
    return std::countr_zero(bits) > 8 ? 0 : std::popcount(bits ^ (bits >> 1U));
  }

  /// Whether it is a single, or a single printed with these digits.
  bool fits_single() const {
    return value < 0x1p127 && std::abs(static_cast<float>(value) - value) <= 0.5000001 * std::pow(10.0, -places);
  }

  /// People type 0.25, 0.0625, 1e-6 and 0.999999; they print 0.3333 and 0.0123.
  bool looks_rounded() const {
    const bool runs = digits.find("000") != std::string::npos || digits.find("999") != std::string::npos;
    const bool short_dyadic = std::ldexp(value, 12) == std::trunc(std::ldexp(value, 12));
    return !runs && !short_dyadic && (length() >= 4 || (length() == 3 && places == 4));
  }

  double value;
  std::string digits;
  int places;
};

double size_as_double(const Surd& x) {
  return std::abs(x.is_double() ? x.as_double() : static_cast<double>(BigFloat(x.approximate(60), 53)));
}

/// What the entries of one matrix show. Integers show nothing.
struct EntrySample {
  explicit EntrySample(const ExactMatrix& matrix) {
    constexpr std::size_t enough = 4096;
    std::set<double> seen;
    for (std::size_t k = 0; k < matrix.nonzeros() && seen.size() < enough && (single || !is_long); ++k) {
      for (const double x : {size_as_double(matrix.real(k)), matrix.is_real() ? 0 : size_as_double(matrix.imag(k))}) {
        if (x == std::trunc(x) || !seen.insert(x).second) continue;
        const ShortestDecimal& number = numbers.emplace_back(x);
        is_long |= number.length() > max_printed_digits;
        single &= number.fits_single();
        // Any number of up to 7 digits is a printed single, and one in ten of each further digit.
        if (number.bit_changes() >= 6) single_evidence += std::max(number.length() - 8, 0);
        places = std::max(places, number.places);
      }
    }
    single &= single_evidence >= 4;
  }

  std::vector<ShortestDecimal> numbers;
  bool is_long = false;
  bool single = true;
  int single_evidence = 0;
  int places = 0;
};

/// The longest row of the errors over the longest row of the matrix: about their quotient in the spectral norm.
template <class Error>
double relative_error(const ExactMatrix& matrix, const Error& error_of) {
  double worst = 0;
  double longest = 0;
  for (Index i = 0; i < matrix.rows(); ++i) {
    double errors = 0;
    double length = 0;
    for (const auto k : matrix.row(i)) {
      const double size = std::hypot(size_as_double(matrix.real(k)), size_as_double(matrix.imag(k)));
      errors = std::hypot(errors, size > 0 ? error_of(size) : 0);
      length = std::hypot(length, size);
    }
    worst = std::max(worst, errors);
    longest = std::max(longest, length);
  }
  return longest > 0 && std::isfinite(longest) ? worst / longest : 0;
}

/// The staircase amplifies the error, so the tolerance is 20 times it, rounded up to one digit.
DataPrecision with_error(PrecisionKind kind, int count, double error) {
  if (!(20 * error > default_tolerance)) return {kind, count};
  const int decade = static_cast<int>(std::floor(std::log10(20 * error)));
  const double digit = std::ceil(20 * error / std::pow(10.0, decade));
  return {kind, count, std::min(digit / std::pow(10.0, -decade), 1e-2)};
}

/// Printing leaves most numbers at the full length: of digits in all matrices, or of places in each.
DataPrecision printed_precision(const std::vector<ExactMatrix>& matrices, const std::vector<EntrySample>& samples) {
  int digits = 0;
  for (const EntrySample& sample : samples) {
    for (const ShortestDecimal& number : sample.numbers) digits = std::max(digits, number.length());
  }
  int full_digits = 0;
  int full_places = 0;
  int nearly_full = 0;
  for (const EntrySample& sample : samples) {
    for (const ShortestDecimal& number : sample.numbers) {
      if (!number.looks_rounded()) continue;
      full_digits += number.length() == digits ? 1 : 0;
      full_places += number.places == sample.places && number.length() + 2 >= digits ? 1 : 0;
      nearly_full += number.length() + 1 >= digits || number.places == sample.places ? 1 : 0;
    }
  }
  if (nearly_full < 3) return {};
  const bool fixed = full_places > full_digits;
  double error = 0;
  int places = 0;
  for (std::size_t k = 0; k < matrices.size(); ++k) {
    if (std::ranges::none_of(samples[k].numbers, &ShortestDecimal::looks_rounded)) continue;
    const auto half_unit = [&](double size) {
      const double by_digits = std::floor(std::log10(size)) + 1 - digits;
      return 0.5 * std::pow(10.0, fixed ? -samples[k].places : by_digits);
    };
    error = std::max(error, relative_error(matrices[k], half_unit));
    places = std::max(places, samples[k].places);
  }
  return with_error(fixed ? PrecisionKind::decimals : PrecisionKind::digits, fixed ? places : digits, error);
}

}  // namespace

DataPrecision data_precision(const std::vector<ExactMatrix>& matrices) {
  const std::vector<EntrySample> samples(matrices.begin(), matrices.end());
  if (std::ranges::any_of(samples, &EntrySample::single)) return with_error(PrecisionKind::singles, 0, 0x1p-24);
  if (std::ranges::any_of(samples, &EntrySample::is_long)) return {PrecisionKind::doubles};
  return printed_precision(matrices, samples);
}

DataPrecision data_precision(const System& system) {
  std::vector<ExactMatrix> matrices;
  for (const auto& [name, member] : detail::system_members) {
    if (system.*member) matrices.push_back(*(system.*member));
  }
  return data_precision(matrices);
}

std::string to_string(const DataPrecision& precision) {
  constexpr std::array names{"typed", "double", "single", " digits", " decimals"};
  return (precision.kind >= PrecisionKind::digits ? std::to_string(precision.count) : "") +
         names[static_cast<std::size_t>(precision.kind)];
}

}  // namespace hypocert
