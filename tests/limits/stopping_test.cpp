// Stops every kind of proof at each check of its budget in turn, and holds what it still says against the truth.

#include <atomic>

#include "hypocert/proof/controllability.hpp"
#include "hypocert/proof/distance.hpp"
#include "hypocert/proof/family.hpp"
#include "hypocert/proof/minimal.hpp"
#include "hypocert/stability/decay.hpp"
#include "hypocert/stability/lyapunov.hpp"
#include "hypocert/study/check.hpp"
#include "support/messages.hpp"
#include "support/pencils.hpp"
#include "support/plantings.hpp"
#include "support/rounded.hpp"

using namespace hypocert;
using namespace hypocert::test;

namespace {

/// Calls hold(prove(budget)) with budgets that fail at the first check, the second, and so on to the last. Each fails
/// once from there on, as time does, and once there alone, as an estimate of memory does.
template <class Prove, class Hold>
void stop_at_each_check(const Prove& prove, const Hold& hold) {
  for (const bool for_good : {true, false}) {
    long stop = 0;
    for (bool reached = true; reached; ++stop) {
      std::atomic<long> checks = 0;
      const auto cancelled = [&] { return for_good ? checks++ >= stop : checks++ == stop; };
      BOOST_TEST_CONTEXT("stopped at check " << stop) { hold(prove(Budget{.threads = 1, .cancelled = cancelled})); }
      reached = checks > stop;
    }
    BOOST_TEST(stop > 1);
  }
}

/// The ranks are the sums of the planted block sizes, and stay at the last.
void hold_rank_bounds(const std::vector<Range>& bounds, const Sizes& sizes) {
  Index rank = 0;
  for (std::size_t k = 0; k < bounds.size(); ++k) {
    rank += k < sizes.size() ? sizes[k] : 0;
    BOOST_CHECK(bounds[k].lower <= rank && rank <= bounds[k].upper);
  }
}

void hold_verdict(const Verdict& verdict, const models::Planting& planting) {
  const HcIndex index = planted_index(planting);
  BOOST_CHECK(verdict.hc_index_lower <= index && index <= verdict.hc_index_upper);
  hold_rank_bounds(verdict.kalman_rank_bounds, planting.block_sizes);
  if (verdict.status == Status::undecided) {
    check_contains(verdict.reason, "cancelled");
    BOOST_CHECK(!verdict.hc_index && !verdict.dae_blocks && !verdict.evidence && !verdict.backward_error);
    return;
  }
  BOOST_CHECK(verdict.dae_blocks == planted_blocks(planting));
  if (planting.n5 == 0) BOOST_CHECK(verdict.hc_index == index && verdict.block_sizes == planting.block_sizes);
}

bool encloses(const Enclosure& enclosure, double value) {
  return enclosure.lower <= value + 1e-14 && value - 1e-14 <= enclosure.upper;
}

}  // namespace

BOOST_AUTO_TEST_CASE(stopped_exact_proofs_keep_true_bounds) {
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    const models::Planting planting = random_planting(seed, seed % 2 == 1);
    const System system = models::planted(planting);
    if (state_dimension(system) > 6) continue;  // The work grows with the square of the number of checks.
    // Small primes are often unlucky, which leaves lower bounds that are too low.
    const PrimeChoice primes{.first = seed % 4 < 2 ? std::vector<std::uint32_t>{3, 5} : std::vector<std::uint32_t>{}};
    BOOST_TEST_CONTEXT("seed " << seed) {
      stop_at_each_check(
          [&](const Budget& budget) {
            return certify(system,
                           {.exact = true, .budget = budget, .primes = primes, .undamped_basis = seed % 3 == 0});
          },
          [&](const Verdict& verdict) { hold_verdict(verdict, planting); });
    }
  }
}

BOOST_AUTO_TEST_CASE(a_first_rank_that_is_bounded_above_n2_leaves_the_index_0_possible) {
  const models::Planting planting{.block_sizes = {2}, .n1 = 1, .n3 = 2};
  int with_bounds = 0;
  stop_at_each_check(
      [&](const Budget& budget) { return certify(models::planted(planting), {.exact = true, .budget = budget}); },
      [&](const Verdict& verdict) {
        BOOST_TEST(verdict.hc_index_lower == 0);
        with_bounds += verdict.status == Status::undecided && !verdict.kalman_rank_bounds.empty() ? 1 : 0;
      });
  BOOST_TEST(with_bounds > 0);
}

