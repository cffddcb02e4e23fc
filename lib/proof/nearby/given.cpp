#include "proof/nearby/given.hpp"

#include <cmath>

namespace hypocert::detail {

Given::Given(const System& input)
    : system(input),
      triple(to_triple(input)),
      as_A(input.A.has_value()),
      has_E(input.E || input.Q || input.M),
      ode(triple.E.is_identity()) {}

std::vector<ExactMatrix> Given::measured(const Triple& other, bool with_E) const {
  std::vector<ExactMatrix> matrices{other.J, other.R};
  if (as_A) matrices = {&other == &triple ? *system.A : other.J - other.R};
  if (with_E) matrices.push_back(other.E);
  return matrices;
}

System Given::like_input(const Triple& other) const {
  const auto E = has_E ? std::optional(other.E) : std::nullopt;
  return as_A ? System{.E = E, .A = other.J - other.R} : System{.E = E, .J = other.J, .R = other.R};
}

Triple congruent_triple(const Triple& x, const ExactMatrix& P) {
  const ExactMatrix left = P.adjoint();
  return {left * (x.E * P), left * (x.J * P), left * (x.R * P)};
}

long largest_exponent(const ExactMatrix& matrix) {
  std::optional<long> top;
  const auto note = [&](const Surd& x) {
    if (x.is_zero()) return;
    top = std::max(top,
                   std::optional<long>(x.is_double() ? std::ilogb(x.as_double()) : binary_exponent(x.approximate(2))));
  };
  for (std::size_t k = 0; k < matrix.nonzeros(); ++k) {
    note(matrix.real(k));
    note(matrix.imag(k));
  }
  return top.value_or(0);
}

long extreme_exponent(const ExactMatrix& matrix) {
  const long top = largest_exponent(matrix);
  return std::abs(top) > 100 ? top : 0;
}

ExactMatrix shifted(const ExactMatrix& matrix, long exponent) {
  return exponent == 0 ? matrix : scaled(matrix, Surd(times_power_of_two(1, exponent)));
}

}  // namespace hypocert::detail
