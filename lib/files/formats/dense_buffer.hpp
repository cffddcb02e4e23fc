#pragma once

// Dense binary arrays as exact matrices.

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "hypocert/system/exact_matrix.hpp"

namespace hypocert::detail {

/// The exact value of a stored number. Throws InputError, naming the entry, for an infinity or NaN.
template <class T>
Surd stored_entry(T x, const std::string& name, Index row, Index col) {
  if constexpr (std::is_floating_point_v<T>) {
    if (!std::isfinite(x)) throw InputError(entry_name(name, row, col) + " is not finite (NaN or infinity)");
  }
  return Surd(x);
}

/// Copies `count` rows from `first` on out of a column-major array, so that each row is contiguous.
template <class T>
void gather_rows(const T* data, Index rows, Index cols, Index first, Index count, std::vector<T>& strip) {
  strip.resize(count * cols);
  for (Index j = 0; j < cols; ++j) {
    for (Index i = 0; i < count; ++i) strip[i * cols + j] = data[j * rows + first + i];
  }
}

/// A matrix from column-major arrays; `imag` is null for a real one. It goes by strips of rows that stay in cache.
template <class T>
ExactMatrix from_column_major(const T* real, const T* imag, Index rows, Index cols, const std::string& name) {
  constexpr Index strip_rows = 16;
  ExactMatrix::Builder builder(cols, rows * cols - std::count(real, real + rows * cols, T(0)));
  std::vector<T> real_strip;
  std::vector<T> imag_strip;
  for (Index first = 0; first < rows; first += strip_rows) {
    const Index count = std::min(strip_rows, rows - first);
    gather_rows(real, rows, cols, first, count, real_strip);
    if (imag != nullptr) gather_rows(imag, rows, cols, first, count, imag_strip);
    for (Index i = 0; i < count; ++i) {
      if constexpr (std::is_same_v<T, double>) {
        const std::span<const double> row(real_strip.data() + i * cols, cols);
        if (imag == nullptr && std::ranges::all_of(row, [](double x) { return std::isfinite(x); })) {
          builder.add_row(row);
          continue;
        }
      }
      for (Index j = 0; j < cols; ++j) {
        Surd x = stored_entry(real_strip[i * cols + j], name, first + i, j);
        if (imag == nullptr) {
          builder.add(j, std::move(x));
        } else {
          builder.add(j, Exact(std::move(x), stored_entry(imag_strip[i * cols + j], name, first + i, j)));
        }
      }
      builder.end_row();
    }
  }
  return std::move(builder).finish();
}

}  // namespace hypocert::detail
