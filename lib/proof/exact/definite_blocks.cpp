#include "proof/exact/definite_blocks.hpp"

#include <algorithm>

#include "proof/exact/cholesky_sparse.hpp"
#include "proof/exact/definite.hpp"
#include "proof/exact/dominance.hpp"
#include "proof/exact/sparse_factor.hpp"

namespace hypocert::detail {
namespace {

/// Gathers the kernel vectors and the definite blocks of one matrix.
class BlockProver {
 public:
  /// Settles each connected block that dominance or a factor in double can.
  BlockProver(const ExactMatrix& H, const Meter& meter) : H_(H) {
    meter.check_memory(100.0 * static_cast<double>(H.rows()));
    for (const std::vector<Index>& rows : connected_blocks(H)) {
      if (settle_by_dominance(rows)) continue;
      if (auto proof = sparse_cholesky_proof(principal_submatrix(H, rows), meter)) {
        blocks_.push_back({rows, std::move(*proof)});
      } else {
        open_.insert(open_.end(), rows.begin(), rows.end());
      }
    }
    std::ranges::sort(open_);
  }

  bool settled() const { return open_.empty(); }

  /// Finds the kernel of the open blocks, and decides the nonsingular rest of them.
  std::optional<NegativeDirection> settle_rest(const Prover& prover) {
    const bool singular = split_off_kernel(prover);
    const ExactMatrix rest = principal_submatrix(H_, open_);
    auto proof = singular ? sparse_cholesky_proof(rest, prover.meter) : std::nullopt;
    if (!proof) {
      auto outcome = decide_definite(rest, prover.meter);
      if (const auto* found = std::get_if<NegativeDirection>(&outcome)) {
        return NegativeDirection{ExactMatrix::identity(H_.rows()).select_columns(open_) * found->x};
      }
      proof = std::get<DefiniteProof>(std::move(outcome));
    }
    blocks_.push_back({std::exchange(open_, {}), std::move(*proof)});
    return std::nullopt;
  }

  RankProof finish() && {
    const Index count = std::ssize(leads_);
    std::vector<char> is_lead(H_.rows());
    for (const Index lead : leads_) is_lead[lead] = 1;
    std::vector<Index> pivots;
    for (Index i = 0; i < H_.rows(); ++i) {
      if (is_lead[i] == 0) pivots.push_back(i);
    }
    const Embedding unused(std::make_shared<const RootBase>(std::vector<ExactMatrix>()), 3);
    return {.elimination = {unused, pivots, {std::ssize(pivots)}, pivots},
            .kernel = {std::move(leads_), std::vector<Index>(count, 1),
                       ExactMatrix(H_.rows(), count, std::move(kernel_)), ExactMatrix(count, count)},
            .blocks = std::move(blocks_)};
  }

 private:
  bool settle_by_dominance(const std::vector<Index>& rows) {
    const Dominance dominance = dominance_of(H_, rows);
    if (dominance != Dominance::level) return dominance == Dominance::strict;
    const auto signs = signed_null_vector(H_, rows);
    if (!signs) return false;
    for (std::size_t k = 0; k < rows.size(); ++k) kernel_.push_back({rows[k], std::ssize(leads_), (*signs)[k]});
    leads_.push_back(rows[0]);
    return true;
  }

  /// Takes the leads of the kernel out of the open rows, and says whether there were any.
  bool split_off_kernel(const Prover& prover) {
    const ExactMatrix open = principal_submatrix(H_, open_);
    const std::vector<Index> order = fill_reducing_order(open);
    const Witness kernel = prove_rank(open.select_rows(order).select_columns(order), prover).kernel;
    for (const auto& [row, col, value] : kernel.vectors.triplets()) {
      kernel_.push_back({open_[order[row]], std::ssize(leads_) + col, value});
    }
    for (const Index lead : kernel.leads) leads_.push_back(std::exchange(open_[order[lead]], -1));
    return std::erase(open_, -1) > 0;
  }

  const ExactMatrix& H_;
  std::vector<Index> leads_;
  std::vector<ExactMatrix::Triplet> kernel_;
  std::vector<DefiniteBlock> blocks_;
  std::vector<Index> open_;  // The rows of the blocks that are not settled.
};

}  // namespace

bool suits_blocks(const ExactMatrix& H) {
  constexpr Index min_size = 128;
  return H.rows() >= min_size && H.rows() == H.cols() && 8 * static_cast<Index>(H.nonzeros()) <= H.rows() * H.rows();
}

std::variant<RankProof, NegativeDirection> decide_by_blocks(const ExactMatrix& H, const Prover& prover) {
  BlockProver blocks(H, prover.meter);
  if (auto direction = blocks.settled() ? std::nullopt : blocks.settle_rest(prover)) return std::move(*direction);
  return std::move(blocks).finish();
}

std::optional<RankProof> quick_rank_by_blocks(const ExactMatrix& matrix, const Meter& meter) {
  if (!suits_blocks(matrix) || matrix != matrix.adjoint()) return std::nullopt;
  BlockProver blocks(matrix, meter);
  return blocks.settled() ? std::optional(std::move(blocks).finish()) : std::nullopt;
}

}  // namespace hypocert::detail
