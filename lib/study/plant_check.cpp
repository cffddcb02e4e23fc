// Checking a run or a claim about a pair or a pencil against the proof.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "hypocert/proof/controllability.hpp"
#include "hypocert/proof/minimal.hpp"
#include "hypocert/study/check.hpp"
#include "proof/undecided.hpp"
#include "study/plant_claims.hpp"

namespace hypocert {
namespace {

bool is_pair_question(Question question) {
  return question == Question::controllability || question == Question::observability;
}

Claim pencil_claim(const KroneckerStructure& structure) {
  return {.normal_rank = structure.normal_rank(),
          .finite_count = structure.finite_count(),
          .right_indices = structure.right_indices,
          .left_indices = structure.left_indices,
          .infinite_blocks = structure.infinite_blocks};
}

Claim pair_claim(const ControllabilityVerdict& verdict) {
  return {.block_sizes = verdict.singular_E ? std::nullopt : std::optional(verdict.block_sizes),
          .controllable_dimension = verdict.controllable_dimension,
          .hidden_count = verdict.hidden_count};
}

Claim stairs_claim(const std::vector<Index>& sizes, Index n) {
  const Index reached = std::accumulate(sizes.begin(), sizes.end(), Index{0});
  return {.block_sizes = sizes, .controllable_dimension = reached, .hidden_count = n - reached};
}

/// The ranks that the decisions of one sweep of pencil_staircase must find, from the first column on.
void add_sweep_ranks(std::map<std::string, Index>& ranks, const char* mark, Index cols,
                     const std::vector<Index>& indices, const std::vector<Index>& blocks) {
  for (Index k = 1, nullity = 1; nullity > 0; ++k) {
    const auto at_least = [](const std::vector<Index>& sizes, Index least) {
      return sizes.end() - std::ranges::lower_bound(sizes, least);
    };
    nullity = at_least(indices, k - 1) + at_least(blocks, k);
    ranks[fmt::format("E{}({})", mark, k)] = cols -= nullity;
    ranks[fmt::format("A{}({})", mark, k)] = at_least(indices, k) + at_least(blocks, k);
  }
}

class PlantCheck {
 public:
  PlantCheck(const Plant& plant, Question question, const CheckOptions& options)
      : plant_(part_for(plant, question)), question_(question), options_(options), meter_(options.proof.budget) {
    if (!(options.limit >= 0 && options.limit < 1)) throw InputError("the limit must be at least 0 and below 1");
    if (options.proof.tolerance && !is_pair_question(question)) throw InputError("this proof takes no tolerance");
    if (question == Question::observability) plant_ = dual_plant(plant_);
    report_.limit = options.limit;
    report_.accept_missed = options.accept_missed;
    report_.verdict.n = plant_.A.rows();
  }

  /// Proves the reference, and compares it with what `answer` returns.
  CheckReport run(const std::function<Claim()>& answer) {
    detail::or_undecided(report_.verdict, [&] {
      prove_reference();
      report_.claim = answer();
      compare_claim();
      report_.verdict.status = Status::proved;
    });
    return report_;
  }

  Claim run_of_ours(const RunOptions& run) {
    if (run.method != Method::staircase || question_ == Question::minimal) {
      throw InputError("for this question our only run is the staircase of a pair or a pencil; give a claim");
    }
    if (!is_pair_question(question_)) {
      ComputedPencil form = pencil_form(system_pencil(plant_), run.arithmetic, run.decisions);
      decisions_ = std::move(form.decisions);
      return pencil_claim(form.structure);
    }
    if (!plant_.E) {
      ComputedStructure form = pair_form(plant_.A, *plant_.B, run.arithmetic, run.decisions).structure;
      decisions_ = std::move(form.decisions);
      return stairs_claim(form.block_sizes, form.n);
    }
    // The right indices of [A - sE, B] are the lengths of the Krylov chains.
    const KroneckerStructure found = pencil_form(system_pencil(plant_), run.arithmetic, run.decisions).structure;
    if (!report_.proved->block_sizes) return {.hidden_count = found.finite_count()};
    std::vector<Index> sizes(found.right_indices.empty() ? 0 : found.right_indices.back());
    for (const Index length : found.right_indices) {
      for (Index k = 0; k < length; ++k) ++sizes[k];
    }
    return stairs_claim(sizes, plant_.A.rows());
  }

 private:
  template <class Answer>
  const Answer& required(const Answer& answer) {
    if (answer.status != Status::proved) throw Undecided(answer.reason);
    report_.verdict.reason = answer.reason;
    return answer;
  }

