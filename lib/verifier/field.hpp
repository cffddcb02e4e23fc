#pragma once

// The finite field of a step, and the images of entries in it.

#include <cstdint>
#include <map>

#include "verifier/read.hpp"

namespace hypocert::verifier {

using Word = std::uint64_t;

/// a + b t, where t^2 is the non-residue.
struct Element {
  Word a = 0;
  Word b = 0;
  bool operator==(const Element&) const = default;
};

using Vector = std::vector<std::pair<long, Element>>;

inline bool is_square(const mpz_class& x) { return mpz_perfect_square_p(x.get_mpz_t()) != 0; }

/// The largest divisor of x > 0 whose primes all divide g.
inline mpz_class part_over(const mpz_class& x, const mpz_class& g) {
  mpz_class rest = x;
  for (mpz_class common = gcd(rest, g); common > 1; common = gcd(rest, common * common)) rest /= common;
  return x / rest;
}

/// The field with p^2 elements, and the homomorphism into it that takes the root of each generator to a given root.
/// It is well defined: pairwise coprime non-squares and -1 have roots with no relation but root^2 = generator.
class Field {
 public:
  explicit Field(const Json& json)
      : p(read_count(json.at("prime"), 3, (1 << 22) - 1)), t2(read_count(json.at("nonresidue"), 1, 1 << 22)) {
    for (Word d = 2; d * d <= p; ++d) require(p % d != 0, "the modulus is not prime");
    require(power(t2, (p - 1) / 2) == p - 1, "the non-residue is a square");
    mpz_class product = 1;
    for (const Json& item : json.at("roots")) {
      const mpq_class number = read_rational(item.at(0));
      const mpz_class& generator = number.get_num();
      const Element root{read_count(item.at(1), 0, 1 << 22) % p, read_count(item.at(2), 0, 1 << 22) % p};
      require(times(root, root) == Element{reduce(generator), 0}, "a root does not square to its generator");
      const bool independent = generator > 1 && gcd(product, generator) == 1 && !is_square(generator);
      require(number.get_den() == 1 && (independent || generator == -1), "the generators are not coprime non-squares");
      product *= abs(generator);
      roots_[generator] = root;
    }
  }

  Element times(Element x, Element y) const {
    if (x.b == 0 && y.b == 0) return {x.a * y.a % p, 0};
    return {(x.a * y.a + x.b * y.b % p * t2) % p, (x.a * y.b + x.b * y.a) % p};
  }

  Element plus(Element x, Element y) const { return {wrap(x.a + y.a), wrap(x.b + y.b)}; }

  Element inverse(Element x) const {
    const Element conjugate{x.a, (p - x.b) % p};
    return times(conjugate, {power(times(x, conjugate).a, p - 2), 0});
  }

  /// The image of a row, with its columns moved right by `offset`. A column may appear more than once.
  Vector image(const Row& row, long offset = 0) {
    Vector result;
    for (const Term& term : row) {
      Element x{reduce(term.value.get_num()), 0};
      const Word denominator = reduce(term.value.get_den());
      require(denominator != 0, "the prime divides a denominator");
      if (denominator != 1) x = times(x, {power(denominator, p - 2), 0});
      if (term.root != 0) x = times(x, root_image(term.root));
      require(!term.imaginary || roots_.contains(-1), "there is no root of -1");
      result.emplace_back(term.col + offset, term.imaginary ? times(x, roots_[-1]) : x);
    }
    return result;
  }

  Word p;
  Word t2;

 private:
  Word wrap(Word x) const { return x < p ? x : x - p; }
  Word reduce(const mpz_class& x) const { return mpz_fdiv_ui(x.get_mpz_t(), p); }

  Word power(Word x, Word exponent) const {
    Word result = 1;
    for (; exponent > 0; exponent /= 2, x = x * x % p) result = exponent % 2 == 1 ? result * x % p : result;
    return result;
  }

  Element root_image(const mpz_class& radicand) {
    if (const auto known = images_.find(radicand); known != images_.end()) return known->second;
    Element result{1, 0};
    mpz_class rest = radicand;
    for (auto next = roots_.upper_bound(1); next != roots_.end() && rest > 1; ++next) {
      for (; mpz_divisible_p(rest.get_mpz_t(), next->first.get_mpz_t()) != 0; rest /= next->first)
        result = times(result, next->second);
    }
    // What is left may share primes with a generator g that hides a square. Then sqrt(rest) = sqrt(rest g) / sqrt(g).
    for (auto next = roots_.upper_bound(1); next != roots_.end() && !is_square(rest); ++next) {
      if (reduce(next->first) == 0 || is_square(part_over(rest, next->first))) continue;
      rest *= next->first;
      result = times(result, inverse(next->second));
    }
    require(is_square(rest), "a radicand is not a product of the generators");
    return images_[radicand] = times(result, {reduce(sqrt(rest)), 0});
  }

  std::map<mpz_class, Element> roots_;
  std::map<mpz_class, Element> images_;
};

}  // namespace hypocert::verifier
