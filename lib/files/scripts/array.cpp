#include "files/scripts/array.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace hypocert::detail::script {
namespace {

double count_of(Index rows, Index cols) { return static_cast<double>(rows) * static_cast<double>(cols); }

[[noreturn]] void reject_shapes(const Array& a, const Array& b, const char* what) {
  throw InputError(fmt::format("matrices of sizes {} and {} cannot be {}", a.shape(), b.shape(), what));
}

/// Whether function(0, 0) is 0, so that only nonzeros need it.
bool keeps_zero(const std::function<Number()>& at_zero) try {
  return is_zero_number(at_zero());
} catch (const InputError&) {
  return false;
}

using SparseRow = std::map<Index, Number>;

/// target += factor * source, exactly.
template <class Row>
void add_multiple(Arithmetic& work, SparseRow& target, const Number& factor, const Row& source) {
  for (const auto& [col, value] : source) {
    Number term = work.multiply(factor, value);
    const auto found = target.find(col);
    if (found == target.end()) {
      target.emplace(col, std::move(term));
    } else if (found->second = work.add(found->second, term); is_zero_number(found->second)) {
      target.erase(found);
    }
  }
}

/// Makes column k of `rows` a unit vector, by a pivot that is free of the parameter.
void eliminate(Arithmetic& work, std::vector<SparseRow>& rows, Index k) {
  const auto holds = [k](const SparseRow& row) { return row.contains(k); };
  const auto is_pivot = [&](const SparseRow& row) { return holds(row) && row.at(k).size() == 1; };
  work.spend(static_cast<double>(rows.size()) / 8);
  auto pivot = std::find_if(rows.begin() + k, rows.end(), is_pivot);
  if (pivot == rows.end()) pivot = std::find_if(rows.begin() + k, rows.end(), holds);
  if (pivot == rows.end()) throw InputError("the matrix to invert is singular");
  SparseRow unit;
  add_multiple(work, unit, work.divide({1}, pivot->at(k)), *pivot);
  *pivot = std::move(rows[k]);
  rows[k].clear();
  for (SparseRow& row : rows) {
    if (!holds(row)) continue;
    work.spend(static_cast<double>(unit.size()));
    add_multiple(work, row, negated(row.at(k)), unit);
  }
  rows[k] = std::move(unit);
}

}  // namespace

Array::Array(Number scalar) : rows_(1), cols_(1) { set(0, 0, std::move(scalar)); }

double Array::nonzeros() const {
  double count = 0;
  for (const Row& entries : rows_) count += static_cast<double>(entries.size());
  return count;
}

std::string Array::shape() const { return fmt::format("{} x {}", rows(), cols_); }

Number Array::at(Index i, Index j) const {
  const auto found = std::ranges::lower_bound(row(i), j, {}, &Entry::col);
  return found != row(i).end() && found->col == j ? found->value : Number{0};
}

void Array::set(Index i, Index j, Number value) {
  Row& entries = rows_[static_cast<std::size_t>(i)];
  const auto found = std::ranges::lower_bound(entries, j, {}, &Entry::col);
  if (found == entries.end() || found->col != j) {
    if (!is_zero_number(value)) entries.insert(found, {j, std::move(value)});
  } else if (is_zero_number(value)) {
    entries.erase(found);
  } else {
    found->value = std::move(value);
  }
}

void Array::grow(Arithmetic& work, Index rows, Index cols) {
  if (rows < 0 || cols < 0) throw InputError("a size is negative");
  if (std::max(rows, cols) > ExactMatrix::max_size) {
    throw LimitError(
        fmt::format("a {} x {} matrix is past the limit of {} rows or columns", rows, cols, ExactMatrix::max_size));
  }
  cols_ = std::max(cols_, cols);
  if (rows <= this->rows()) return;
  work.spend(static_cast<double>(rows - this->rows()) / 4);
  rows_.resize(static_cast<std::size_t>(rows));
}

