#include <algorithm>

#include "proof/nearby/candidate.hpp"

namespace hypocert::detail {
namespace {

using Level = std::optional<long>;

/// The binary exponent of an entry; empty for zero.
Level level_of(const Exact& z) {
  const Surd size = std::max(abs(z.real()), abs(z.imag()));
  return size.is_zero() ? Level() : binary_exponent(size.approximate(2));
}

/// The exponent of the largest entry in row i of the scaled J and R.
Level row_level(const Triple& triple, const std::vector<long>& exponents, Index i) {
  Level top;
  for (const ExactMatrix* matrix : {&triple.J, &triple.R}) {
    for (const auto k : matrix->row(i)) {
      top = std::max(top, Level(*level_of(matrix->value(k)) + exponents[i] + exponents[matrix->column(k)]));
    }
  }
  return top;
}

long median(std::vector<long> values) {
  if (values.empty()) return 0;
  std::ranges::nth_element(values, values.begin() + std::ssize(values) / 2);
  return values[values.size() / 2];
}

/// Whether a diagonal entry of E is within rounding of zero: far below the largest, in a row that is no smaller.
/// A state in small units has the other entries of its row zero, or nearer the geometric mean of the two.
bool is_noise(const ExactMatrix& E, Index i, long top) {
  const Exact diagonal = E(i, i);
  if (diagonal.real() <= 0) return true;
  if (*level_of(diagonal) > top - 48) return false;
  const auto row = E.row(i);
  for (const auto k : row) {
    const Level other = level_of(E(E.column(k), E.column(k)));
    if (E.column(k) != i && other > top - 48 && *level_of(E.value(k)) < *level_of(diagonal) + 8) return true;
  }
  return false;
}

}  // namespace

// States with mass get a diagonal of E near 1. The rows of the others are then brought to the size of theirs.
std::vector<long> balancing_exponents(const Triple& triple) {
  constexpr long well_scaled = 7;
  constexpr int sweeps = 8;
  const Index n = triple.E.rows();
  Level top;
  for (Index i = 0; i < n; ++i) top = std::max(top, level_of(triple.E(i, i)));
  std::vector<long> exponents(n);
  std::vector<long> of_massive;
  std::vector<Index> massive;
  std::vector<Index> algebraic;
  for (Index i = 0; i < n; ++i) (is_noise(triple.E, i, top.value_or(0)) ? algebraic : massive).push_back(i);
  of_massive.reserve(massive.size());
  for (const Index i : massive) of_massive.push_back(exponents[i] = -*level_of(triple.E(i, i)) / 2);
  if (massive.empty() || std::ranges::max(of_massive) - std::ranges::min(of_massive) < well_scaled) return {};
  for (const Index i : algebraic) exponents[i] = median(of_massive);

  std::vector<long> levels;
  for (const Index i : massive) {
    if (const Level level = row_level(triple, exponents, i)) levels.push_back(*level);
  }
  const long target = median(levels);
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    for (const Index i : algebraic) exponents[i] += (target - row_level(triple, exponents, i).value_or(target)) / 2;
  }
  return exponents;
}

}  // namespace hypocert::detail
