#pragma once

// Rational reconstruction from many primes.

#include <optional>
#include <vector>

#include "proof/meter.hpp"
#include "proof/modular/embedding.hpp"
#include "proof/modular/sparse_row.hpp"

namespace hypocert::detail {

/// Guesses exact vectors from their images modulo many primes. A guess proves nothing until it is checked.
class Lifter {
 public:
  Lifter(const RootBase& base, const Meter& meter);

  /// Takes the images of the vectors under `embedding.flipped(s)`, for every subset s of the generators in order.
  void add(const Embedding& embedding, const std::vector<SparseRows<Residue>>& images);
  std::size_t primes() const { return primes_.size(); }
  /// The vectors, if the primes so far suggest small enough fractions for all entries.
  std::optional<SparseRows<Exact>> guess();

 private:
  const Meter& meter_;
  std::vector<Exact> basis_;  // The products of roots, by subset of the generators.
  std::vector<mp_limb_t> primes_;
  /// By prime and vector: the coefficient of basis_[s] in entry j, at index j * basis_.size() + s.
  std::vector<SparseRows<std::uint32_t>> residues_;
  double entries_ = 0;
  std::size_t hardest_ = 0;  // The vector at which the last guess failed.
};

}  // namespace hypocert::detail
