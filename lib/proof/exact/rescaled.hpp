#pragma once

// Diagonal scalings that rid a rank problem of square roots, of i and of a diagonal D.

#include "proof/exact/evidence.hpp"

namespace hypocert::detail {

/// The problem C' = T C S, U' = speed L U S, D' = L D S, for nonsingular diagonal T, L and S and a speed other than 0.
/// Then C' F'^k = speed^k T C F^k S, so it has the same ranks.
class Rescaled {
 public:
  /// Empty unless a scaling leaves fewer generators than `base` has, or makes D the identity.
  static std::optional<Rescaled> simpler(const RankProblem& problem, const RootBase& base);

  const RankProblem& problem() const { return problem_; }
  /// The same proof for the original problem.
  Witness restored(Witness witness) const;
  Relation restored(Relation relation) const;

 private:
  /// Makes the entries along a spanning forest of the pattern rational, except where they are sums.
  Rescaled(const RankProblem& problem, Exact speed);
  /// Changes nothing.
  explicit Rescaled(const RankProblem& problem);

  RankProblem problem_;
  Exact speed_ = 1;
  ExactMatrix T_;
  ExactMatrix L_;
  ExactMatrix S_;
  bool D_removed_ = false;
};

/// Whether the number is one term: a rational other than 0, times a root, perhaps times i.
bool is_one_term(const Exact& z);

}  // namespace hypocert::detail