BOOST_AUTO_TEST_CASE(stopped_proofs_for_pairs_keep_true_bounds) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    const models::Planting planting = random_planting(seed, false);
    const Triple x = to_triple(models::planted(planting));
    if (x.J.rows() == 0 || !x.E.is_identity()) continue;
    const Index reached = x.J.rows() - planting.undamped;
    const auto tolerance = seed % 5 == 0 ? std::optional<BigFloat>(1e-12) : std::nullopt;
    stop_at_each_check(
        [&](const Budget& budget) {
          return controllability(x.J, x.R, {.tolerance = tolerance, .budget = budget, .hidden_basis = seed % 5 == 1});
        },
        [&](const ControllabilityVerdict& verdict) {
          const auto [lower, upper] = verdict.controllable_dimension_bounds;
          BOOST_CHECK(lower <= reached && reached <= upper);
          BOOST_CHECK(verdict.controllable_dimension.has_value() == (verdict.status == Status::proved));
          hold_rank_bounds(verdict.kalman_rank_bounds, planting.block_sizes);
        });
  }
}

BOOST_AUTO_TEST_CASE(stopped_proofs_about_plants_keep_true_bounds) {
  const auto holds = [](const Range& bounds, Index value) { return bounds.lower <= value && value <= bounds.upper; };
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    const Plant plant = planted_plant({.seed = seed, .link = 7, .delicate = false});
    const PrimeChoice primes{.first = {7}};
    const auto zeros = [&](const Budget& budget) {
      return kronecker(plant, {true, seed == 1 ? ModeRequest::yes : ModeRequest::no, {}, budget, primes});
    };
    const KroneckerStructure structure = *zeros({}).structure;
    stop_at_each_check(zeros, [&](const KroneckerVerdict& part) {
      BOOST_CHECK(holds(part.normal_rank_bounds, structure.normal_rank()) &&
                  part.structure.value_or(structure) == structure);
    });
    const MinimalVerdict whole = minimal(plant);
    stop_at_each_check(
        [&](const Budget& budget) {
          return minimal(plant, {true, budget, primes});
        },
        [&](const MinimalVerdict& part) { BOOST_CHECK(holds(part.minimal_order_bounds, *whole.minimal_order)); });
    stop_at_each_check(
        [&](const Budget& budget) {
          return plant_controllability(plant, {{}, budget, primes});
        },
        [&](const ControllabilityVerdict& part) {
          BOOST_CHECK(holds(part.controllable_dimension_bounds, *whole.controllable_dimension));
          BOOST_CHECK_EQUAL(part.hidden_count.has_value(), part.status == Status::proved);
        });
  }
}

BOOST_AUTO_TEST_CASE(stopped_proofs_modulo_the_kernel_keep_true_bounds) {
  const System free{
      .M = ExactMatrix::identity(2), .D = ExactMatrix{{1, -1}, {-1, 1}}, .K = ExactMatrix{{1, -1}, {-1, 1}}};
  const System step{.A = ExactMatrix{{0, 1, 0}, {0, 0, 0}, {0, 0, 1}}};
  for (const System& system : {free, step}) {
    const TimeDomain time = system.A ? TimeDomain::discrete : TimeDomain::continuous;
    stop_at_each_check(
        [&](const Budget& budget) { return certify(system, {.budget = budget, .time = time, .modulo_kernel = true}); },
        [&](const Verdict& part) {
          BOOST_CHECK(part.hc_index_lower <= 1 && 1 <= part.hc_index_upper && part.n == state_dimension(system));
        });
  }
}

BOOST_AUTO_TEST_CASE(stopped_nearby_proofs_keep_true_bounds) {
  for (const models::Planting& planting :
       {models::Planting{.block_sizes = {2, 1}}, models::Planting{.block_sizes = {1, 1}, .undamped = 1},
        models::Planting{.block_sizes = {1, 1}, .n1 = 1, .n3 = 1}}) {
    for (const System& system : {models::planted(planting), rotated_and_rounded(models::planted(planting), 1)}) {
      stop_at_each_check([&](const Budget& budget) { return certify(system, {.budget = budget}); },
                         [&](const Verdict& verdict) { hold_verdict(verdict, planting); });
    }
  }
}

BOOST_AUTO_TEST_CASE(a_stopped_proof_at_the_tolerance_zero_keeps_true_bounds) {
  const models::Planting planting{.block_sizes = {2, 1}};
  stop_at_each_check(
      [&](const Budget& budget) { return certify(models::planted(planting), {.tolerance = 0, .budget = budget}); },
      [&](const Verdict& verdict) { hold_verdict(verdict, planting); });
}

