#include "proof/family/pencil_ranks.hpp"

#include <algorithm>

namespace hypocert::detail {
namespace {

/// Rows [left | right] in echelon form, with a pivot on the right only if the left part is zero.
class PolynomialEchelon {
 public:
  PolynomialEchelon(const Domain& domain, const Meter& meter, std::vector<Polynomial>& conditions)
      : domain_(domain), meter_(meter), conditions_(conditions) {}

  void add(PolynomialRow row, const PolynomialRow& right) {
    const Index width = std::ssize(row);
    row.insert(row.end(), right.begin(), right.end());
    for (Polynomial& entry : row) entry = reduced(std::move(entry));
    for (const auto& [pivot, known] : rows_) {
      if (!row[pivot].is_zero()) clear(row, pivot, known);
    }
    Index pivot = find_pivot(row, 0, width);
    if (pivot < 0) pivot = find_pivot(row, width, 2 * width);
    if (pivot < 0) return;
    if (domain_.modulus) {
      const Polynomial inverse = row[pivot].inverse_modulo(*domain_.modulus);
      for (Polynomial& entry : row) entry = reduced(entry * inverse);
    } else {
      remove_common_factor(row);
      note(row[pivot]);
    }
    if (pivot >= width) right_rows.emplace_back(row.begin() + width, row.end());
    rows_.emplace_back(pivot, std::move(row));
  }

  Index rank() const { return std::ssize(rows_); }

  /// The right parts of the rows whose left part is zero.
  PolynomialMatrix right_rows;

 private:
  Polynomial reduced(Polynomial p) const { return domain_.modulus ? p % *domain_.modulus : std::move(p); }

  void note(const Polynomial& p) {
    if (p.degree() > 0) conditions_.push_back(p);
  }

  Index find_pivot(const PolynomialRow& row, Index first, Index last) const {
    for (Index k = 0; k < last - first; ++k) {
      const Index col = domain_.from_right ? last - 1 - k : first + k;
      if (!row[col].is_zero()) return col;
    }
    return -1;
  }

  /// Multiplies the row by a divisor of a pivot, which is noted already, and subtracts a multiple of that row.
  void clear(PolynomialRow& row, Index pivot, const PolynomialRow& known) {
    meter_.check_time();
    const Polynomial common = gcd(known[pivot], row[pivot]);
    const Polynomial keep = known[pivot].divided(common);
    const Polynomial take = row[pivot].divided(common);
    for (std::size_t k = 0; k < row.size(); ++k) row[k] = reduced(keep * row[k] - take * known[k]);
    if (keep.degree() > 0) remove_common_factor(row);
    double bytes = 0;
    for (const Polynomial& entry : row) bytes += entry.bytes();
    meter_.check_memory(bytes * static_cast<double>(row.size()));
  }

  void remove_common_factor(PolynomialRow& row) {
    // The common factor of two combinations is that of all entries, except by chance; the loop covers the chance.
    Polynomial common;
    Polynomial mixed;
    for (std::size_t k = 0; k < row.size(); ++k) {
      if (common.is_zero()) common = row[k];
      mixed = mixed + row[k].times(static_cast<long>(k + 1));
    }
    if (common.is_zero()) return;
    common = gcd(common, mixed);
    PolynomialRow quotients;
    while (common.degree() > 0 && quotients.size() < row.size()) {
      const Polynomial& entry = row[quotients.size()];
      if (quotients.emplace_back(entry.divided(common)) * common == entry) continue;
      common = gcd(common, entry);
      quotients.clear();
    }
    if (common.degree() > 0) row = std::move(quotients);
    note(common);
    Integer top = 0;
    Integer bottom = 1;
    for (const Polynomial& entry : row) {
      const Rational content = entry.content();
      std::tie(top, bottom) =
          std::pair<Integer, Integer>(gcd(top, numerator(content)), lcm(bottom, denominator(content)));
    }
    for (Polynomial& entry : row) entry = entry.times(Rational(bottom) / top);
  }

  const Domain& domain_;
  const Meter& meter_;
  std::vector<Polynomial>& conditions_;
  std::vector<std::pair<Index, PolynomialRow>> rows_;
};

PolynomialRow difference(const PolynomialRow& a, const PolynomialRow& b) {
  PolynomialRow result;
  for (std::size_t k = 0; k < a.size(); ++k) result.push_back(a[k] - b[k]);
  return result;
}

/// n1 to n5, from rank E, rank [E A; 0 E] = 2 rank E + n3, and rank [E; A] = n - n5.
std::array<Index, 5> algebraic_blocks(const PolynomialTriple& x, const PolynomialEchelon& empty) {
  const Index n = std::ssize(x.E);
  const PolynomialRow zero(n);
  PolynomialEchelon mass = empty;
  for (const PolynomialRow& row : x.E) mass.add(zero, row);
  const Index rank = mass.rank();
  if (rank == n) return {0, n / x.multiplicity, 0, 0, 0};
  PolynomialEchelon doubled = mass;
  for (Index i = 0; i < n; ++i) {
    doubled.add(x.E[i], difference(x.J[i], x.R[i]));
    mass.add(zero, difference(x.J[i], x.R[i]));
  }
  const Index n3 = doubled.rank() - 2 * rank;
  const Index n1 = mass.rank() - rank - n3;
  std::array<Index, 5> blocks{n1, rank - n1, n3, n1, n - mass.rank()};
  for (Index& size : blocks) size /= x.multiplicity;
  return blocks;
}

/// The right rows hold the conditions on x for E x' = J x and R x = 0; each level asks them of x' as well. That leaves
/// n2 - r_0 + n1 dimensions at level 0, and n2 - r_k after.
std::vector<Index> dynamic_stairs(const PolynomialTriple& x, const std::array<Index, 5>& blocks,
                                  PolynomialEchelon echelon) {
  const Index n = std::ssize(x.E);
  const PolynomialRow zero(n);
  for (Index i = 0; i < n; ++i) echelon.add(x.E[i], x.J[i]);
  for (Index i = 0; i < n; ++i) echelon.add(zero, x.R[i]);
  std::vector<Index> sizes;
  Index rank = 0;
  for (Index level = 0, done = 0;; ++level) {
    const Index conditions = std::ssize(echelon.right_rows);
    const Index next = blocks[1] + (level == 0 ? blocks[0] : 0) - (n - conditions) / x.multiplicity;
    if (next <= rank) return sizes;
    sizes.push_back(next - std::exchange(rank, next));
    if (rank >= blocks[1]) return sizes;
    for (; done < conditions; ++done) echelon.add(echelon.right_rows[done], zero);
  }
}

}  // namespace

PencilRanks pencil_ranks(const PolynomialTriple& triple, const Domain& domain, const Meter& meter) {
  PencilRanks result;
  const PolynomialEchelon empty(domain, meter, result.conditions);
  FamilyStructure& structure = result.structure;
  const auto& blocks = structure.dae_blocks = algebraic_blocks(triple, empty);
  if (blocks[4] > 0) return result;
  const ComputedStructure stairs = structure_from_stairs(blocks[1], dynamic_stairs(triple, blocks, empty), {});
  structure.dae_index = ComputedStructure{.dae_blocks = blocks}.dae_index();
  structure.hc_index = stairs.hc_index;
  structure.block_sizes = stairs.block_sizes;
  return result;
}

}  // namespace hypocert::detail
