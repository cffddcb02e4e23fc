#include "hypocert/proof/family.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "proof/family/polynomial_triple.hpp"
#include "proof/family/real_root.hpp"
#include "proof/undecided.hpp"

namespace hypocert {
namespace {

using detail::Polynomial;
using detail::RealRoot;

constexpr Index max_family_states = 300;

void add_factors(std::vector<Polynomial>& list, const Polynomial& p) {
  Polynomial rest = p;
  for (const Polynomial& known : list) {
    while (rest.degree() >= known.degree() && known.divides(rest)) rest = rest.divided(known);
  }
  for (Polynomial& factor : rest.factors()) list.push_back(std::move(factor));
}

bool vanishes(const Polynomial& p, const RealRoot& root) { return root.minimal.divides(p); }

class FamilyProver {
 public:
  FamilyProver(const Family& family, const Budget& budget)
      : family_(family), meter_(budget), triple_(detail::polynomial_triple(family)) {}

  void prove(FamilyStudy& study) {
    meter_.begin("finding where the family is semi-dissipative");
    multiplier_ = multiplier_determinant(family_, meter_);
    for (RealRoot& root : real_roots(multiplier_.factors(), meter_))
      study.singular_multiplier.push_back(root.as_number());
    sums_ = minor_sums(triple_.R, meter_);
    study.rank_R = std::ssize(sums_) / triple_.multiplicity;
    const Polynomial rank_R_condition = sums_.empty() ? Polynomial({1}) : sums_.back();
    const std::vector<Polynomial> of_E = minor_sums(triple_.E, meter_);
    sums_.insert(sums_.end(), of_E.begin(), of_E.end());
    std::vector<Polynomial> boundaries;
    add_factors(boundaries, rank_R_condition);
    if (!of_E.empty()) add_factors(boundaries, of_E.back());
    std::vector<RealRoot> roots = real_roots(boundaries, meter_);
    study.not_semi_dissipative = indefinite_intervals(roots);
    for (RealRoot& root : roots) {
      if (vanishes(rank_R_condition, root) && !vanishes(multiplier_, root))
        study.rank_R_drops.push_back(root.as_number());
    }
    std::vector<Polynomial> candidates = suspects(study);
    // Without semi-definiteness the ranks of a pencil with a singular E do not give its structure.
    if (!has_semi_dissipative_gap_ && study.generic->dae_index != 0) {
      study.generic.reset();
      candidates = boundaries;
    }
    find_exceptions(study, real_roots(candidates, meter_));
    study.reason =
        "an exact elimination over the polynomials holds wherever its pivots do not vanish, and at each real "
        "root of them it is repeated in that number field";
    study.status = Status::proved;
  }

 private:
  bool semi_dissipative_at(RealRoot& root) const {
    return std::ranges::all_of(sums_, [&](const Polynomial& sum) { return root.sign_of(sum, meter_) >= 0; });
  }

  /// No eigenvalue changes sign between two values at which a rank drops, so one point speaks for each gap. The
  /// semi-dissipative values are a closed set, so the others form open intervals.
  std::vector<OpenInterval> indefinite_intervals(std::vector<RealRoot>& roots) {
    std::vector<OpenInterval> intervals;
    bool open = false;
    for (std::size_t k = 0; k <= roots.size(); ++k) {
      Rational inside = k > 0 ? roots[k - 1].upper + 1 : roots.empty() ? 0 : roots[0].lower - 1;
      if (k > 0 && k < roots.size()) inside = (roots[k - 1].upper + roots[k].lower) / 2;
      const bool indefinite = std::ranges::any_of(sums_, [&](const Polynomial& sum) { return sum(inside) < 0; });
      has_semi_dissipative_gap_ |= !indefinite;
      if (indefinite && !std::exchange(open, true))
        intervals.push_back({k > 0 ? std::optional(roots[k - 1].as_number()) : std::nullopt, {}});
      if (!open || k == roots.size() || !semi_dissipative_at(roots[k])) continue;
      intervals.back().to = roots[k].as_number();
      open = false;
    }
    if (intervals.size() == 1 && !intervals[0].from && !intervals[0].to) {
      throw StructureError("the family is not semi-dissipative for any value: E or R is never positive semi-definite");
    }
    return intervals;
  }

  /// An exception is a root of a condition of every elimination. Two of them share few others.
  std::vector<Polynomial> suspects(FamilyStudy& study) {
    meter_.begin("eliminating over the polynomials");
    const detail::PencilRanks first = pencil_ranks(triple_, {}, meter_);
    const detail::PencilRanks second = pencil_ranks(triple_, {.from_right = true}, meter_);
    study.generic = first.structure;
    const auto distinct = [](const std::vector<Polynomial>& conditions) {
      std::vector<Polynomial> list;
      for (const Polynomial& p : conditions) {
        Polynomial monic = gcd(p, Polynomial());
        if (std::ranges::find(list, monic) == list.end()) list.push_back(std::move(monic));
      }
      return list;
    };
    std::vector<Polynomial> factors;
    const std::vector<Polynomial> others = distinct(second.conditions);
    for (const Polynomial& condition : distinct(first.conditions)) {
      for (const Polynomial& other : others) {
        meter_.check_time();
        add_factors(factors, gcd(condition, other));
      }
    }
    return factors;
  }

  void find_exceptions(FamilyStudy& study, std::vector<RealRoot> roots) {
    std::vector<std::pair<Polynomial, FamilyStructure>> known;
    meter_.begin("eliminating at the exceptional values");
    for (RealRoot& root : roots) {
      if (vanishes(multiplier_, root)) continue;
      auto found = std::ranges::find(known, root.minimal, &std::pair<Polynomial, FamilyStructure>::first);
      if (found == known.end())
        found = known.emplace(found, root.minimal, pencil_ranks(triple_, {root.minimal}, meter_).structure);
      const FamilyStructure& structure = found->second;
      if (structure == study.generic) continue;
      const bool semi_dissipative = semi_dissipative_at(root);
      if (semi_dissipative || structure.dae_index == 0)
        study.exceptions.push_back({root.as_number(), structure, semi_dissipative});
    }
  }

  const Family& family_;
  detail::Meter meter_;
  detail::PolynomialTriple triple_;
  std::vector<Polynomial> sums_;  // Of R and of E.
  Polynomial multiplier_;
  bool has_semi_dissipative_gap_ = false;
};

}  // namespace

FamilyStudy study_family(const Family& family, const Budget& budget) {
  FamilyStudy study;
  study.n = state_dimension(family.at(0));
  if (study.n > max_family_states)
    throw LimitError(fmt::format("a family of {} states is past the limit of {}", study.n, max_family_states));
  FamilyProver prover(family, budget);
  detail::or_undecided(study, [&] { prover.prove(study); });
  // A generic structure without all of its exceptions would be a false statement.
  if (study.status == Status::proved) return study;
  FamilyStudy undecided;
  undecided.reason = study.reason;
  undecided.n = study.n;
  return undecided;
}

}  // namespace hypocert
