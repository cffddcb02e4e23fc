#pragma once

// One numeric variable of a MAT file.

#include <matio.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "hypocert/system/exact_matrix.hpp"

namespace hypocert::detail {

/// Stored numbers of one type, in the byte order of this machine.
struct MatNumbers {
  matio_types type = MAT_T_DOUBLE;
  std::vector<char> bytes{};

  /// The bytes of one number; 1 for a type that is none.
  std::size_t width() const;
  /// As sizes or indices. One that is negative, or no integer, becomes 2^32 - 1, which no matrix allows.
  std::vector<std::uint32_t> indices() const;
};

/// A matrix as every version stores it: by columns, and if sparse with the row of each value.
struct MatArray {
  std::size_t rows = 0;
  std::size_t cols = 0;
  MatNumbers real{};
  std::optional<MatNumbers> imag{};
  bool is_sparse = false;
  std::vector<std::uint32_t> row_indices{};
  std::vector<std::uint32_t> column_starts{};
};

bool is_numeric_matrix(const matvar_t& variable);

/// Throws InputError for a variable that is `kind`, such as "text".
[[noreturn]] void reject_other_kind(const std::string& name, const std::string& kind);

/// Throws unless these are the sizes of a matrix within the limits.
void require_matrix_size(const std::vector<std::size_t>& sizes, bool sparse, const std::string& name);

/// The exact values of a numeric matrix whose data matio has read, or of an array, which is left as it is.
ExactMatrix mat_matrix(const matvar_t& variable, const std::string& name);
ExactMatrix mat_matrix(MatArray& array, const std::string& name);

}  // namespace hypocert::detail
