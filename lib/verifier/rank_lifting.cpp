#include "verifier/rank_lifting.hpp"

#include <algorithm>
#include <cstdint>
#include <deque>
#include <numeric>

#include "verifier/definite.hpp"
#include "verifier/sizes.hpp"

namespace hypocert::verifier {
namespace {

/// Integers of a size below 2^22.
using DigitRow = std::vector<std::int32_t>;
using DigitMatrix = std::vector<DigitRow>;

/// Over the length of `b`.
std::int64_t digit_product(const DigitRow& a, const DigitRow& b) {
  std::int64_t even = 0;
  std::int64_t odd = b.size() % 2 == 1 ? std::int64_t{a[b.size() - 1]} * b.back() : 0;
  for (std::size_t k = 1; k < b.size(); k += 2) {
    even += std::int64_t{a[k - 1]} * b[k - 1];
    odd += std::int64_t{a[k]} * b[k];
  }
  return even + odd;
}

/// A real matrix with its rows scaled to integers, as the sum of p^s digits[s].
struct Expansion {
  std::vector<DigitMatrix> digits;
  /// For each row, 1 more than its squared length.
  std::vector<mpz_class> squares;
};

Expansion expand(const Matrix& H, long p) {
  Expansion result{{DigitMatrix(H.cols, DigitRow(H.cols))}, {}};
  for (long i = 0; i < H.cols; ++i) {
    mpz_class denominator = 1;
    for (const Term& x : H.rows[i]) denominator = lcm(denominator, x.value.get_den());
    result.squares.emplace_back(1);
    for (const Term& x : H.rows[i]) {
      require(x.root == 0, "the matrix holds a square root");
      mpz_class rest = x.value.get_num() * (denominator / x.value.get_den());
      result.squares[i] += rest * rest;
      for (std::size_t s = 0; rest != 0; ++s, rest /= p) {
        require_room(32.0 * static_cast<double>((s + 1) * H.cols * H.cols));
        if (s == result.digits.size()) result.digits.emplace_back(H.cols, DigitRow(H.cols));
        result.digits[s][i][x.col] = static_cast<std::int32_t>(mpz_class(rest % p).get_si());
      }
    }
  }
  return result;
}

/// The least k for which p^k exceeds the product of the lengths of any `size` rows.
long digits_needed(std::vector<mpz_class> squares, long size, long p) {
  std::ranges::sort(squares, std::greater<>());
  const mpz_class bound = std::accumulate(squares.begin(), squares.begin() + size, mpz_class(1), std::multiplies<>());
  long count = 0;
  for (mpz_class power = 1; power <= bound; power *= p * p) ++count;
  return count;
}

/// The inverse modulo p of the leading r x r block, by Gauss and Jordan. It only suggests digits.
DigitMatrix inverse_modulo(const DigitMatrix& H, long r, long p) {
  std::vector<std::vector<std::int64_t>> table;
  for (long i = 0; i < r; ++i) {
    table.emplace_back(H[i].begin(), H[i].begin() + r).resize(2 * r);
    table[i][r + i] = 1;
  }
  for (long k = 0; k < r; ++k) {
    const auto pivot = std::find_if(table.begin() + k, table.end(), [&](const auto& row) { return row[k] % p != 0; });
    mpz_class inverse;
    require(pivot != table.end() &&
                mpz_invert(inverse.get_mpz_t(), mpz_class((*pivot)[k] % p).get_mpz_t(), mpz_class(p).get_mpz_t()) != 0,
            "the pivots are singular modulo the prime");
    table[k].swap(*pivot);
    for (std::int64_t& entry : table[k]) entry = entry % p * inverse.get_si() % p;
    for (long i = 0; i < r; ++i) {
      const std::int64_t factor = i == k ? 0 : table[i][k] % p;
      for (long j = k; factor != 0 && j < 2 * r; ++j) table[i][j] -= factor * table[k][j];
    }
  }
  DigitMatrix result(r, DigitRow(r));
  for (long k = 0; k < r * r; ++k) result[k / r][k % r] = static_cast<std::int32_t>(table[k / r][r + k % r] % p);
  return result;
}

/// Writes one column as a combination of the first r modulo p^count. Each division of the carry must be exact.
void lift_column(const std::vector<DigitMatrix>& H, const DigitMatrix& inverse, long column, long count, long p) {
  const long r = std::ssize(inverse);
  std::vector<std::int64_t> carry(H[0].size());
  std::deque<DigitRow> recent;
  DigitRow reduced(r);
  for (long k = 0; k < count; ++k) {
    for (long i = 0; i < std::ssize(carry); ++i) {
      if (k < std::ssize(H)) carry[i] += H[k][i][column];
      for (std::size_t s = 1; s <= recent.size(); ++s) carry[i] -= digit_product(H[s][i], recent[s - 1]);
      if (i < r) reduced[i] = static_cast<std::int32_t>(carry[i] % p);
    }
    DigitRow& digit = recent.emplace_front(r);
    for (long i = 0; i < r; ++i) digit[i] = static_cast<std::int32_t>(digit_product(inverse[i], reduced) % p);
    for (long i = 0; i < std::ssize(carry); ++i) {
      carry[i] -= digit_product(H[0][i], digit);
      require(carry[i] % p == 0, "a column is no combination of the pivot columns");
      carry[i] /= p;
    }
    if (recent.size() == H.size()) recent.pop_back();
  }
}

/// Bounds the rank of H by the number of these distinct pivots.
void check_lifting(const Matrix& H, const std::vector<long>& pivots, long p) {
  const Matrix real = real_form(H);
  require_room(32.0 * static_cast<double>(real.cols * real.cols));
  std::vector<long> order(real.cols);
  std::iota(order.begin(), order.end(), 0);
  const auto is_pivot = [&](long i) { return std::ranges::binary_search(pivots, i % H.cols); };
  const long r = std::stable_partition(order.begin(), order.end(), is_pivot) - order.begin();
  if (r == real.cols) return;
  const Matrix pick = selection(order, real.cols);
  const Expansion expansion = expand(pick * real * adjoint(pick), p);
  require(std::ssize(expansion.digits) * r <= 1 << 18, "a carry could overflow");
  const DigitMatrix inverse = inverse_modulo(expansion.digits[0], r, p);
  const long count = digits_needed(expansion.squares, r + 1, p);
  for (long column = r; column < real.cols; ++column) lift_column(expansion.digits, inverse, column, count, p);
}

}  // namespace

std::vector<long> check_lifted_semidefinite(const Matrix& H, const Json& evidence) {
  require(has_symmetry(H, 1), "the matrix is not Hermitian");
  std::vector<long> pivots = step(evidence, "lifting", [&](const Json& json) {
    std::vector<long> listed = read_counts(json.at("pivots"), 0, H.cols - 1);
    require(std::ranges::adjacent_find(listed, std::greater_equal<>()) == listed.end(), "the pivots do not ascend");
    check_lifting(H, listed, read_count(json.at("prime"), 3, (1 << 22) - 1));
    return listed;
  });
  const Matrix pick = selection(pivots, H.cols);
  step(evidence, "definite", [&](const Json& json) { check_definite(pick * H * adjoint(pick), json); });
  return pivots;
}

}  // namespace hypocert::verifier