Array tabulated(Arithmetic& work, Index rows, Index cols, const std::function<Number(Index, Index)>& entry) {
  Array result(work, rows, cols);
  work.spend(count_of(rows, cols));
  for (Index i = 0; i < rows; ++i) {
    for (Index j = 0; j < cols; ++j) result.set(i, j, work.rounded(entry(i, j)));
  }
  return result;
}

Array mapped(Arithmetic& work, const Array& a, const Unary& function) {
  if (a.size() == 1 || !keeps_zero([&] { return function({0}); })) {
    return tabulated(work, a.rows(), a.cols(), [&](Index i, Index j) { return function(a.at(i, j)); });
  }
  Array result(work, a.rows(), a.cols());
  work.spend(a.nonzeros());
  a.for_each([&](Index i, Index j, const Number& x) { result.set(i, j, work.rounded(function(x))); });
  return result;
}

Array combined(Arithmetic& work, const Array& a, const Array& b, const Binary& function) {
  if (b.size() == 1) return mapped(work, a, [&, y = b.at(0)](const Number& x) { return function(x, y); });
  if (a.size() == 1) return mapped(work, b, [&, x = a.at(0)](const Number& y) { return function(x, y); });
  const Index rows = a.rows() == 1 ? b.rows() : a.rows();
  const Index cols = a.cols() == 1 ? b.cols() : a.cols();
  if ((b.rows() != rows && b.rows() != 1) || (b.cols() != cols && b.cols() != 1)) {
    reject_shapes(a, b, "combined entry by entry");
  }
  const auto entry = [&](Index i, Index j) {
    return function(a.at(i % a.rows(), j % a.cols()), b.at(i % b.rows(), j % b.cols()));
  };
  if (a.rows() != b.rows() || a.cols() != b.cols() || !keeps_zero([&] { return function({0}, {0}); })) {
    return tabulated(work, rows, cols, entry);
  }
  Array result(work, rows, cols);
  work.spend(a.nonzeros() + b.nonzeros());
  for (Index i = 0; i < rows; ++i) {
    Indices places;
    for (const Array* side : {&a, &b})
      std::ranges::transform(side->row(i), std::back_inserter(places), &Array::Entry::col);
    std::ranges::sort(places);
    places.erase(std::unique(places.begin(), places.end()), places.end());
    for (const Index j : places) result.set(i, j, work.rounded(entry(i, j)));
  }
  return result;
}

Array transposed(Arithmetic& work, const Array& a) {
  Array result(work, a.cols(), a.rows());
  work.spend(a.nonzeros());
  a.for_each([&](Index i, Index j, const Number& x) { result.set(j, i, x); });
  return result;
}

Array reshaped(Arithmetic& work, const Array& a, Index rows, Index cols) {
  Array result(work, rows, cols);
  if (result.size() != a.size()) reject_shapes(a, result, "reshaped into each other");
  transposed(work, a).for_each([&](Index j, Index i, const Number& x) {
    const Index k = j * a.rows() + i;
    result.set(k % rows, k / rows, x);
  });
  return result;
}

Array selected(Arithmetic& work, const Array& a, const Indices& rows, const Indices& cols) {
  Array result(work, std::ssize(rows), std::ssize(cols));
  work.spend(static_cast<double>(cols.size()));
  std::multimap<Index, Index> targets;
  for (Index j = 0; j < result.cols(); ++j) targets.emplace(cols[j], j);
  for (Index i = 0; i < result.rows(); ++i) {
    std::map<Index, const Number*> sorted;
    for (const auto& [col, value] : a.row(rows[i])) {
      for (auto [next, last] = targets.equal_range(col); next != last; ++next) sorted.emplace(next->second, &value);
    }
    work.spend(static_cast<double>(sorted.size()) + static_cast<double>(a.row(rows[i]).size()) / 16);
    for (const auto& [j, value] : sorted) result.set(i, j, *value);
  }
  return result;
}

Array unit_diagonal(Arithmetic& work, Index rows, Index cols, Index k) {
  Array result(work, rows, cols);
  work.spend(static_cast<double>(rows));
  for (Index i = std::max<Index>(0, -k); i < rows && i + k < cols; ++i) result.set(i, i + k, {1});
  return result;
}

