#include "verifier/cholesky.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "verifier/bounds.hpp"
#include "verifier/sizes.hpp"

namespace hypocert::verifier {
namespace {

/// A multiple of 2^-120, as a product of two entries of the factor is.
using Wide = __int128_t;

/// No entry of the factor is larger: this stands for 2.
constexpr Wide largest_entry = Wide{1} << 61;

/// Within 2 units of an entry, which must have a size of at most 4.
Wide to_wide(const Part& part) {
  require(abs(part.value) <= 4 && part.error <= power_of_two(-120), "a scaled entry is larger than 4");
  const mpz_class units = (part.value.get_num() << 120) / part.value.get_den();
  const mpz_class high = units >> 62;
  return Wide{high.get_si()} * (Wide{1} << 62) + mpz_class(units - (high << 62)).get_si();
}

std::int64_t root_rounded_down(Wide x) {
  const mpz_class square = (mpz_class(static_cast<long>(x >> 62)) << 62) + static_cast<long>(x % (Wide{1} << 62));
  return mpz_class(sqrt(square)).get_si();
}

/// Computes the factor L row by row. The squares of a row add up to at most 4, so no sum of products can overflow.
class IntegerCholesky {
 public:
  explicit IntegerCholesky(const Matrix& T)
      : T_(T), parent_(T.cols, -1), seen_in_(T.cols, -1), counts_(T.cols), columns_(T.cols), sums_(T.cols) {
    double entries = 0;
    std::vector<long> below(T.cols);
    for (long i = 0; i < T.cols; ++i) {
      const std::vector<long> pattern = pattern_of(i);
      for (const long j : pattern) ++below[j];
      counts_[i] = std::ssize(pattern);
      entries += static_cast<double>(pattern.size());
      require_room(128 * entries);
    }
    for (long j = 0; j < T.cols; ++j) {
      counts_[j] += below[j];
      columns_[j].reserve(below[j]);
    }
    std::ranges::fill(seen_in_, -1);
  }

  /// Each residual off the diagonal is below 2^61 + 2 units, and the diagonal one is at least the shift less 2.
  void add_row(long i) {
    for (const Part& part : enclose(T_.rows[i], 200)) {
      if (part.col <= i) sums_[part.col] = to_wide(part);
    }
    Wide pivot = std::exchange(sums_[i], 0) - (counts_[i] + 1) * 2 * largest_entry;
    for (const long j : pattern_of(i)) {
      const Wide quotient = std::exchange(sums_[j], 0) / diagonal_[j];
      require(quotient >= -largest_entry && quotient <= largest_entry && pivot > quotient * quotient, not_positive);
      const auto entry = static_cast<std::int64_t>(quotient);
      pivot -= quotient * quotient;
      for (const auto& [row, value] : columns_[j]) sums_[row] -= Wide{entry} * value;
      columns_[j].emplace_back(i, entry);
    }
    require(pivot > 0, not_positive);
    diagonal_.push_back(root_rounded_down(pivot));
  }

 private:
  static constexpr const char* not_positive = "a pivot of the Cholesky factor is not positive";

  /// The ascending columns before i in which row i of L can be nonzero: the paths from those of T up the elimination
  /// tree, in which the parent of a column is the first row below the diagonal that it reaches.
  std::vector<long> pattern_of(long i) {
    std::vector<long> pattern;
    for (const Term& term : T_.rows[i]) {
      for (long j = term.col; j < i && std::exchange(seen_in_[j], i) != i; j = parent_[j]) {
        if (parent_[j] < 0) parent_[j] = i;
        pattern.push_back(j);
      }
    }
    std::ranges::sort(pattern);
    return pattern;
  }

  const Matrix& T_;
  std::vector<long> parent_;
  std::vector<long> seen_in_;
  std::vector<long> counts_;  // The places of L off its diagonal, in a row and in the column of that number.
  std::vector<std::vector<std::pair<long, std::int64_t>>> columns_;
  std::vector<std::int64_t> diagonal_;
  std::vector<Wide> sums_;
};

}  // namespace

void require_integer_cholesky(const Matrix& T) {
  IntegerCholesky factor(T);
  for (long i = 0; i < T.cols; ++i) factor.add_row(i);
}

}  // namespace hypocert::verifier
