// Sums, multiples and block assembly of exact matrices.

#include "hypocert/system/exact_matrix.hpp"

namespace hypocert {
namespace {

ExactMatrix combine(const ExactMatrix& a, const ExactMatrix& b, bool subtract) {
  if (a.rows() != b.rows() || a.cols() != b.cols()) throw InputError("the terms of a matrix sum differ in size");
  if (b.is_zero()) return a;
  if (a.is_zero() && !subtract) return b;
  ExactMatrix::Builder builder(a.cols(), std::max(a.nonzeros(), b.nonzeros()));
  for (Index i = 0; i < a.rows(); ++i) {
    auto left = a.row(i).first;
    const auto left_end = a.row(i).last;
    for (const auto k : b.row(i)) {
      for (; left != left_end && a.column(left) < b.column(k); ++left) builder.add(a.column(left), a.value(left));
      const Exact first = left != left_end && a.column(left) == b.column(k) ? a.value(left++) : Exact();
      builder.add(b.column(k), subtract ? first - b.value(k) : first + b.value(k));
    }
    for (; left != left_end; ++left) builder.add(a.column(left), a.value(left));
    builder.end_row();
  }
  return std::move(builder).finish();
}

Index total_width(const std::vector<ExactMatrix>& blocks) {
  Index width = 0;
  for (const ExactMatrix& block : blocks) {
    if (block.rows() != blocks.front().rows()) throw InputError("blocks side by side differ in height");
    width += block.cols();
  }
  return width;
}

}  // namespace

ExactMatrix operator+(const ExactMatrix& a, const ExactMatrix& b) { return combine(a, b, false); }

ExactMatrix operator-(const ExactMatrix& a, const ExactMatrix& b) { return combine(a, b, true); }

ExactMatrix operator-(const ExactMatrix& a) { return ExactMatrix(a.rows(), a.cols()) - a; }

ExactMatrix scaled(const ExactMatrix& a, const Exact& factor) {
  ExactMatrix::Builder builder(a.cols(), a.nonzeros());
  const bool real = a.is_real() && factor.imag().is_zero();
  for (Index i = 0; i < a.rows(); ++i) {
    for (const auto k : a.row(i)) builder.add(a.column(k), real ? a.real(k) * factor.real() : a.value(k) * factor);
    builder.end_row();
  }
  return std::move(builder).finish();
}

ExactMatrix assemble(const std::vector<std::vector<ExactMatrix>>& blocks) {
  const Index width = blocks.empty() ? 0 : total_width(blocks.front());
  ExactMatrix::Builder builder(width);
  for (const auto& band : blocks) {
    if (total_width(band) != width) throw InputError("rows of blocks differ in width");
    for (Index i = 0; !band.empty() && i < band.front().rows(); ++i) {
      Index offset = 0;
      for (const ExactMatrix& block : band) {
        for (const auto k : block.row(i)) builder.add(offset + block.column(k), block.value(k));
        offset += block.cols();
      }
      builder.end_row();
    }
  }
  return std::move(builder).finish();
}

}  // namespace hypocert
