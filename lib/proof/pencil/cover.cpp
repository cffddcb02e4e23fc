// Bounding a nullity by the sparsity pattern.

#include <numeric>

#include "proof/pencil/nullity.hpp"

namespace hypocert::detail {
namespace {

/// Where a block bidiagonal matrix has its nonzeros, with the members of ExactMatrix that tell that.
class ChainPattern {
 public:
  ChainPattern(const MatrixPencil& pencil, Index blocks, bool closed) : cols_(blocks * pencil.E.cols()) {
    if (cols_ > std::numeric_limits<std::int32_t>::max()) throw LimitError("a chain of the pencil is too long");
    columns_.reserve(blocks * (pencil.E.nonzeros() + pencil.A.nonzeros()));
    for_each_chain_row(
        pencil, blocks, closed,
        [&](const ExactMatrix& matrix, std::size_t k, Index offset) {
          columns_.push_back(static_cast<std::int32_t>(offset + matrix.column(k)));
        },
        [&] { starts_.push_back(columns_.size()); });
  }

  Index rows() const { return std::ssize(starts_) - 1; }
  Index cols() const { return cols_; }
  Positions row(Index i) const { return {starts_[i], starts_[i + 1]}; }
  Index column(std::size_t k) const { return columns_[k]; }

 private:
  Index cols_;
  std::vector<std::size_t> starts_{0};
  std::vector<std::int32_t> columns_;
};

/// A largest matching of rows to columns along nonzeros, by depth-first searches that look ahead (Pothen and Fan).
class PatternMatching {
 public:
  PatternMatching(const ChainPattern& pattern, const Meter& meter) : pattern_(pattern), row_of_(pattern.cols(), -1) {
    std::vector<Index> free_rows(pattern.rows());
    std::iota(free_rows.begin(), free_rows.end(), 0);
    do {
      meter.check_time();
      visited_.assign(pattern.cols(), 0);
    } while (std::erase_if(free_rows, [&](Index row) { return augment(row); }) > 0);
  }

  /// The columns that the last, vain searches met. They and the other matched rows cover all nonzeros (Konig).
  std::vector<Index> cover() const {
    std::vector<Index> columns;
    for (Index j = 0; j < pattern_.cols(); ++j) {
      if (visited_[j] != 0) columns.push_back(j);
    }
    return columns;
  }

 private:
  /// A row on the path, and the position of its next nonzero.
  struct Stop {
    Index row;
    std::size_t next;
  };

  /// Starts a row at a free column if it has one.
  Stop enter(Index row) const {
    for (const auto k : pattern_.row(row)) {
      if (row_of_[pattern_.column(k)] < 0) return {row, k};
    }
    return {row, pattern_.row(row).first};
  }

  bool augment(Index start) {
    std::vector<Stop> path{enter(start)};
    while (!path.empty()) {
      Stop& stop = path.back();
      if (stop.next == pattern_.row(stop.row).last) {
        path.pop_back();
        continue;
      }
      const Index col = pattern_.column(stop.next++);
      if (row_of_[col] < 0) {
        for (const auto& [row, next] : path) row_of_[pattern_.column(next - 1)] = row;
        return true;
      }
      if (std::exchange(visited_[col], 1) == 0) path.push_back(enter(row_of_[col]));
    }
    return false;
  }

  const ChainPattern& pattern_;
  std::vector<Index> row_of_;
  std::vector<char> visited_;
};

Index rank_under_cover(const ChainPattern& pattern, const std::vector<Index>& cover) {
  std::vector<char> covered(pattern.cols());
  for (const Index j : cover) covered[j] = 1;
  Index rank = std::ssize(cover);
  for (Index i = 0; i < pattern.rows(); ++i) {
    auto [k, last] = pattern.row(i);
    while (k < last && covered[pattern.column(k)] != 0) ++k;
    rank += k < last ? 1 : 0;
  }
  return rank;
}

}  // namespace

std::optional<NullityBound> bound_by_pattern(const MatrixPencil& pencil, Index blocks, bool closed, Index wanted,
                                             const Meter& meter) {
  const auto per_block = 4 * (pencil.E.nonzeros() + pencil.A.nonzeros()) + 32 * (pencil.E.rows() + pencil.E.cols());
  meter.check_memory(static_cast<double>(blocks) * static_cast<double>(per_block));
  const ChainPattern pattern(pencil, blocks, closed);
  NullityBound bound{blocks, PatternMatching(pattern, meter).cover()};
  if (pattern.cols() - rank_under_cover(pattern, bound.cover) < wanted) return std::nullopt;
  return bound;
}

}  // namespace hypocert::detail
