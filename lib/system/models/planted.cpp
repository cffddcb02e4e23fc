#include "hypocert/system/models/planted.hpp"

#include <algorithm>
#include <numeric>
#include <random>

#include "system/reflection.hpp"

namespace hypocert::models {
namespace {

constexpr Index max_states = 5000;

/// Small random integer matrices with known rank.
class Dice {
 public:
  Dice(std::uint64_t seed, bool complex) : random_(seed), complex_(complex) {}

  ExactMatrix any(Index rows, Index cols) {
    return fill(rows, cols, [&](Index, Index) { return entry(); });
  }

  ExactMatrix skew(Index n) {
    const ExactMatrix half = any(n, n);
    return half - half.adjoint();
  }

  /// Full row rank: the leading square is triangular, and strictly dominant in each row.
  ExactMatrix onto(Index rows, Index cols) {
    return fill(rows, cols, [&](Index i, Index j) {
      if (i == j) return Exact(5 + static_cast<int>(random_() % 3));
      return j >= rows || j == i + 1 ? entry() : Exact();
    });
  }

  ExactMatrix definite(Index n) {
    const ExactMatrix factor = any(n, n);
    return factor * factor.adjoint() + ExactMatrix::identity(n);
  }

 private:
  Exact entry() {
    const int real = static_cast<int>(random_() % 7) - 3;
    return {real, complex_ ? static_cast<int>(random_() % 7) - 3 : 0};
  }

  template <class Entry>
  static ExactMatrix fill(Index rows, Index cols, const Entry& f) {
    ExactMatrix::Builder builder(cols);
    for (Index i = 0; i < rows; ++i) {
      for (Index j = 0; j < cols; ++j) builder.add(j, f(i, j));
      builder.end_row();
    }
    return std::move(builder).finish();
  }

  std::mt19937_64 random_;
  bool complex_;
};

/// Collects the blocks of a square matrix.
class Blocks {
 public:
  explicit Blocks(Index n) : n_(n) {}

  Blocks& add(Index row, Index col, const ExactMatrix& block) {
    for (const auto& entry : block.triplets()) entries_.push_back({row + entry.row, col + entry.col, entry.value});
    return *this;
  }
  /// Adds the block and, opposite it, minus its adjoint.
  Blocks& couple(Index row, Index col, const ExactMatrix& block) {
    return add(row, col, block).add(col, row, -block.adjoint());
  }
  ExactMatrix matrix() const { return {n_, n_, entries_}; }

 private:
  Index n_;
  std::vector<ExactMatrix::Triplet> entries_;
};

Triple staircase_form(const Planting& planting, Index n, Dice& dice) {
  const std::vector<Index>& sizes = planting.block_sizes;
  Blocks J(n);
  Index start = 0;
  for (std::size_t k = 0; k < sizes.size(); start += sizes[k++]) {
    J.add(start, start, dice.skew(sizes[k]));
    if (k == 0) continue;
    const Exact strength = k + 1 == sizes.size() ? planting.weak_coupling : 1;
    J.couple(start, start - sizes[k - 1], scaled(dice.onto(sizes[k], sizes[k - 1]), strength));
  }
  J.add(start, start, dice.skew(planting.undamped));
  return {ExactMatrix::identity(n), J.matrix(),
          Blocks(n).add(0, 0, dice.definite(sizes.empty() ? 0 : sizes[0])).matrix()};
}

Triple congruent(const Triple& x, const ExactMatrix& W) {
  const ExactMatrix adjoint = W.adjoint();
  return {adjoint * x.E * W, adjoint * x.J * W, adjoint * x.R * W};
}

/// Surrounds a dynamic part with algebraic blocks, then mixes them by a congruence, which changes no structure.
Triple dae_form(const Planting& planting, const Triple& dynamic, Dice& dice) {
  const Index n1 = planting.n1;
  const Index third = n1 + dynamic.J.rows();
  const Index fourth = third + planting.n3;
  const Index n = fourth + n1 + planting.n5;
  Blocks J(n);
  J.add(n1, n1, dynamic.J).add(third, third, dice.skew(planting.n3)).add(0, 0, dice.skew(n1));
  J.couple(n1, 0, dice.any(fourth - n1, n1)).couple(fourth, 0, dice.onto(n1, n1));
  const Triple form{Blocks(n).add(0, 0, dice.definite(n1)).add(n1, n1, dynamic.E).matrix(), J.matrix(),
                    Blocks(n)
                        .add(0, 0, dice.definite(n1))
                        .add(n1, n1, dynamic.R)
                        .add(third, third, dice.definite(planting.n3))
                        .matrix()};
  Blocks W(n);
  W.add(0, 0, dice.onto(n, n)).add(third, 0, dice.any(n - third, third));
  // The block triangle needs a zero above its second diagonal block.
  if (third > 0 && third < n) W.add(third - 1, third, ExactMatrix{{-W.matrix()(third - 1, third)}});
  return congruent(form, W.matrix());
}

void validate(const Planting& planting) {
  const std::vector<Index>& sizes = planting.block_sizes;
  if (!std::ranges::is_sorted(sizes, std::greater<>()) || (!sizes.empty() && sizes.back() <= 0)) {
    throw InputError("the block sizes must be positive and must never grow");
  }
  std::vector<Index> counts{planting.undamped, planting.n1, planting.n1, planting.n3, planting.n5};
  counts.insert(counts.end(), sizes.begin(), sizes.end());
  if (std::ranges::min(counts) < 0 || planting.reflections < 0) throw InputError("a count cannot be negative");
  if (is_zero(planting.weak_coupling)) throw InputError("the weak coupling must not be zero");
  if (std::accumulate(counts.begin(), counts.end(), 0.0) > max_states || planting.reflections > 100) {
    throw LimitError("a planted system is dense: the limits are " + std::to_string(max_states) +
                     " states and 100 reflections");
  }
}

}  // namespace

System planted(const Planting& planting) {
  validate(planting);
  Dice dice(planting.seed, planting.complex);
  const Index n2 = std::accumulate(planting.block_sizes.begin(), planting.block_sizes.end(), planting.undamped);
  const bool dae = planting.n1 + planting.n3 + planting.n5 > 0;
  Triple x = staircase_form(planting, n2, dice);
  if (dae) x = dae_form(planting, x, dice);
  for (int k = 0; k < planting.reflections; ++k) x = detail::reflected(x, dice.any(x.J.rows(), 1));
  return {.E = dae ? std::optional(x.E) : std::nullopt, .J = x.J, .R = x.R};
}

}  // namespace hypocert::models
