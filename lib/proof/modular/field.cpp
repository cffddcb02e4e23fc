#include "proof/modular/field.hpp"

#include <string>

#include "hypocert/error.hpp"
#include "scalar/flint.hpp"

namespace hypocert::detail {

bool is_prime(std::uint32_t n) { return n_is_prime(n) != 0; }

Field::Field(std::uint32_t p) : p_(p) {
  if (p == 2 || p >= prime_limit || !is_prime(p)) {
    throw InputError(std::to_string(p) + " is not an odd prime below " + std::to_string(prime_limit));
  }
  while (n_jacobi(nonresidue_, p) != -1) ++nonresidue_;
}

std::uint32_t Field::inverse(std::uint32_t x) const { return static_cast<std::uint32_t>(n_invmod(x, p_)); }

std::uint32_t Field::power(std::uint32_t x, std::uint64_t exponent) const {
  return static_cast<std::uint32_t>(n_powmod(x, static_cast<slong>(exponent), p_));
}

Residue Field::inverse(Residue x) const {
  const Residue conjugate{x.a, wrap(p_ - x.b)};
  return multiply(conjugate, {inverse(multiply(x, conjugate).a), 0});
}

Residue Field::root(std::uint32_t x) const {
  if (n_jacobi(x, p_) != -1) return {static_cast<std::uint32_t>(n_sqrtmod(x, p_)), 0};
  return {0, static_cast<std::uint32_t>(n_sqrtmod(times(x, inverse(nonresidue_)), p_))};
}

}  // namespace hypocert::detail
