// The exact matrix product. Large ones clear denominators and run on integers, one pair of square roots at a time.

#include <algorithm>
#include <map>
#include <optional>

#include "hypocert/system/exact_matrix.hpp"
#include "system/integer_matrix.hpp"

namespace hypocert {
namespace {

/// Row by row in the entries' own arithmetic.
ExactMatrix multiply_entries(const ExactMatrix& a, const ExactMatrix& b) {
  ExactMatrix::Builder builder(b.cols());
  std::vector<Exact> sums(b.cols());
  std::vector<Index> touched;
  std::vector<Index> last_row(b.cols(), -1);
  for (Index i = 0; i < a.rows(); ++i) {
    for (const auto k : a.row(i)) {
      const Exact factor = a.value(k);
      for (const auto l : b.row(a.column(k))) {
        const Index j = b.column(l);
        if (std::exchange(last_row[j], i) != i) touched.push_back(j);
        sums[j] += factor * b.value(l);
      }
    }
    std::ranges::sort(touched);
    for (const Index j : touched) builder.add(j, std::exchange(sums[j], Exact()));
    touched.clear();
    builder.end_row();
  }
  return std::move(builder).finish();
}

std::size_t count_products(const ExactMatrix& a, const ExactMatrix& b) {
  std::size_t count = 0;
  for (std::size_t k = 0; k < a.nonzeros(); ++k) count += b.row(a.column(k)).size();
  return count;
}

/// One integer product for each pair of roots.
ExactMatrix multiply_parts(const detail::IntegerParts& a, const detail::IntegerParts& b, Index rows, Index cols) {
  ExactMatrix product(rows, cols);
  for (const auto& [left_root, left] : a.parts) {
    for (const auto& [right_root, right] : b.parts) {
      const ExactMatrix part = detail::divide(detail::multiply(left, right), a.denominators, b.denominators);
      const Exact root = left_root.value() * right_root.value();
      product = product + (root == 1 ? part : scaled(part, root));
    }
  }
  return product;
}

}  // namespace

ExactMatrix operator*(const ExactMatrix& a, const ExactMatrix& b) {
  if (a.cols() != b.rows()) throw InputError("the sizes of the factors of a matrix product do not fit");
  if (a.is_zero() || b.is_zero()) return ExactMatrix(a.rows(), b.cols());
  if (a.is_identity()) return b;
  if (b.is_identity()) return a;
  // Integers pay once each entry takes part in a few products.
  if (count_products(a, b) > 2 * (a.nonzeros() + b.nonzeros())) {
    const auto left = detail::integer_parts(a, detail::Scaling::rows);
    const auto right = left ? detail::integer_parts(b, detail::Scaling::columns) : std::nullopt;
    if (left && right) return multiply_parts(*left, *right, a.rows(), b.cols());
  }
  return multiply_entries(a, b);
}

}  // namespace hypocert
