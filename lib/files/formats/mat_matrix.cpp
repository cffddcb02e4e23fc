#include "files/formats/mat_matrix.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <utility>

#include "files/formats/dense_buffer.hpp"
#include "files/formats/duplicate_entries.hpp"
#include "hypocert/files/read_options.hpp"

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
  reject_duplicates(entries, name);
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

constexpr std::uint32_t no_index = std::numeric_limits<std::uint32_t>::max();

template <class T>
std::vector<std::uint32_t> indices_from(const std::vector<char>& bytes) {
  std::vector<std::uint32_t> indices(bytes.size() / sizeof(T));
  for (std::size_t k = 0; k < indices.size(); ++k) {
    T value = 0;
    std::memcpy(&value, bytes.data() + k * sizeof(T), sizeof(T));
    indices[k] = std::in_range<std::uint32_t>(value) ? static_cast<std::uint32_t>(+value) : no_index;
  }
  return indices;
}

/// The matrix with the pattern of `array` and these values. `imag` is null, or has the type and size of `real`.
ExactMatrix matrix_of_parts(MatArray& array, MatNumbers& real, MatNumbers* imag, const std::string& name) {
  std::array<std::size_t, 2> sizes{array.rows, array.cols};
  mat_complex_split_t parts{real.bytes.data(), imag != nullptr ? imag->bytes.data() : nullptr};
  mat_sparse_t sparse{};
  sparse.ir = array.row_indices.data();
  sparse.nir = array.row_indices.size();
  sparse.jc = array.column_starts.data();
  sparse.njc = array.column_starts.size();
  sparse.data = imag != nullptr ? &parts : parts.Re;
  sparse.ndata = real.bytes.size() / real.width();
  matvar_t variable{};
  variable.dims = sizes.data();
  variable.class_type = array.is_sparse ? MAT_C_SPARSE : MAT_C_DOUBLE;
  variable.data_type = real.type;
  variable.isComplex = imag != nullptr ? 1 : 0;
  variable.nbytes = real.bytes.size();
  variable.data = array.is_sparse ? &sparse : sparse.data;
  return mat_matrix(variable, name);
}

}  // namespace

bool is_numeric_matrix(const matvar_t& variable) {
  return variable.class_type >= MAT_C_SPARSE && variable.class_type <= MAT_C_UINT64 && variable.rank == 2 &&
         variable.dims != nullptr;
}

std::size_t MatNumbers::width() const {
  if (type == MAT_T_DOUBLE || type == MAT_T_INT64 || type == MAT_T_UINT64) return 8;
  if (type == MAT_T_SINGLE || type == MAT_T_INT32 || type == MAT_T_UINT32) return 4;
  return type == MAT_T_INT16 || type == MAT_T_UINT16 ? 2 : 1;
}

std::vector<std::uint32_t> MatNumbers::indices() const {
  if (type == MAT_T_INT8) return indices_from<std::int8_t>(bytes);
  if (type == MAT_T_UINT8) return indices_from<std::uint8_t>(bytes);
  if (type == MAT_T_INT16) return indices_from<std::int16_t>(bytes);
  if (type == MAT_T_UINT16) return indices_from<std::uint16_t>(bytes);
  if (type == MAT_T_INT32 || type == MAT_T_UINT32) return indices_from<std::uint32_t>(bytes);
  if (type == MAT_T_INT64 || type == MAT_T_UINT64) return indices_from<std::uint64_t>(bytes);
  std::vector<std::uint32_t> none(bytes.size() / width(), no_index);
  return none;
}

void reject_other_kind(const std::string& name, const std::string& kind) {
  throw InputError(fmt::format("{} is not a numeric matrix, but {}", name, kind));
}

void require_matrix_size(const std::vector<std::size_t>& sizes, bool sparse, const std::string& name) {
  if (sizes.size() != 2) throw InputError(fmt::format("{} has {} dimensions, but a matrix has 2", name, sizes.size()));
  const std::size_t rows = sizes[0];
  const std::size_t cols = sizes[1];
  if (std::max(rows, cols) > static_cast<std::size_t>(ExactMatrix::max_size)) {
    throw LimitError(fmt::format("{} has size {} x {}, past the limit of {} rows or columns", name, rows, cols,
                                 ExactMatrix::max_size));
  }
  if (!sparse && rows * cols > FileLimits::dense_entries) {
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

ExactMatrix mat_matrix(MatArray& array, const std::string& name) {
  if (!array.is_sparse && array.real.bytes.size() > array.rows * array.cols * array.real.width()) {
    reject_damaged(name, "it has more values than its size allows");
  }
  if (!array.imag) return matrix_of_parts(array, array.real, nullptr, name);
  MatNumbers& imag = *array.imag;
  if (imag.type == array.real.type && imag.bytes.size() == array.real.bytes.size()) {
    return matrix_of_parts(array, array.real, &imag, name);
  }
  // MATLAB stores each part in the smallest type that holds it.
  return matrix_of_parts(array, array.real, nullptr, name) +
         scaled(matrix_of_parts(array, imag, nullptr, name), Exact(0, 1));
}

}  // namespace hypocert::detail