  void prove_reference() {
    const Budget budget = meter_.inner_budget();
    const PrimeChoice& primes = options_.proof.primes;
    if (question_ == Question::minimal) {
      report_.proved = Claim{.minimal_order = required(minimal(plant_, {false, budget, primes})).minimal_order};
    } else if (is_pair_question(question_)) {
      const auto verdict = required(plant_controllability(plant_, {options_.proof.tolerance, budget, primes}));
      report_.proved = pair_claim(verdict);
      report_.verdict.backward_error = verdict.backward_error;
      if (verdict.backward_error) report_.verdict.basis = Basis::nearby;
    } else {
      const KroneckerOptions asked{.zeros = question_ == Question::zeros, .budget = budget, .primes = primes};
      structure_ = required(kronecker(plant_, asked)).structure;
      report_.proved = pencil_claim(*structure_);
    }
  }

  std::map<std::string, Index> proved_decisions() const {
    std::map<std::string, Index> ranks;
    if (const auto& found = structure_) {
      const Index rest = found->rows - found->normal_rank() + found->finite_count() +
                         std::accumulate(found->left_indices.begin(), found->left_indices.end(), Index{0});
      add_sweep_ranks(ranks, "", found->cols, found->right_indices, found->infinite_blocks);
      add_sweep_ranks(ranks, "^H", rest, found->left_indices, {});
    }
    const std::vector<Index> sizes = report_.proved->block_sizes.value_or(std::vector<Index>());
    for (std::size_t k = 0; !structure_ && k <= sizes.size(); ++k) {
      ranks[k == 0 ? "B" : detail::subdiagonal_name("A", k)] = k < sizes.size() ? sizes[k] : 0;
    }
    return ranks;
  }

  /// Whether the claim has more of a rank that a tiny change can always raise.
  bool is_less_degenerate() const {
    const Claim& found = report_.claim;
    const Claim& proved = *report_.proved;
    const auto more = [&](std::optional<Index> Claim::*member) {
      return found.*member && found.*member > proved.*member;
    };
    const auto fewer = [](const auto& a, const auto& b) { return a && b && a->size() < b->size(); };
    return more(&Claim::controllable_dimension) || more(&Claim::minimal_order) || more(&Claim::normal_rank) ||
           (found.hidden_count && found.hidden_count < proved.hidden_count) ||
           (found.block_sizes && found.block_sizes > proved.block_sizes) ||
           fewer(found.right_indices, proved.right_indices) || fewer(found.left_indices, proved.left_indices);
  }

  void compare_claim() {
    const std::vector<std::string> known = detail::claimed_keys(*report_.proved);
    for (const std::string& key : detail::claimed_keys(report_.claim)) {
      if (std::ranges::count(known, key) > 0) continue;
      throw InputError(fmt::format("the claim gives {}, but the answer has only {}", key, fmt::join(known, ", ")));
    }
    report_.parting = detail::first_plant_difference(report_.claim, *report_.proved);
    if (!report_.parting) {
      report_.outcome = Outcome::agrees;
      return;
    }
    const auto ranks = proved_decisions();
    const auto wrong = std::ranges::find_if(decisions_, [&](const RankDecision& decision) {
      return ranks.contains(decision.block) && ranks.at(decision.block) != decision.rank;
    });
    if (wrong != decisions_.end()) report_.parting = Parting{wrong->block, wrong->rank, ranks.at(wrong->block), *wrong};
    report_.misses_structure = is_less_degenerate();
    seek_nearby_pair();
    report_.outcome = report_.distance ? Outcome::nearby : Outcome::differs;
  }

  /// Holds the claim against the least controllable pairs within the limit, and within ever smaller shares of it.
  void seek_nearby_pair() {
    if (!is_pair_question(question_) || plant_.E) return;
    for (BigFloat tolerance = options_.limit; tolerance > 1e-15; tolerance = tolerance / 100) {
      const auto near = plant_controllability(plant_, {tolerance, meter_.inner_budget()});
      if (near.status != Status::proved) throw Undecided(near.reason);
      if (detail::first_plant_difference(report_.claim, pair_claim(near))) continue;
      report_.distance = near.backward_error;
      return;
    }
  }

  Plant plant_;
  Question question_;
  const CheckOptions& options_;
  detail::Meter meter_;
  CheckReport report_;
  std::optional<KroneckerStructure> structure_;
  std::vector<RankDecision> decisions_;
};

}  // namespace

CheckReport check_plant(const Plant& plant, Question question, const RunOptions& run, const CheckOptions& options) {
  PlantCheck check(plant, question, options);
  return check.run([&] { return check.run_of_ours(run); });
}

CheckReport check_plant(const Plant& plant, Question question, const Claim& claim, const CheckOptions& options) {
  if (detail::claimed_keys(claim).empty()) throw InputError("the claim says nothing");
  if (claim.P) throw InputError("a P is checked for a system only");
  return PlantCheck(plant, question, options).run([&] { return claim; });
}

}  // namespace hypocert
