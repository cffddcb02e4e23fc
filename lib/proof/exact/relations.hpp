#pragma once

// Exact relations between the rows C F^k, which bound the stairs from above.

#include "proof/exact/evidence.hpp"
#include "proof/meter.hpp"

namespace hypocert::detail {

/// Proves that the sum of p_j C F^j vanishes, where p_j is row j of the weights.
///
/// Without D, Horner's rule forms the sum in integers. With D, the iterates obey z_(j-1) D - z_j U = p_j C, where
/// z_(-1) = z_degree = 0. Times F^j these telescope, since U = D F.
bool is_relation(const RankProblem& problem, const Relation& relation, const Meter& meter);

/// The least positive integer that clears the denominators of all entries.
Integer common_denominator(const ExactMatrix& matrix);

/// The search for a relation at each fall of the stairs. Which of relations and null vectors are shorter varies
/// wildly, so it runs beside the search for a witness, on as much work as that has taken.
class RelationSearch {
 public:
  /// For the rows of C and the falls up to level `degree` that `reference` shows. The arguments must outlive it.
  RelationSearch(const RankProblem& problem, const Elimination& reference, Index degree, const PrimeChoice& choice,
                 const Meter& meter);
  RelationSearch(const RelationSearch&) = delete;
  RelationSearch& operator=(const RelationSearch&) = delete;
  ~RelationSearch();

  /// Goes on for about this many multiplications more, and says whether the relations are found.
  bool advance(double work);
  /// Checked relations by ascending degree, whose last rows of weights end in different columns; empty until then.
  const std::vector<Relation>& found() const { return found_; }

 private:
  class Run;

  const RankProblem& problem_;
  const Elimination& reference_;
  Index degree_;
  const PrimeChoice& choice_;
  const Meter& meter_;
  double credit_ = 0;
  bool over_ = false;
  std::unique_ptr<Run> run_;
  std::vector<Relation> found_;
};

}  // namespace hypocert::detail
