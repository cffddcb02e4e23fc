#include "proof/exact/dominance.hpp"

#include <algorithm>
#include <cmath>

#include "proof/exact/sparse_factor.hpp"

namespace hypocert::detail {
namespace {

bool is_rational_row(const ExactMatrix& H, Index i) {
  for (const auto k : H.row(i)) {
    if (!H.real(k).is_rational() || (!H.is_real() && !H.imag(k).is_rational())) return false;
  }
  return true;
}

/// The sign of the margin of a row. Doubles decide it only where the two sides differ by 2^-29, which is four times
/// the relative error of a sum of 2^21 sizes, and where neither underflow nor overflow can matter.
int margin_sign(const ExactMatrix& H, Index i) {
  double diagonal = 0;
  double others = 0;
  for (const auto k : H.row(i)) {
    const double real = scaled_double(H.real(k), 0);
    if (H.column(k) == i) diagonal = real;
    if (H.column(k) != i) others += std::abs(real) + (H.is_real() ? 0 : std::abs(scaled_double(H.imag(k), 0)));
  }
  if (diagonal > 0x1p-900 && diagonal < 0x1p900 && std::abs(diagonal - others) > 0x1p-29 * diagonal) {
    return diagonal > others ? 1 : -1;
  }
  Surd margin;
  for (const auto k : H.row(i)) margin += H.column(k) == i ? H.real(k) : -abs(H.real(k)) - abs(H.imag(k));
  return margin.sign();
}

}  // namespace

Dominance dominance_of(const ExactMatrix& H, std::span<const Index> rows) {
  Dominance found = Dominance::level;
  for (const Index i : rows) {
    const int sign = is_rational_row(H, i) ? margin_sign(H, i) : -1;
    if (sign < 0) return Dominance::none;
    if (sign > 0) found = Dominance::strict;
  }
  return found;
}

std::optional<std::vector<int>> signed_null_vector(const ExactMatrix& H, std::span<const Index> rows) {
  std::vector<int> signs(rows.size());
  signs[0] = 1;
  for (std::vector<Index> pending{0}; !pending.empty();) {
    const Index place = pending.back();
    pending.pop_back();
    for (const auto k : H.row(rows[place])) {
      if (H.column(k) == rows[place]) continue;
      const Index other = std::ranges::lower_bound(rows, H.column(k)) - rows.begin();
      const int wanted = -H.real(k).sign() * signs[place];
      if (!H.imag(k).is_zero() || signs[other] == -wanted) return std::nullopt;
      if (std::exchange(signs[other], wanted) == 0) pending.push_back(other);
    }
  }
  return signs;
}

}  // namespace hypocert::detail
