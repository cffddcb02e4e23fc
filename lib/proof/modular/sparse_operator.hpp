#pragma once

// Applying D^-1 W modulo a prime, without forming it.

#include <limits>
#include <span>
#include <vector>

#include "proof/meter.hpp"
#include "proof/modular/embedding.hpp"

namespace hypocert::detail {

/// Members of the prime field.
using Residues = std::vector<std::uint32_t>;

/// Remainders without a division (Barrett).
class Remainder {
 public:
  explicit Remainder(std::uint32_t p) : p_(p), reciprocal_(std::numeric_limits<std::uint64_t>::max() / p) {}

  /// The estimated quotient is short by at most 1, for any x.
  std::uint32_t operator()(std::uint64_t x) const {
    __extension__ using Wide = unsigned __int128;
    const std::uint64_t rest = x - static_cast<std::uint64_t>(Wide{x} * reciprocal_ >> 64U) * p_;
    return static_cast<std::uint32_t>(rest >= p_ ? rest - p_ : rest);
  }

 private:
  std::uint64_t p_;
  std::uint64_t reciprocal_;
};

/// A square matrix to solve with, and the order in which to eliminate its rows.
struct Divisor {
  /// Chooses an approximate minimum degree order.
  explicit Divisor(ExactMatrix square);

  ExactMatrix matrix;
  std::vector<Index> order;
};

/// The map x -> D^-1 W x for an embedding in which all roots split, by one sparse LU factorisation of D.
class SparseOperator {
 public:
  /// Without a D, the map is W. Throws UnluckyPrime if D is singular modulo the prime, and TooDense if factoring it
  /// takes more than `max_work` multiplications.
  SparseOperator(const ExactMatrix& W, const std::optional<Divisor>& D, const Embedding& embedding, const Meter& meter,
                 double max_work = std::numeric_limits<double>::infinity());

  /// The image of x, which lasts until the next call.
  std::span<const std::uint32_t> operator()(std::span<const std::uint32_t> x);

 private:
  struct Term {
    std::uint32_t cell;
    std::uint32_t factor;
  };
  /// The cell `target` gets the sum of the terms from the end of the previous sum to `end`.
  struct Sum {
    std::size_t target;
    std::size_t end;
  };

  void add_term(Index cell, std::uint32_t factor) { terms_.push_back({static_cast<std::uint32_t>(cell), factor}); }
  void end_sum(Index target);

  Remainder remainder_;
  Index outputs_;
  Residues cells_;  // The argument, then L^-1 W times it, then the image.
  std::vector<Term> terms_;
  std::vector<Sum> sums_;
};

}  // namespace hypocert::detail
