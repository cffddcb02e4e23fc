#include "support/pencils.hpp"

#include <random>

namespace hypocert::test {
namespace {

class PencilGarden {
 public:
  explicit PencilGarden(const PencilPlanting& planting) : planting_(planting), random_(planting.seed) {
    KroneckerStructure& structure = planted.structure;
    for (Index count = below(4); count > 0; --count) add_eigenvalue();
    for (Index count = below(3); count > 0; --count)
      add_chain(structure.infinite_blocks.emplace_back(1 + below(3)), 0, 0);
    for (Index count = planting.regular ? 0 : below(3); count > 0; --count)
      add_chain(structure.right_indices.emplace_back(below(4)), 0, 1);
    for (Index count = planting.regular ? 0 : below(3); count > 0; --count)
      add_chain(structure.left_indices.emplace_back(below(4)), 1, 0);
    for (auto* sizes : {&structure.right_indices, &structure.left_indices, &structure.infinite_blocks})
      std::ranges::sort(*sizes);
    left = mixer(structure.rows);
    right = mixer(structure.cols);
    planted.pencil.E = left * ExactMatrix(structure.rows, structure.cols, E_) * right;
    planted.pencil.A = left * ExactMatrix(structure.rows, structure.cols, A_) * right;
  }

  ExactMatrix ports(Index n) {
    const Index count = 1 + below(2);
    std::vector<ExactMatrix::Triplet> entries;
    for (Index k = 0; k < n * count; ++k) {
      if (below(2) == 0)
        entries.push_back({k / count, k % count, below(3) == 0 ? planting_.link : Exact(1 + below(2))});
    }
    return {n, count, std::move(entries)};
  }

  PlantedPencil planted;
  ExactMatrix left;
  ExactMatrix right;

 private:
  Index below(Index limit) { return static_cast<Index>(random_() % limit); }

  Exact some_eigenvalue() {
    const Surd tiny(Rational(1) / pow(Integer(10), 30));
    const Surd fifth(Rational(1) / 5);
    const Surd root = planting_.entries == Entries::roots ? Surd::root(Rational(1) / 2) : Surd(0.5);
    const std::vector<Exact> values{-1,
                                    0,
                                    1,
                                    2,
                                    -3,
                                    Exact(0, 1),
                                    Exact(-1, 2),
                                    Exact(1, 2),
                                    Exact(root, root),
                                    Exact(3 * fifth, 4 * fifth),
                                    Exact(-tiny, 1),
                                    Exact(tiny, 1),
                                    Exact(1 - tiny),
                                    Exact(tiny)};
    return values[below(planting_.delicate ? std::ssize(values) : 8)];
  }

  /// A Jordan block, or in real data two for a complex pair.
  void add_eigenvalue() {
    const Exact z = some_eigenvalue();
    const Index width = planting_.entries != Entries::complex && !z.imag().is_zero() ? 2 : 1;
    const Index shift = planted.structure.rows;
    const Index size = width * (1 + below(5) / 3);
    for (Index i = shift; i < shift + size; ++i) {
      const bool first = (i - shift) % width == 0;
      E_.push_back({i, i, 1});
      A_.push_back({i, i, width == 1 ? z : Exact(z.real())});
      if (width == 2) A_.push_back({i, first ? i + 1 : i - 1, first ? z.imag() : -z.imag()});
      if (i + width < shift + size) A_.push_back({i, i + width, planting_.link});
      planted.eigenvalues.push_back(first ? z : conj(z));
    }
    planted.structure.rows = planted.structure.cols = shift + size;
  }

  /// An infinite block, or with one more column or row a singular one.
  void add_chain(Index size, Index more_rows, Index more_cols) {
    Index& row = planted.structure.rows;
    Index& col = planted.structure.cols;
    for (Index k = 0; k < size; ++k) {
      A_.push_back({row + k, col + k, below(4) == 0 ? planting_.link : Exact(1)});
      if (more_rows > 0) E_.push_back({row + k + 1, col + k, planting_.link});
      if (more_rows == 0 && k + 1 < size + more_cols) E_.push_back({row + k, col + k + 1, planting_.link});
    }
    row += size + more_rows;
    col += size + more_cols;
  }

  /// A product of elementary matrices. Few of them leave the pattern something to prove.
  ExactMatrix mixer(Index n) {
    const Exact special = planting_.entries == Entries::complex ? Exact(0, 1)
                          : planting_.entries == Entries::roots ? Exact(Surd::root(3))
                                                                : Exact(2);
    ExactMatrix result = ExactMatrix::identity(n);
    for (Index step = n < 2 ? 0 : n * below(4); step > 0; --step) {
      const Index i = below(n);
      const Index j = (i + 1 + below(n - 1)) % n;
      result = result + ExactMatrix(n, n, {{i, j, below(4) == 0 ? special : Exact(2 * below(2) - 1)}}) * result;
    }
    return result;
  }

  PencilPlanting planting_;
  std::mt19937_64 random_;
  std::vector<ExactMatrix::Triplet> E_;
  std::vector<ExactMatrix::Triplet> A_;
};

}  // namespace

PlantedPencil planted_pencil(const PencilPlanting& planting) { return PencilGarden(planting).planted; }

Plant planted_plant(PencilPlanting planting) {
  planting.regular = true;
  PencilGarden garden(planting);
  const auto& [E, A] = garden.planted.pencil;
  const ExactMatrix B = garden.left * garden.ports(A.rows());
  return {E, A, B, garden.ports(A.rows()).transpose() * garden.right};
}

std::array<Index, 3> kinds_of(const std::vector<Exact>& eigenvalues, TimeDomain time) {
  std::array<Index, 3> counts{};
  for (const Exact& z : eigenvalues) ++counts[1 + (time == TimeDomain::discrete ? norm(z) - 1 : z.real()).sign()];
  return counts;
}

}  // namespace hypocert::test