BOOST_AUTO_TEST_CASE(stopped_distances_keep_true_brackets) {
  const auto hold_brackets = [](const System& system, const std::vector<Degeneracy>& to) {
    const Distances whole = distance(system, {.to = to});
    const auto hold = [&](const Distances& part) {
      BOOST_CHECK(part.reference.hc_index.value_or(1) == 1);
      for (std::size_t k = 0; k < whole.brackets.size(); ++k) {
        const DistanceBracket& bracket = part.brackets.at(k);
        BOOST_CHECK(bracket.lower <= whole.brackets[k].lower);
        BOOST_CHECK(bracket.upper.has_value() == bracket.system.has_value());
        if (bracket.upper) BOOST_CHECK(*bracket.upper >= measured_distance(system, *bracket.system) * 0.999999);
      }
    };
    stop_at_each_check([&](const Budget& budget) { return distance(system, {.to = to, .budget = budget}); }, hold);
  };
  System weighted = chain({0.25});
  weighted.E = ExactMatrix{{1, 0}, {0, 0.125}};
  hold_brackets(weighted, {Degeneracy::singular_pencil, Degeneracy::dae_index_two});
  hold_brackets(chain({0.25}), {Degeneracy::larger_index, Degeneracy::undamped_mode});
}

BOOST_AUTO_TEST_CASE(a_stopped_search_for_a_functional_claims_no_rate) {
  // The eigenvalues of this oscillator have the real part -1/2.
  for (const LyapunovMethod method : {LyapunovMethod::shifted, LyapunovMethod::projections}) {
    stop_at_each_check([&](const Budget& budget) { return lyapunov(chain({1}), {.method = method, .budget = budget}); },
                       [&](const LyapunovResult& result) {
                         BOOST_CHECK(result.X.has_value() == (result.status == Status::proved));
                         BOOST_CHECK(result.decay_rate.has_value() == result.X.has_value());
                         BOOST_CHECK(result.decay_rate.value_or(0) <= 0.5);
                       });
  }
}

BOOST_AUTO_TEST_CASE(a_stopped_decay_keeps_true_enclosures) {
  // For this oscillator |S(t)| = 1 - t^3 / 12 + ..., and |S(t)| = exp(-t / 2) (s + sqrt(1 + s^2)) with s as below.
  const auto norm_at = [](double t) {
    const double s = std::abs(std::sin(t * std::sqrt(3.0) / 2)) / std::sqrt(3.0);
    return std::exp(-t / 2) * (s + std::sqrt(1 + s * s));
  };
  stop_at_each_check(
      [&](const Budget& budget) { return decay(chain({1}), {.steps = 1, .until = 2, .budget = budget}); },
      [&](const Decay& result) {
        BOOST_CHECK(result.hc_index.value_or(1) == 1 && result.exponent.value_or(3) == 3);
        BOOST_CHECK(!result.constant || encloses(*result.constant, 1.0 / 12));
        for (const auto& samples : {result.grid, result.short_times}) {
          for (const DecaySample& sample : samples) BOOST_CHECK(encloses(sample.norm, norm_at(to_double(sample.time))));
        }
      });
}

BOOST_AUTO_TEST_CASE(a_stopped_family_claims_nothing) {
  const System base = index_drop(0);
  const Family family{"delta", {base, {.J = *index_drop(1).J - *base.J, .R = ExactMatrix(4, 4)}}};
  stop_at_each_check([&](const Budget& budget) { return study_family(family, budget); },
                     [&](const FamilyStudy& study) {
                       const bool proved = study.status == Status::proved;
                       BOOST_CHECK(study.generic.has_value() == proved);
                       BOOST_TEST(study.exceptions.size() == (proved ? 1U : 0U));
                     });
}

BOOST_AUTO_TEST_CASE(a_stopped_check_never_passes_a_wrong_answer) {
  stop_at_each_check(
      [&](const Budget& budget) {
        return check(chain({1, 0}), Claim{.hc_index = 0}, {.proof = {.exact = true, .budget = budget}});
      },
      [&](const CheckReport& report) { BOOST_CHECK(!report.passes() && report.outcome != Outcome::differs); });
  stop_at_each_check(
      [&](const Budget& budget) {
        return check(chain({1}), RunOptions(), {.proof = {.exact = true, .budget = budget}});
      },
      [&](const CheckReport& report) { BOOST_CHECK(report.passes() || report.outcome == Outcome::undecided); });
}
