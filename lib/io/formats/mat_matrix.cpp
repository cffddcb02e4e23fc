#include "io/formats/mat_matrix.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>

#include "hypocert/io/read_options.hpp"
#include "io/formats/dense_buffer.hpp"

namespace hypocert::detail {
namespace {

[[noreturn]] void reject_damaged(const std::string& name, const char* cause) {
  throw InputError(fmt::format("{} is damaged: {}", name, cause));
}

template <class T>
struct StoredParts {
  const T* real = nullptr;
  const T* imag = nullptr;
};

template <class T>
StoredParts<T> stored_parts(const void* data, bool is_complex, const std::string& name) {
  StoredParts<T> parts{static_cast<const T*>(data)};
  if (is_complex && data != nullptr) {
    const auto* split = static_cast<const mat_complex_split_t*>(data);
    parts = {static_cast<const T*>(split->Re), static_cast<const T*>(split->Im)};
  }
  if (parts.real == nullptr || (is_complex && parts.imag == nullptr)) reject_damaged(name, "its values are missing");
  return parts;
}

/// The count of entries, which is jc[cols]: the arrays may be longer.
std::size_t checked_entry_count(const mat_sparse_t* sparse, std::size_t rows, std::size_t cols,
                                const std::string& name) {
  if (sparse == nullptr || sparse->jc == nullptr || sparse->njc != cols + 1 || sparse->jc[0] != 0 ||
      !std::is_sorted(sparse->jc, sparse->jc + cols + 1)) {
    reject_damaged(name, "its column starts do not fit its size");
  }
  const std::size_t count = sparse->jc[cols];
  if (count > sparse->nir || count > sparse->ndata || (count > 0 && sparse->ir == nullptr)) {
    reject_damaged(name, "it has fewer entries than its columns need");
  }
  if (std::any_of(sparse->ir, sparse->ir + count, [&](std::size_t row) { return row >= rows; })) {
    reject_damaged(name, "a row index lies outside the matrix");
  }
  return count;
}

template <class T>
ExactMatrix mat_sparse(const matvar_t& variable, Index rows, Index cols, const std::string& name) {
  const auto* sparse = static_cast<const mat_sparse_t*>(variable.data);
  const std::size_t count = checked_entry_count(sparse, rows, cols, name);
  if (count == 0) return ExactMatrix(rows, cols);
  const auto [real, imag] = stored_parts<T>(sparse->data, variable.isComplex != 0, name);
  std::vector<ExactMatrix::Triplet> entries;
  entries.reserve(count);
  for (Index j = 0; j < cols; ++j) {
    for (std::size_t k = sparse->jc[j]; k < sparse->jc[j + 1]; ++k) {
      const Index i = sparse->ir[k];
      const Surd imaginary = imag == nullptr ? Surd() : stored_entry(imag[k], name, i, j);
      entries.push_back({i, j, Exact(stored_entry(real[k], name, i, j), imaginary)});
    }
  }
  return {rows, cols, std::move(entries)};
}

template <class T>
ExactMatrix mat_typed(const matvar_t& variable, const std::string& name) {
  const auto rows = static_cast<Index>(variable.dims[0]);
  const auto cols = static_cast<Index>(variable.dims[1]);
  if (variable.class_type == MAT_C_SPARSE) return mat_sparse<T>(variable, rows, cols, name);
  if (variable.nbytes < rows * cols * sizeof(T)) reject_damaged(name, "it has fewer values than its size needs");
  const auto [real, imag] = stored_parts<T>(variable.data, variable.isComplex != 0, name);
  return from_column_major(real, imag, rows, cols, name);
}

}  // namespace

bool is_numeric_matrix(const matvar_t& variable) {
  return variable.class_type >= MAT_C_SPARSE && variable.class_type <= MAT_C_UINT64 && variable.rank == 2 &&
         variable.dims != nullptr;
}

void require_numeric_matrix(const matvar_t& variable, const std::string& name) {
  if (variable.rank > 2) throw InputError(fmt::format("{} has {} dimensions, but a matrix has 2", name, variable.rank));
  if (!is_numeric_matrix(variable))
    throw InputError(name + " is not a numeric matrix, but text, a cell, a struct or an object");
  const std::size_t rows = variable.dims[0];
  const std::size_t cols = variable.dims[1];
  if (std::max(rows, cols) > static_cast<std::size_t>(ExactMatrix::max_size)) {
    throw LimitError(fmt::format("{} has size {} x {}, past the limit of {} rows or columns", name, rows, cols,
                                 ExactMatrix::max_size));
  }
  if (variable.class_type != MAT_C_SPARSE && rows * cols > FileLimits::dense_entries) {
    throw LimitError(fmt::format("{} has size {} x {}, past the limit of {} dense entries", name, rows, cols,
                                 FileLimits::dense_entries));
  }
}

ExactMatrix mat_matrix(const matvar_t& variable, const std::string& name) {
  if (variable.dims[0] == 0 || variable.dims[1] == 0) {
    return ExactMatrix(static_cast<Index>(variable.dims[0]), static_cast<Index>(variable.dims[1]));
  }
  switch (variable.data_type) {
    case MAT_T_DOUBLE:
      return mat_typed<double>(variable, name);
    case MAT_T_SINGLE:
      return mat_typed<float>(variable, name);
    case MAT_T_INT8:
      return mat_typed<std::int8_t>(variable, name);
    case MAT_T_UINT8:
      return mat_typed<std::uint8_t>(variable, name);
    case MAT_T_INT16:
      return mat_typed<std::int16_t>(variable, name);
    case MAT_T_UINT16:
      return mat_typed<std::uint16_t>(variable, name);
    case MAT_T_INT32:
      return mat_typed<std::int32_t>(variable, name);
    case MAT_T_UINT32:
      return mat_typed<std::uint32_t>(variable, name);
    case MAT_T_INT64:
      return mat_typed<std::int64_t>(variable, name);
    case MAT_T_UINT64:
      return mat_typed<std::uint64_t>(variable, name);
    default:
      reject_damaged(name, "its values have no numeric type");
  }
}

}  // namespace hypocert::detail
