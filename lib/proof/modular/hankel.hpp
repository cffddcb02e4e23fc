#pragma once

// Kalman ranks and relations modulo a prime, from the sequence C F^t V: Lanczos's method without breakdowns.

#include "proof/modular/sparse_operator.hpp"

namespace hypocert::detail {

/// The columns of V, and the number of powers of F applied to them.
struct SequenceSize {
  Index probes = 0;
  Index terms = 0;
};

/// For each row c of C, the numbers c F^t v_b at the positions t * probes + b. The entries of V, column by column,
/// are x mod p for x = 48271, 48271^2, ... modulo 2^31 - 1.
std::vector<Residues> probe_sequences(const ExactMatrix& C, SparseOperator& F, SequenceSize size,
                                      const Embedding& embedding, const Meter& meter);

/// Eliminates the rows c F^k, level by level, as seen through their sequences.
///
/// Taking the sequence is a linear map, and multiplying by F shifts it. Rows whose sequences start at different
/// positions are independent, so their number up to level k is at most r_k, whatever V is. A shifted row starts next
/// to the newest rows, so it needs few of them, and the old ones are forgotten.
class HankelEchelon {
 public:
  /// Does level 0.
  HankelEchelon(const std::vector<Residues>& sequences, Index probes, const Field& field, bool with_relations);

  /// Does the next level. False if it brought no rank.
  bool advance();

  /// The rank after each level, as long as it grows.
  const std::vector<Index>& ranks() const { return ranks_; }
  /// Whether a row vanished where so little of its sequence was left that this means nothing.
  bool cut_short() const { return cut_short_; }
  /// For each of the m rows of C, empty or the weights of the first dependent c F^k over the independent rows before
  /// it. Row a of C F^j has the index j * m + a, and the last weight is 1.
  const std::vector<Residues>& relations() const { return relations_; }

 private:
  struct Row {
    Index source = -1;  // The row of C that it continues; -1 while no row starts here.
    std::uint32_t inverse = 0;
    Residues values{};  // From the first nonzero on.
    Residues weights{};
  };

  void insert(Index source, Index start);
  void keep_relation(Index source);
  Residues reduced(std::span<const std::uint64_t> sums) const;

  Field field_;
  Remainder remainder_;
  Index probes_;
  bool with_relations_;
  std::vector<Row> rows_;      // By the position at which they start.
  std::vector<Index> newest_;  // The starts of the rows of the last level.
  Index forgotten_ = 0;
  Index rank_ = 0;
  std::vector<Index> ranks_;
  bool cut_short_ = false;
  std::vector<Residues> relations_;
  std::vector<std::uint64_t> values_;  // The row in hand, as far as its sequence is known.
  std::vector<std::uint64_t> weights_;
};

}  // namespace hypocert::detail
