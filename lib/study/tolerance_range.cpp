#include "hypocert/study/tolerance_range.hpp"

#include <algorithm>
#include <limits>

#include "hypocert/study/compare.hpp"

namespace hypocert {
namespace {

/// Narrows a range until the ranks that it leaves to the tolerance come out right too.
class ToleranceSearch {
 public:
  ToleranceSearch(const System& system, const RunOptions& run, const Verdict& verdict)
      : system_(system), verdict_(verdict), run_(run), ranks_(proved_ranks(verdict)) {
    // The proof has checked the structure.
    run_.decisions = {.common_norm = run.decisions.common_norm, .check_structure = false};
    if (run.arithmetic.kind == Arithmetic::Kind::mpfr) bits_ = run.arithmetic.bits;
  }

  ToleranceRange find() {
    BigFloat tolerance = detail::decision_tolerance({}, "", verdict_.n, bits_);
    for (int step = 0; step < max_steps; ++step) {
      const auto forced = run_with(tolerance, ranks_);
      if (!forced) break;
      if (narrow_by(*forced, tolerance)) {
        confirm(*forced, tolerance);
        break;
      }
      if (range_.lower >= range_.upper) break;
      tolerance = between(range_.lower, range_.upper);
    }
    return range_;
  }

 private:
  static constexpr int max_steps = 48;
  static constexpr int edge_steps = 10;

  /// Empty if the method breaks down, as it does when the part of E that it keeps is not definite.
  std::optional<ComputedStructure> run_with(const BigFloat& tolerance, std::map<std::string, Index> ranks = {}) const {
    RunOptions options = run_;
    options.decisions.tolerance = tolerance;
    options.decisions.ranks = std::move(ranks);
    try {
      return compute_structure(system_, options);
    } catch (const InputError&) {
      return std::nullopt;
    }
  }

  bool is_right(const BigFloat& tolerance) const {
    const auto run = run_with(tolerance);
    return run && compare(*run, verdict_).agrees();
  }

  /// The geometric mean, in which the lower end counts as at least eps times the upper.
  BigFloat between(const BigFloat& lower, const BigFloat& upper) const {
    return sqrt(std::max(lower, ldexp(upper, -bits_)) * upper);
  }

  void must_drop(const std::optional<BigFloat>& value, const std::string& name) {
    if (!value || *value <= range_.lower) return;
    range_.lower = *value;
    range_.lower_decision = name;
  }

  void must_keep(const std::optional<BigFloat>& value, const std::string& name) {
    if (!value || *value >= range_.upper) return;
    range_.upper = *value;
    range_.upper_decision = name;
  }

  void respect(const RankDecision& decision) {
    must_drop(decision.largest_dropped(), decision.block);
    must_keep(decision.smallest_kept(), decision.block);
  }

  /// Narrows the range by a run with forced ranks. True if that run is right and its tolerance is still inside.
  bool narrow_by(const ComputedStructure& forced, const BigFloat& tolerance) {
    const auto parting = compare(forced, verdict_).parting;
    for (const RankDecision& decision : forced.decisions) {
      // What follows a wrong decision says nothing.
      if (parting && parting->decision && decision.block == parting->decision->block) break;
      if (ranks_.contains(decision.block)) respect(decision);
    }
    if (!parting) return range_.lower <= tolerance && tolerance < range_.upper;
    // In the mode tests the tolerance also groups the frequencies, so a singular value does not say how far to go.
    const bool bisect = !parting->decision || parting->place == "damped modes";
    const auto end = bisect ? tolerance : parting->misjudged_value();
    if (parting->found > parting->proved) {
      must_drop(end, bisect ? "" : parting->decision->block);
    } else {
      must_keep(end, bisect ? "" : parting->decision->block);
    }
    return false;
  }

  void confirm(const ComputedStructure& right_run, const BigFloat& tolerance) {
    for (const RankDecision& decision : right_run.decisions) respect(decision);
    const BigFloat middle = between(range_.lower, range_.upper);
    if (is_right(middle)) {
      range_.confirmed = middle;
    } else if (is_right(tolerance)) {
      range_.confirmed = tolerance;
    }
    if (!range_.confirmed || run_.method == Method::staircase) return;
    pull_in(range_.lower, range_.lower_decision, 1.001);
    pull_in(range_.upper, range_.upper_decision, 0.999);
  }

  /// Moves an end towards the confirmed tolerance if a run just inside it is wrong. Only the staircase logs all
  /// that the tolerance decides: the others also group frequencies by it, or ask whether R vanishes on a dynamic part.
  void pull_in(BigFloat& end, std::string& decision, double inward) const {
    if (is_right(end * inward)) return;
    BigFloat wrong = end;
    end = *range_.confirmed;
    decision.clear();
    for (int step = 0; step < edge_steps; ++step) {
      const BigFloat middle = between(std::min(end, wrong), std::max(end, wrong));
      (is_right(middle) ? end : wrong) = middle;
    }
  }

  const System& system_;
  const Verdict& verdict_;
  RunOptions run_;
  std::map<std::string, Index> ranks_;
  int bits_ = std::numeric_limits<double>::digits;
  ToleranceRange range_;
};

}  // namespace

ToleranceRange right_tolerances(const System& system, const RunOptions& run, const Verdict& verdict) {
  if (run.arithmetic.kind == Arithmetic::Kind::rational) throw InputError("an exact scalar has no tolerance");
  return ToleranceSearch(system, run, verdict).find();
}

}  // namespace hypocert
