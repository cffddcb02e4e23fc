#pragma once

// Gaussian elimination in the finite field of a step.

#include <algorithm>

#include "verifier/field.hpp"

namespace hypocert::verifier {

/// Rows that are 1 at their pivot and 0 at the pivots of earlier rows, and so independent.
class Echelon {
 public:
  Echelon(const Field& field, long width) : field_(field), sum_(width) {}

  /// Adds factor * row to the vector in hand, whose parts are left unreduced while they are below 2^62.
  void add(Element factor, const Vector& row) {
    const Word twisted = factor.b * field_.t2 % field_.p;
    for (const auto& [col, x] : row) {
      Element& sum = sum_[col];
      sum = {sum.a + factor.a * x.a + twisted * x.b, sum.b + factor.a * x.b + factor.b * x.a};
      if ((sum.a | sum.b) >> 62U != 0) sum = at(col);
    }
  }

  /// Takes the vector in hand, less the multiples of the rows that clear their pivots.
  Vector take_remainder() {
    for (const auto& [pivot, row] : rows) {
      if (sum_[pivot] != Element{}) add(field_.times(at(pivot), {field_.p - 1, 0}), row);
    }
    Vector remainder;
    for (long col = 0; col < std::ssize(sum_); ++col) {
      if (sum_[col] != Element{} && at(col) != Element{}) remainder.emplace_back(col, at(col));
      sum_[col] = {};
    }
    return remainder;
  }

  /// Makes the remainder a row, if it is nonzero in a column that is still `open`, and closes that column.
  void keep_remainder(std::vector<bool>& open) {
    Vector row = take_remainder();
    const auto pivot = std::ranges::find_if(row, [&](const auto& entry) { return open[entry.first]; });
    if (pivot == row.end()) return;
    const Element inverse = field_.inverse(pivot->second);
    for (auto& entry : row) entry.second = field_.times(entry.second, inverse);
    open[pivot->first] = false;
    rows.emplace_back(pivot->first, row);
  }

  std::vector<std::pair<long, Vector>> rows;

 private:
  Element at(long col) const { return {sum_[col].a % field_.p, sum_[col].b % field_.p}; }

  const Field& field_;
  std::vector<Element> sum_;
};

}  // namespace hypocert::verifier
