#include "proof/family/real_root.hpp"

#include <algorithm>

namespace hypocert::detail {
namespace {

/// A power of two above the size of every root (Fujiwara's bound).
Rational root_radius(const Polynomial& p) {
  const long n = p.degree();
  long exponent = 0;
  for (long k = 0; k < n; ++k) {
    if (!p.coefficient(k).is_zero())
      exponent = std::max(exponent, (binary_exponent(p.coefficient(k) / p.coefficient(n)) + 1) / (n - k) + 1);
  }
  return times_power_of_two(1, exponent + 1);
}

/// Bisection. Above degree 1 the roots are irrational, so no end of an interval is one.
void isolate(const Polynomial& p, std::vector<RealRoot>& roots, const Meter& meter) {
  if (p.degree() == 1) {
    const Rational root = -p.coefficient(0) / p.coefficient(1);
    roots.push_back({p, root, root});
    return;
  }
  const Rational radius = root_radius(p);
  for (std::vector<std::pair<Rational, Rational>> pending{{-radius, 0}, {0, radius}}; !pending.empty();) {
    meter.check_time();
    const auto [a, b] = pending.back();
    pending.pop_back();
    require_of_factors(!p(a).is_zero());
    const long bound = p.root_bound(a, b);
    if (bound == 1) roots.push_back({p, a, b});
    if (bound > 1) pending.insert(pending.end(), {{a, (a + b) / 2}, {(a + b) / 2, b}});
  }
}

}  // namespace

void RealRoot::halve() {
  const Rational middle = (lower + upper) / 2;
  (minimal(middle).sign() == minimal(lower).sign() ? lower : upper) = middle;
}

int RealRoot::sign_of(const Polynomial& p, const Meter& meter) {
  const Polynomial rest = p % minimal;
  if (minimal.divides(rest)) return 0;
  while (rest.degree() > 0 && rest.root_bound(lower, upper) > 0) {
    meter.check_time();
    halve();
  }
  return rest((lower + upper) / 2).sign();
}

AlgebraicNumber RealRoot::as_number() {
  while (to_double(lower) != to_double(upper) || upper - lower > times_power_of_two(abs(lower), -53)) halve();
  AlgebraicNumber number{{}, lower, upper};
  for (long k = 0; k <= minimal.degree(); ++k) number.polynomial.push_back(numerator(minimal.coefficient(k)));
  return number;
}

std::vector<RealRoot> real_roots(const std::vector<Polynomial>& irreducible, const Meter& meter) {
  std::vector<RealRoot> roots;
  for (const Polynomial& p : irreducible) isolate(p, roots, meter);
  for (bool overlap = true; overlap;) {
    meter.check_time();
    std::ranges::sort(roots, std::less<>(), &RealRoot::lower);
    overlap = false;
    for (std::size_t k = 1; k < roots.size(); ++k) {
      if (roots[k - 1].upper < roots[k].lower) continue;
      roots[k - 1].halve();
      roots[k].halve();
      overlap = true;
    }
  }
  return roots;
}

}  // namespace hypocert::detail