Array joined(Arithmetic& work, const std::vector<const Array*>& blocks, Join direction) {
  Array result;
  for (const Array* block : blocks) {
    if (direction == Join::beside && block->rows() != blocks[0]->rows())
      reject_shapes(*blocks[0], *block, "put side by side");
    if (direction == Join::below && block->cols() != blocks[0]->cols()) reject_shapes(*blocks[0], *block, "stacked");
    const Index top = direction == Join::beside ? 0 : result.rows();
    const Index left = direction == Join::below ? 0 : result.cols();
    result.grow(work, top + block->rows(), left + block->cols());
    work.spend(block->nonzeros() + static_cast<double>(block->rows()) / 16);
    block->for_each([&](Index i, Index j, const Number& x) { result.set(top + i, left + j, x); });
  }
  return result;
}

Array product(Arithmetic& work, const Array& a, const Array& b) {
  if (a.cols() != b.rows()) reject_shapes(a, b, "multiplied");
  double terms = a.nonzeros();
  work.spend(terms / 16);
  a.for_each([&](Index, Index k, const Number&) { terms += static_cast<double>(b.row(k).size()); });
  work.spend(terms);
  Array result(work, a.rows(), b.cols());
  for (Index i = 0; i < a.rows(); ++i) {
    SparseRow sum;
    for (const auto& [k, factor] : a.row(i)) add_multiple(work, sum, factor, b.row(k));
    for (auto& [j, value] : sum) result.set(i, j, work.rounded(std::move(value)));
  }
  return result;
}

Array kronecker_product(Arithmetic& work, const Array& a, const Array& b) {
  Array result(work, a.rows() * b.rows(), a.cols() * b.cols());
  work.spend(a.nonzeros() * (b.nonzeros() + static_cast<double>(b.rows()) / 16));
  a.for_each([&](Index i, Index j, const Number& x) {
    b.for_each([&](Index k, Index l, const Number& y) {
      result.set(i * b.rows() + k, j * b.cols() + l, work.rounded(work.multiply(x, y)));
    });
  });
  return result;
}

Array solved(Arithmetic& work, const Array& a, const Array& b) {
  const Index n = a.rows();
  if (a.cols() != n) throw InputError(fmt::format("the matrix to invert is {}, not square", a.shape()));
  if (b.rows() != n) reject_shapes(a, b, "divided");
  std::vector<SparseRow> rows(static_cast<std::size_t>(n));
  joined(work, {&a, &b}, Join::beside).for_each([&](Index i, Index j, const Number& x) { rows[i].emplace(j, x); });
  for (Index k = 0; k < n; ++k) eliminate(work, rows, k);
  Array result(work, n, b.cols());
  for (Index i = 0; i < n; ++i) {
    for (auto& [j, value] : rows[i]) {
      if (j >= n) result.set(i, j - n, work.rounded(std::move(value)));
    }
  }
  return result;
}

Array matrix_power(Arithmetic& work, const Array& a, Index exponent) {
  if (a.rows() != a.cols()) throw InputError(fmt::format("a {} matrix has no powers", a.shape()));
  Array result = unit_diagonal(work, a.rows(), a.rows());
  Array square = exponent < 0 ? solved(work, a, result) : a;
  for (Index rest = std::abs(exponent); rest > 0; rest /= 2) {
    if (rest % 2 == 1) result = product(work, result, square);
    if (rest > 1) square = product(work, square, square);
  }
  return result;
}

std::vector<ExactMatrix> coefficients_of(const Array& a) {
  std::vector<std::vector<ExactMatrix::Triplet>> terms(1);
  a.for_each([&](Index i, Index j, const Number& x) {
    terms.resize(std::max(terms.size(), x.size()));
    for (std::size_t k = 0; k < x.size(); ++k) terms[k].push_back({i, j, x[k]});
  });
  std::vector<ExactMatrix> matrices;
  matrices.reserve(terms.size());
  for (auto& entries : terms) matrices.emplace_back(a.rows(), a.cols(), std::move(entries));
  return matrices;
}

}  // namespace hypocert::detail::script
