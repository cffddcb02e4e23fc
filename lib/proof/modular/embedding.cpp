#include "proof/modular/embedding.hpp"

#include <algorithm>
#include <bit>
#include <random>
#include <set>

namespace hypocert::detail {
namespace {

void collect_radicands(const Surd& x, std::set<Integer>& radicands) {
  if (x.is_double() || x.is_rational()) return;
  for (const Surd::Term& term : x.stored_terms()) radicands.insert(term.radicand);
}

std::uint32_t remainder(mpz_srcptr x, std::uint32_t p) {
  if (mpz_size(x) > 1) return static_cast<std::uint32_t>(mpz_fdiv_ui(x, p));
  const auto size = static_cast<std::uint32_t>(mpz_getlimbn(x, 0) % p);
  return mpz_sgn(x) >= 0 || size == 0 ? size : p - size;
}

}  // namespace

RootBase::RootBase(const std::vector<ExactMatrix>& matrices) {
  std::set<Integer> found;
  for (const ExactMatrix& matrix : matrices) {
    if (!matrix.has_roots()) continue;
    for (std::size_t k = 0; k < matrix.nonzeros(); ++k) {
      collect_radicands(matrix.real(k), found);
      collect_radicands(matrix.imag(k), found);
    }
  }
  generators = coprime_base({found.begin(), found.end()});
  for (const Integer& radicand : found) radicands.emplace(radicand, root_over_base(radicand, generators));
  if (!std::ranges::all_of(matrices, &ExactMatrix::is_real)) generators.emplace_back(-1);
}

Exact RootBase::product(std::size_t subset) const {
  Exact result = 1;
  for (std::size_t k = 0; k < generators.size(); ++k) {
    if ((subset >> k & 1U) != 0) result *= generators[k] < 0 ? Exact(0, 1) : Exact(Surd::root(generators[k]));
  }
  return result;
}

Embedding::Embedding(std::shared_ptr<const RootBase> base, std::uint32_t prime)
    : base_(std::move(base)), field_(prime) {
  for (const Integer& generator : base_->generators) {
    roots_.push_back(field_.root(remainder(generator.backend().data(), prime)));
  }
}

bool Embedding::splits() const {
  return std::ranges::all_of(roots_, [](Residue root) { return root.a != 0; });
}

Embedding Embedding::flipped(std::size_t subset) const {
  Embedding result = *this;
  for (std::size_t k = 0; subset != 0; ++k, subset >>= 1U) {
    if ((subset & 1U) != 0) result.roots_[k] = field_.negate(roots_[k]);
  }
  return result;
}

Residue Reducer::operator()(const ExactMatrix& matrix, std::size_t k) {
  const Residue real = reduce(matrix.real(k));
  if (matrix.is_real()) return real;
  return field_.add(real, field_.multiply(reduce(matrix.imag(k)), embedding_.roots().back()));
}

Residue Reducer::reduce(const Surd& x) {
  if (x.is_double()) return {reduce(x.as_double()), 0};
  Residue sum;
  for (const Surd::Term& term : x.stored_terms()) {
    sum = field_.add(sum, field_.multiply({reduce(term.coefficient), 0}, root(term.radicand)));
  }
  return sum;
}

// An IEEE double is +-significand * 2^(max(biased exponent, 1) - 1075).
std::uint32_t Reducer::reduce(double x) {
  constexpr std::uint64_t hidden_bit = std::uint64_t{1} << 52U;
  constexpr std::uint64_t bias = 1075;
  if (x == 0) return 0;
  const auto bits = std::bit_cast<std::uint64_t>(x);
  const std::uint64_t biased = bits >> 52U & 0x7FFU;
  const std::uint64_t significand = (bits & (hidden_bit - 1)) | (biased == 0 ? 0 : hidden_bit);
  const std::uint64_t exponent = std::max<std::uint64_t>(biased, 1);
  powers_of_two_.resize(0x800);
  std::uint32_t& power = powers_of_two_[exponent];
  if (power == 0) {
    power = exponent >= bias ? field_.power(2, exponent - bias) : field_.power(field_.inverse(2U), bias - exponent);
  }
  const std::uint32_t size = field_.times(significand % field_.prime(), power);
  return x > 0 || size == 0 ? size : field_.prime() - size;
}

std::uint32_t Reducer::reduce(const Rational& x) {
  const std::uint32_t denominator = remainder(mpq_denref(x.backend().data()), field_.prime());
  if (denominator == 0) throw UnluckyPrime();
  auto& [known, inverse] = inverses_[denominator % inverses_.size()];
  if (known != denominator) std::tie(known, inverse) = std::pair(denominator, field_.inverse(denominator));
  return field_.times(remainder(mpq_numref(x.backend().data()), field_.prime()), inverse);
}

Residue Reducer::root(const Integer& radicand) const {
  if (radicand == 1) return Field::one();
  const BaseRoot& parts = embedding_.base().radicands.at(radicand);
  Residue result{remainder(parts.outside.backend().data(), field_.prime()), 0};
  for (const std::size_t k : parts.odd) result = field_.multiply(result, embedding_.roots()[k]);
  return result;
}

void require_image(const ExactMatrix& matrix, const Embedding& embedding) {
  Reducer reduce(embedding);
  for (std::size_t k = 0; k < matrix.nonzeros(); ++k) {
    if (!matrix.real(k).is_double() || !matrix.imag(k).is_double()) reduce(matrix, k);
  }
}

PrimeSource::PrimeSource(PrimeChoice choice) : choice_(std::move(choice)) {
  std::mt19937_64 random(choice_.seed);
  start_ = random();
  stride_ = random() | 1U;
}

std::optional<std::uint32_t> PrimeSource::next_prime() {
  if (given_ < choice_.first.size()) return choice_.first[given_++];
  // An odd stride visits each of the 2^20 odd numbers of the range once.
  constexpr std::uint32_t odd_numbers = prime_limit / 4;
  while (tried_ < odd_numbers) {
    const auto step = static_cast<std::uint32_t>((start_ + stride_ * tried_++) % odd_numbers);
    const std::uint32_t candidate = prime_limit / 2 + 2 * step + 1;
    if (is_prime(candidate)) return candidate;
  }
  return std::nullopt;
}

std::optional<Embedding> PrimeSource::next(const std::shared_ptr<const RootBase>& base, bool split) {
  while (const auto prime = next_prime()) {
    Embedding embedding(base, *prime);
    if (!split || embedding.splits()) return embedding;
  }
  return std::nullopt;
}

}  // namespace hypocert::detail
