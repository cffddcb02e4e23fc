#include "hypocert/scalar/surd.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <optional>

#include "hypocert/error.hpp"
#include "scalar/allocation.hpp"
#include "scalar/radicands.hpp"

namespace hypocert {
namespace detail {

// It stands here because every program that uses the library links this file.
const ThrowingAllocation throwing_allocation;

struct SurdTerms {
  std::vector<Surd::Term> terms;
  mutable std::atomic<std::size_t> owners{0};
};

void intrusive_ptr_add_ref(const SurdTerms* terms) { terms->owners.fetch_add(1, std::memory_order_relaxed); }

void intrusive_ptr_release(const SurdTerms* terms) {
  if (terms->owners.fetch_sub(1, std::memory_order_acq_rel) == 1) delete terms;
}

}  // namespace detail
namespace {

using Terms = std::vector<Surd::Term>;

/// The double equal to x, if there is one.
std::optional<double> exact_double(const Rational& x) {
  const auto* top = mpq_numref(x.backend().data());
  const auto* bottom = mpq_denref(x.backend().data());
  if (x.is_zero()) return 0.0;
  const auto top_bits = mpz_sizeinbase(top, 2);
  const auto bottom_bits = mpz_sizeinbase(bottom, 2);
  const bool dyadic = mpz_scan1(bottom, 0) + 1 == bottom_bits;
  if (!dyadic || bottom_bits > 1075 || top_bits > 1024 || top_bits - mpz_scan1(top, 0) > 53) return std::nullopt;
  return std::ldexp(mpz_get_d(top), 1 - static_cast<int>(bottom_bits));
}

/// Merges terms whose radicands differ by a square. Word-sized radicands are square-free, so only larger ones can.
void merge_hidden_squares(Terms& terms) {
  for (auto large = terms.begin(); large != terms.end(); ++large) {
    if (detail::fits_word(large->radicand)) continue;
    for (auto small = terms.begin(); small != large; ++small) {
      const Integer product = small->radicand * large->radicand;
      if (!detail::is_square(product)) continue;
      small->coefficient += large->coefficient * sqrt(product) / small->radicand;
      large->coefficient = 0;
      break;
    }
  }
}

/// Sorts and merges terms until their roots are linearly independent.
void normalise(Terms& terms) {
  if (terms.size() > 1) {
    std::ranges::sort(terms, std::less<>(), &Surd::Term::radicand);
    auto last = terms.begin();
    for (auto next = last + 1; next != terms.end(); ++next) {
      if (next->radicand == last->radicand) {
        last->coefficient += next->coefficient;
      } else {
        std::swap(*++last, *next);
      }
    }
    terms.erase(last + 1, terms.end());
    merge_hidden_squares(terms);
  }
  std::erase_if(terms, [](const Surd::Term& term) { return term.coefficient.is_zero(); });
}

Surd::Term multiply(const Surd::Term& a, const Surd::Term& b) {
  if (a.radicand == 1) return {b.radicand, a.coefficient * b.coefficient};
  if (b.radicand == 1) return {a.radicand, a.coefficient * b.coefficient};
  const Integer common = gcd(a.radicand, b.radicand);
  detail::SplitRoot root{1, (a.radicand / common) * (b.radicand / common)};
  if (!detail::fits_word(a.radicand) || !detail::fits_word(b.radicand)) root = detail::split_root(root.inside);
  return {root.inside, a.coefficient * b.coefficient * (common * root.outside)};
}

/// Whether the floating-point sum had no rounding error. Subtracting the larger operand from it is exact.
bool sum_is_exact(double a, double b, double sum) { return sum - a == b && sum - b == a; }

/// Whether the floating-point product had no rounding error. Away from underflow, fma returns that error.
bool product_is_exact(double a, double b, double product) {
  return std::isfinite(product) && std::abs(product) > 0x1p-900 && std::fma(a, b, -product) == 0;
}

}  // namespace

void Surd::reject_non_finite() { throw InputError("the value is not finite"); }

Surd::Surd(Rational x) {
  if (const auto small = exact_double(x)) {
    small_ = *small;
  } else {
    Terms single(1);
    single[0].radicand = 1;
    single[0].coefficient = std::move(x);
    big_ = new detail::SurdTerms{std::move(single)};
  }
}

Surd Surd::root(const Rational& x) {
  if (x < 0) throw InputError("a negative number has no real square root");
  if (x.is_zero()) return {};
  // sqrt(p/q) = sqrt(p) * sqrt(q) / q.
  const detail::SplitRoot top = detail::split_root(numerator(x));
  const detail::SplitRoot bottom = detail::split_root(denominator(x));
  return from_terms({multiply({top.inside, top.outside}, {bottom.inside, Rational(bottom.outside) / denominator(x)})});
}

Surd Surd::from_terms(Terms terms) {
  normalise(terms);
  Surd result;
  if (terms.empty()) return result;
  if (terms.size() == 1 && terms[0].radicand == 1) {
    if (const auto small = exact_double(terms[0].coefficient)) return *small;
  }
  result.big_ = new detail::SurdTerms{std::move(terms)};
  return result;
}

const Terms& Surd::terms(Terms& storage) const {
  if (big_) return big_->terms;
  if (small_ != 0) storage.push_back({1, as_rational()});
  return storage;
}

Terms Surd::terms() const {
  Terms storage;
  return terms(storage);
}

const Terms& Surd::stored_terms() const { return big_->terms; }

bool Surd::is_rational() const { return !big_ || big_->terms.back().radicand == 1; }

Rational Surd::as_rational() const {
  if (big_) return big_->terms.front().coefficient;
  Rational result;
  mpq_set_d(result.backend().data(), small_);
  return result;
}

const Rational& Surd::rational(Rational& storage) const {
  if (big_) return big_->terms.front().coefficient;
  mpq_set_d(storage.backend().data(), small_);
  return storage;
}

Rational Surd::approximate(int bits) const {
  if (is_rational()) return as_rational();
  // Each root is cut off `digits` bits after the point. The sum is not zero, so the error falls below it in the end.
  for (long digits = bits + 8;; digits *= 2) {
    Rational sum = 0;
    Rational error = 0;
    for (const Term& term : big_->terms) {
      sum += term.coefficient * sqrt(Integer(term.radicand << (2 * digits)));
      error += abs(term.coefficient);
    }
    if (times_power_of_two(error, bits + 1) <= abs(sum)) return times_power_of_two(sum, -digits);
  }
}

int Surd::sign() const {
  if (!big_) return static_cast<int>(small_ > 0) - static_cast<int>(small_ < 0);
  return big_->terms.size() == 1 ? big_->terms[0].coefficient.sign() : approximate(2).sign();
}

Surd operator+(const Surd& a, const Surd& b) {
  if (a.is_zero()) return b;
  if (b.is_zero()) return a;
  if (a.is_double() && b.is_double()) {
    const double sum = a.small_ + b.small_;
    if (sum_is_exact(a.small_, b.small_, sum)) return sum;
  }
  if (Rational storage; a.is_rational() && b.is_rational() && (a.big_ || b.big_))
    return a.rational(storage) + b.rational(storage);
  if (a.is_double() && b.is_double()) return a.as_rational() + b.as_rational();
  Terms terms = a.terms();
  Terms storage;
  const Terms& more = b.terms(storage);
  terms.insert(terms.end(), more.begin(), more.end());
  return Surd::from_terms(std::move(terms));
}

Surd Surd::negated() const {
  Terms result = big_->terms;
  for (Term& term : result) term.coefficient.backend().negate();
  return from_terms(std::move(result));
}

bool Surd::equals(const Surd& other) const {
  if (!is_rational() || !other.is_rational()) return (*this - other).is_zero();
  // A rational is stored as a double whenever it can be.
  return big_ && other.big_ && big_->terms[0].coefficient == other.big_->terms[0].coefficient;
}

Surd operator*(const Surd& a, const Surd& b) {
  if (a.is_zero() || b.is_zero()) return {};
  if (a.is_double() && b.is_double()) {
    const double product = a.small_ * b.small_;
    if (product_is_exact(a.small_, b.small_, product)) return product;
  }
  Terms left_storage;
  Terms right_storage;
  const Terms& left = a.terms(left_storage);
  const Terms& right = b.terms(right_storage);
  if (left.size() * right.size() > Surd::max_term_pairs) {
    throw LimitError("a product of sums of square roots is past the limit of " + std::to_string(Surd::max_term_pairs) +
                     " pairs of terms");
  }
  Terms terms;
  terms.reserve(left.size() * right.size());
  for (const Surd::Term& x : left) {
    for (const Surd::Term& y : right) terms.push_back(multiply(x, y));
  }
  return Surd::from_terms(std::move(terms));
}

// Multiplying by the conjugate that negates one root of a coprime base removes that root.
Surd Surd::inverse() const {
  Terms conjugate = terms();
  if (conjugate.size() == 1) {
    return from_terms({{conjugate[0].radicand, 1 / (conjugate[0].coefficient * conjugate[0].radicand)}});
  }
  std::vector<Integer> radicands;
  radicands.reserve(conjugate.size());
  for (const Term& term : conjugate) radicands.push_back(term.radicand);
  const std::vector<Integer> base = detail::coprime_base(radicands);
  const std::size_t flipped = detail::root_over_base(radicands.back(), base).odd.at(0);
  for (Term& term : conjugate) {
    const auto odd = detail::root_over_base(term.radicand, base).odd;
    if (std::ranges::find(odd, flipped) != odd.end()) term.coefficient.backend().negate();
  }
  const Surd factor = from_terms(std::move(conjugate));
  return factor * (*this * factor).inverse();
}

Surd operator/(const Surd& a, const Surd& b) {
  if (b.is_zero()) throw InputError("division by zero");
  if (a.is_zero()) return {};
  if (a.is_double() && b.is_double()) {
    const double quotient = a.small_ / b.small_;
    if (quotient * b.small_ == a.small_ && product_is_exact(quotient, b.small_, a.small_)) return quotient;
  }
  if (a.is_rational() && b.is_rational()) return a.as_rational() / b.as_rational();
  return a * b.inverse();
}

}  // namespace hypocert
