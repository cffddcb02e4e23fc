#include "hypocert/system/exact_matrix.hpp"

#ifdef __linux__
#include <sys/mman.h>
#endif

#include <algorithm>
#include <memory>
#include <numeric>

namespace hypocert {
namespace {

void require_size(Index size) {
  if (size < 0) throw InputError("a matrix cannot have a negative size");
  if (size > ExactMatrix::max_size) {
    throw LimitError("a matrix with " + std::to_string(size) + " rows or columns is past the limit of " +
                     std::to_string(ExactMatrix::max_size));
  }
}

/// Asks for huge pages within a large block. Page faults are most of the time of filling it otherwise.
template <class T>
void reserve_in_huge_pages(std::vector<T>& values, std::size_t count) {
  values.reserve(count);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  void* start = values.data();
  std::size_t bytes = count * sizeof(T);
  if (std::align(huge_page, huge_page, start, bytes) != nullptr)
    madvise(start, bytes - bytes % huge_page, MADV_HUGEPAGE);
#endif
}

ExactMatrix from_triplets(Index rows, Index cols, std::vector<ExactMatrix::Triplet> entries) {
  require_size(rows);
  for (const auto& entry : entries) {
    if (entry.row < 0 || entry.row >= rows || entry.col < 0 || entry.col >= cols) {
      throw InputError(entry_name("entry ", entry.row, entry.col) + " lies outside the matrix");
    }
  }
  // The entries stay where they are, and their numbers are dealt into rows.
  std::vector<std::size_t> ends(rows + 1);
  for (const auto& entry : entries) ++ends[entry.row + 1];
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<std::pair<Index, std::size_t>> order(entries.size());
  for (std::size_t k = 0; k < entries.size(); ++k) order[ends[entries[k].row]++] = {entries[k].col, k};
  ExactMatrix::Builder builder(cols, entries.size());
  auto next = order.begin();
  for (Index i = 0; i < rows; ++i) {
    const auto end = order.begin() + static_cast<Index>(ends[i]);
    std::sort(next, end);
    while (next != end) {
      const Index col = next->first;
      Exact sum = std::move(entries[next->second].value);
      while (++next != end && next->first == col) sum += entries[next->second].value;
      builder.add(col, sum);
    }
    builder.end_row();
  }
  return std::move(builder).finish();
}

}  // namespace

std::string entry_name(const std::string& matrix, Index row, Index col) {
  return matrix + "(" + std::to_string(row + 1) + ", " + std::to_string(col + 1) + ")";
}

ExactMatrix::Builder::Builder(Index cols, std::size_t nonzeros) {
  require_size(cols);
  storage_.cols = cols;
  reserve_in_huge_pages(storage_.columns, nonzeros);
  reserve_in_huge_pages(storage_.real, nonzeros);
}

void ExactMatrix::Builder::add(Index col, const Exact& value) {
  if (value.imag().is_zero()) return add(col, value.real());
  storage_.imag.resize(storage_.real.size());
  push(col, Surd(value.real()));
  storage_.imag.push_back(value.imag());
}

void ExactMatrix::Builder::end_row() {
  require_size(++storage_.rows);
  storage_.starts.push_back(storage_.columns.size());
  last_ = -1;
}

void ExactMatrix::Builder::add_row(std::span<const double> values) {
  if (last_ >= 0 || std::ssize(values) != storage_.cols) reject_column();
  for (std::int32_t col = 0; col < storage_.cols; ++col) {
    if (values[col] == 0) continue;
    storage_.columns.push_back(col);
    storage_.real.emplace_back(values[col]);
  }
  if (!storage_.imag.empty()) storage_.imag.resize(storage_.real.size());
  end_row();
}

ExactMatrix ExactMatrix::Builder::finish() && {
  if (last_ >= 0) throw InputError("the last row of the matrix was not ended");
  return ExactMatrix(std::make_shared<const Storage>(std::move(storage_)));
}

void ExactMatrix::Builder::reject_column() { throw InputError("the columns of a row must ascend within the matrix"); }

void ExactMatrix::reject_entry(Index row, Index col) {
  throw InputError(entry_name("entry ", row, col) + " is not finite (NaN or infinity)");
}

ExactMatrix::ExactMatrix(Index rows, Index cols) : ExactMatrix(from_triplets(rows, cols, {})) {}

ExactMatrix::ExactMatrix(Index rows, Index cols, std::vector<Triplet> entries)
    : ExactMatrix(from_triplets(rows, cols, std::move(entries))) {}

ExactMatrix::ExactMatrix(std::initializer_list<std::initializer_list<Exact>> rows) {
  const Index width = rows.size() == 0 ? 0 : std::ssize(*rows.begin());
  Builder builder(width);
  for (const auto& entries : rows) {
    if (std::ssize(entries) != width) throw InputError("the rows of a matrix differ in length");
    Index col = 0;
    for (const Exact& entry : entries) builder.add(col++, entry);
    builder.end_row();
  }
  *this = std::move(builder).finish();
}

ExactMatrix ExactMatrix::identity(Index n) {
  Builder builder(n);
  for (Index i = 0; i < n; ++i) {
    builder.add(i, Surd(1));
    builder.end_row();
  }
  return std::move(builder).finish();
}

bool ExactMatrix::is_diagonal() const {
  for (Index i = 0; i < rows(); ++i) {
    for (const auto k : row(i)) {
      if (column(k) != i) return false;
    }
  }
  return true;
}

bool ExactMatrix::is_identity() const { return rows() == cols() && is_diagonal() && *this == identity(rows()); }

bool ExactMatrix::has_roots() const {
  const auto rational = [](const Surd& x) { return x.is_double() || x.is_rational(); };
  return !std::ranges::all_of(storage_->real, rational) || !std::ranges::all_of(storage_->imag, rational);
}

Exact ExactMatrix::operator()(Index row, Index col) const {
  if (row < 0 || row >= rows() || col < 0 || col >= cols()) {
    throw InputError(entry_name("entry ", row, col) + " lies outside the matrix");
  }
  const std::int32_t* columns = storage_->columns.data();
  const auto [first, last] = this->row(row);
  const std::size_t k = std::lower_bound(columns + first, columns + last, col) - columns;
  return k < last && column(k) == col ? value(k) : Exact();
}

std::vector<ExactMatrix::Triplet> ExactMatrix::triplets() const {
  std::vector<Triplet> entries;
  entries.reserve(nonzeros());
  for (Index i = 0; i < rows(); ++i) {
    for (const auto k : row(i)) entries.push_back({i, column(k), value(k)});
  }
  return entries;
}

ExactMatrix ExactMatrix::flipped(bool conjugate) const {
  Storage result;
  result.rows = cols();
  result.cols = rows();
  result.starts.assign(cols() + 1, 0);
  for (const auto col : storage_->columns) ++result.starts[col + 1];
  std::partial_sum(result.starts.begin(), result.starts.end(), result.starts.begin());
  result.columns.resize(nonzeros());
  result.real.resize(nonzeros());
  result.imag.resize(storage_->imag.size());
  std::vector<std::size_t> next = result.starts;
  for (Index i = 0; i < rows(); ++i) {
    for (const auto k : row(i)) {
      const std::size_t place = next[column(k)]++;
      result.columns[place] = static_cast<std::int32_t>(i);
      result.real[place] = real(k);
      if (!is_real()) result.imag[place] = conjugate ? -imag(k) : imag(k);
    }
  }
  return ExactMatrix(std::make_shared<const Storage>(std::move(result)));
}

ExactMatrix ExactMatrix::transpose() const { return flipped(false); }

ExactMatrix ExactMatrix::adjoint() const { return flipped(true); }

ExactMatrix ExactMatrix::select_rows(std::span<const Index> rows) const {
  Builder builder(cols());
  for (const Index i : rows) {
    if (i < 0 || i >= this->rows()) throw InputError("a selected row or column lies outside the matrix");
    for (const auto k : row(i)) builder.add(column(k), value(k));
    builder.end_row();
  }
  return std::move(builder).finish();
}

ExactMatrix ExactMatrix::select_columns(std::span<const Index> cols) const {
  return transpose().select_rows(cols).transpose();
}

bool operator==(const ExactMatrix& a, const ExactMatrix& b) {
  const auto& x = *a.storage_;
  const auto& y = *b.storage_;
  return x.cols == y.cols && x.starts == y.starts && x.columns == y.columns && x.real == y.real && x.imag == y.imag;
}

}  // namespace hypocert
