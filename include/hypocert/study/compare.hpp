#pragma once

// Where a run or a claim parts from the proof.

#include <map>
#include <optional>
#include <string>

#include "hypocert/proof/claim.hpp"
#include "hypocert/staircase/decisions.hpp"

namespace hypocert {

/// The first place at which a run or a claim parts from the proof.
struct Parting {
  /// A rank decision such as "J(3,2)", or a part of a claim such as "block 2". Where the proof fixes only the sum of
  /// several ranks, it is their group: "algebraic part" (n3) or "damped modes" (n2 less the undamped dimension).
  std::string place;
  /// Ranks or sizes; infinite only for an HC-index.
  HcIndex found;
  HcIndex proved;
  /// For a run: that decision, or the closest call of the group.
  std::optional<RankDecision> decision{};

  /// The smallest singular value kept if the rank is too large, or else the largest dropped.
  std::optional<BigFloat> misjudged_value() const;
};

struct Comparison {
  /// Empty if they agree.
  std::optional<Parting> parting{};

  bool agrees() const { return !parting; }
};

/// Compares a run of any method, or a claim, with a verdict.
/// Throws InputError if the verdict is undecided or belongs to a system of another size.
Comparison compare(const ComputedStructure& run, const Verdict& verdict);
Comparison compare(const Claim& claim, const Verdict& verdict);

/// Whether a claim is less degenerate than a proved verdict: it has a higher rank, a lower index or fewer undamped
/// states. An arbitrarily small change can raise any rank, so it says nothing that such a claim is right nearby.
bool misses_structure(const Claim& claim, const Verdict& verdict);

/// All that a run says of the structure.
Claim claim_of(const ComputedStructure& run);

/// All that a proved verdict says of it. Throws InputError for an undecided one.
Claim claim_of(const Verdict& verdict);

/// The ranks that a proved verdict fixes, by the names of the decisions of every method.
std::map<std::string, Index> proved_ranks(const Verdict& verdict);

}  // namespace hypocert
