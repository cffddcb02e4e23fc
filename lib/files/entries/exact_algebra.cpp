#include "files/entries/exact_algebra.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <string>

#include "hypocert/error.hpp"
#include "hypocert/files/entry.hpp"

namespace hypocert::detail {
namespace {

struct ValueSize {
  std::size_t bits = 0;
  std::size_t roots = 0;
};

ValueSize size_of(const Exact& z) {
  ValueSize size;
  for (const Surd* part : {&z.real(), &z.imag()}) {
    if (part->is_double()) {
      size.bits += 64;
      continue;
    }
    for (const Surd::Term& term : part->terms()) {
      const auto* coefficient = term.coefficient.backend().data();
      size.bits += mpz_sizeinbase(mpq_numref(coefficient), 2) + mpz_sizeinbase(mpq_denref(coefficient), 2) +
                   mpz_sizeinbase(term.radicand.backend().data(), 2);
      if (term.radicand != 1) ++size.roots;
    }
  }
  return size;
}

void require_bits(std::size_t bits) {
  if (bits > EntryLimits::bits)
    throw LimitError(fmt::format("the value is past the limit of {} bits", EntryLimits::bits));
}

bool is_real_rational(const Exact& z) { return z.imag().is_zero() && z.real().is_rational(); }

long integer_exponent(const Exact& z) {
  if (!is_real_rational(z) || denominator(z.real().as_rational()) != 1) {
    throw InputError("an exponent must be an integer; write sqrt(x) for a square root");
  }
  const Integer exponent = numerator(z.real().as_rational());
  if (abs(exponent) > EntryLimits::exponent) {
    throw LimitError(fmt::format("the exponent is past the limit of {}", EntryLimits::exponent));
  }
  return exponent.convert_to<long>();
}

}  // namespace

std::size_t stored_bits(const Exact& z) { return size_of(z).bits; }

Exact ExactAlgebra::name(std::string_view word) {
  const std::string_view shown = word.substr(0, 40);
  std::string lower(shown);
  std::ranges::transform(lower, lower.begin(), [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
  if (lower == "nan" || lower == "inf" || lower == "infinity") throw InputError("the value is not finite");
  throw InputError(fmt::format("the name '{}' is unknown; the names are i and sqrt", shown));
}

Exact ExactAlgebra::root(const Exact& z) {
  if (!is_real_rational(z)) throw InputError("sqrt takes a rational number");
  const Rational x = z.real().as_rational();
  return checked(x < 0 ? Exact(0, Surd::root(-x)) : Exact(Surd::root(x)));
}

Exact ExactAlgebra::multiply(const Exact& a, const Exact& b) {
  // Each term of one factor meets each term of the other.
  const ValueSize left = size_of(a);
  const ValueSize right = size_of(b);
  require_bits(left.bits * std::max<std::size_t>(right.roots, 1) + right.bits * std::max<std::size_t>(left.roots, 1));
  return checked(a * b);
}

Exact ExactAlgebra::divide(const Exact& a, const Exact& b) {
  if (is_zero(b)) throw InputError("division by zero");
  const ValueSize size = size_of(b);
  if (size.roots > EntryLimits::divisor_roots) {
    throw LimitError(fmt::format("a divisor is past the limit of {} square roots", EntryLimits::divisor_roots));
  }
  // Clearing a root from the divisor doubles both the terms and their digits.
  require_bits(size.bits << (2 * size.roots));
  return multiply(a, Exact(1) / b);
}

Exact ExactAlgebra::power(const Exact& base, const Exact& exponent) {
  const long count = integer_exponent(exponent);
  Exact square = count < 0 ? divide(1, base) : base;
  Exact result = 1;
  for (long rest = std::abs(count); rest > 0; rest /= 2) {
    if (rest % 2 == 1) result = multiply(result, square);
    if (rest > 1) square = multiply(square, square);
  }
  return result;
}

Exact ExactAlgebra::checked(Exact z) {
  const ValueSize size = size_of(z);
  require_bits(size.bits);
  if (size.roots > EntryLimits::roots) {
    throw LimitError(fmt::format("the value is past the limit of {} square roots", EntryLimits::roots));
  }
  total_bits_ += size.bits;
  if (total_bits_ > EntryLimits::total_bits) {
    throw LimitError(fmt::format("the arithmetic is past the limit of {} bits in all", EntryLimits::total_bits));
  }
  return z;
}

}  // namespace hypocert::detail
