#pragma once

// Square factors and coprime bases of integers.

#include <utility>
#include <vector>

#include "hypocert/scalar/rational.hpp"

namespace hypocert::detail {

/// sqrt(n) = outside * sqrt(inside).
struct SplitRoot {
  Integer outside;
  Integer inside;
};

/// Moves squares out of sqrt(n), n > 0. If `inside` fits a machine word it is square-free; a larger one is not a
/// square, but may hide a square factor that only factoring would find.
SplitRoot split_root(Integer n);

bool fits_word(const Integer& n);
bool is_square(const Integer& n);

/// Pairwise coprime non-squares > 1, ascending, of which every given radicand is a product of powers. No product
/// of distinct ones is a square, so their roots obey no relation but sqrt(b)^2 = b.
std::vector<Integer> coprime_base(const std::vector<Integer>& radicands);

/// sqrt(radicand) = outside * the product of sqrt(base[k]) over k in `odd`.
struct BaseRoot {
  Integer outside;
  std::vector<std::size_t> odd;
};

/// Writes the root of one of the radicands over their coprime base.
BaseRoot root_over_base(const Integer& radicand, const std::vector<Integer>& base);

}  // namespace hypocert::detail
