#include "scalar/radicands.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>

#include "scalar/flint.hpp"

namespace hypocert::detail {
namespace {

/// The prime powers of a machine word > 0.
std::vector<std::pair<Integer, unsigned>> factor_word(const Integer& n) {
  n_factor_t factors;
  n_factor_init(&factors);
  if (n > 1) n_factor(&factors, n.convert_to<mp_limb_t>(), 1);
  std::vector<std::pair<Integer, unsigned>> powers;
  powers.reserve(static_cast<std::size_t>(factors.num));
  for (int k = 0; k < factors.num; ++k) powers.emplace_back(factors.p[k], factors.exp[k]);
  return powers;
}

/// Divides n by `factor` as often as it goes, and returns how often.
unsigned remove_factor(Integer& n, const Integer& factor) {
  return static_cast<unsigned>(mpz_remove(n.backend().data(), n.backend().data(), factor.backend().data()));
}

void absorb(SplitRoot& root, const Integer& factor, unsigned exponent) {
  root.outside *= pow(factor, exponent / 2);
  if (exponent % 2 == 1) root.inside *= factor;
}

/// Adds n to a pairwise coprime set, splitting members at their common factors.
void refine(std::set<Integer>& base, const Integer& n) {
  std::vector<Integer> pending{n};
  while (!pending.empty()) {
    Integer next = std::move(pending.back());
    pending.pop_back();
    if (next == 1) continue;
    while (is_square(next)) next = sqrt(next);
    const auto shared = std::ranges::find_if(base, [&](const Integer& member) { return gcd(member, next) != 1; });
    if (shared == base.end()) {
      base.insert(next);
      continue;
    }
    const Integer common = gcd(*shared, next);
    pending.insert(pending.end(), {*shared / common, next / common, common});
    base.erase(shared);
  }
}

}  // namespace

bool fits_word(const Integer& n) { return mpz_size(n.backend().data()) <= 1; }

bool is_square(const Integer& n) { return mpz_perfect_square_p(n.backend().data()) != 0; }

SplitRoot split_root(Integer n) {
  constexpr unsigned trial_limit = 1000;
  SplitRoot root{1, 1};
  for (unsigned p = 2; p < trial_limit && !fits_word(n); ++p) absorb(root, p, remove_factor(n, p));
  if (fits_word(n)) {
    for (const auto& [prime, exponent] : factor_word(n)) absorb(root, prime, exponent);
  } else if (is_square(n)) {
    root.outside *= sqrt(n);
  } else {
    root.inside *= n;
  }
  return root;
}

std::vector<Integer> coprime_base(const std::vector<Integer>& radicands) {
  std::set<Integer> base;
  for (const Integer& radicand : radicands) {
    if (!fits_word(radicand)) continue;
    for (const auto& power : factor_word(radicand)) base.insert(power.first);
  }
  for (const Integer& radicand : radicands) {
    if (!fits_word(radicand)) refine(base, radicand);
  }
  return {base.begin(), base.end()};
}

BaseRoot root_over_base(const Integer& radicand, const std::vector<Integer>& base) {
  BaseRoot root{1, {}};
  Integer rest = radicand;
  const auto divide_out = [&](std::size_t k) {
    const unsigned exponent = remove_factor(rest, base.at(k));
    root.outside *= pow(base[k], exponent / 2);
    if (exponent % 2 == 1) root.odd.push_back(k);
  };
  if (fits_word(radicand)) {
    for (const auto& power : factor_word(radicand)) {
      divide_out(static_cast<std::size_t>(std::ranges::lower_bound(base, power.first) - base.begin()));
    }
  } else {
    for (std::size_t k = 0; k < base.size(); ++k) divide_out(k);
  }
  if (rest != 1) throw std::logic_error("a radicand is not a product over its base");
  return root;
}

}  // namespace hypocert::detail
