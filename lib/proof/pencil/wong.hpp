#pragma once

// The Wong sequence of a pencil, modulo a prime and exactly.

#include <atomic>

#include "hypocert/system/kronecker_structure.hpp"
#include "proof/exact/rank.hpp"
#include "proof/modular/sparse_row.hpp"
#include "proof/pencil/plant_evidence.hpp"

namespace hypocert::detail {

/// W_0 = 0, and W_(k+1) holds the x with E x in A W_k. The growth of W_k and of A W_k gives the steps of the staircase,
/// and the limit is spanned by the columns of the right and the infinite blocks.
///
/// One elimination finds all W_k. It starts with the rows [E^H, I], and a row whose left part vanishes has a member
/// of the sequence on its right. Each such member w adds the row [(A w)^H, 0].
class Wong {
 public:
  Wong(MatrixPencil pencil, const Meter& meter);

  const std::shared_ptr<const RootBase>& base() const { return base_; }

  /// The next embedding that suits the pencil. Throws Undecided if none is left.
  Embedding next(PrimeSource& primes) const;

  /// The steps of the image of the pencil, which can differ from the true ones either way. Throws UnluckyPrime.
  PencilSteps steps(const Embedding& embedding);

  /// An exactly checked pair whose subspace is the limit, if the prime is a lucky one. Empty if other primes outvote
  /// it.
  std::optional<ReducingPair> limit(const Embedding& reference, const Prover& prover);

 private:
  template <class Job>
  auto run(const Embedding& embedding, const Job& job);
  std::optional<ReducingPair> pair_for(const ExactMatrix& normals, Index image_dimension, const Prover& prover) const;

  MatrixPencil pencil_;
  std::optional<MatrixPencil> adjoint_;  // Formed when it is first needed, before any thread starts.
  const Meter& meter_;
  std::shared_ptr<const RootBase> base_;
  bool split_;
  bool dense_allowed_;
  std::atomic<bool> dense_;
};

}  // namespace hypocert::detail
