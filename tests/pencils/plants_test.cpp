#include <random>

#include "cases.hpp"
#include "hypocert/detail/solve.hpp"
#include "hypocert/detail/svd.hpp"
#include "hypocert/proof/distance.hpp"
#include "hypocert/study/check.hpp"
#include "proof/distance/hautus.hpp"
#include "support/messages.hpp"

using namespace hypocert;
using namespace hypocert::test;

namespace {

/// No planted pencil has this eigenvalue.
constexpr Index harmless_shift = 11;

/// Long numbers make the exact eliminations of these tests slow, so few plants get them.
PencilPlanting plant_planting(std::uint64_t seed) {
  PencilPlanting planting = planting_for(seed);
  planting.regular = true;
  planting.delicate = seed % 10 == 1;
  return planting;
}

Index exact_rank(const ExactMatrix& matrix) {
  return std::ssize(detail::RowEchelon<Exact>(matrix.to_dense<Exact>(), matrix.cols()).pivots);
}

ExactMatrix exact_solve(const ExactMatrix& a, const ExactMatrix& b) {
  return detail::solve(a.to_dense<Exact>(), b.to_dense<Exact>());
}

/// [G, F G, F^2 G, ...] with n blocks.
ExactMatrix krylov_matrix(const ExactMatrix& F, ExactMatrix G) {
  std::vector<ExactMatrix> blocks{G};
  for (Index k = 1; k < F.rows(); ++k) blocks.push_back(G = F * G);
  return assemble({blocks});
}

struct ShiftedPlant {
  explicit ShiftedPlant(const Plant& plant) {
    const MatrixPencil pencil = system_pencil({.E = plant.E, .A = plant.A});
    const ExactMatrix F = exact_solve(pencil.shifted(harmless_shift), pencil.E);
    reached = krylov_matrix(F, exact_solve(pencil.shifted(harmless_shift), *plant.B));
    seen = krylov_matrix(F.adjoint(), plant.C->adjoint()).adjoint();
  }

  ExactMatrix reached;
  ExactMatrix seen;
};

/// The planted eigenvalues, each as often as [A - sE, B] has it. Their chains have at most two left vectors.
std::vector<Exact> hidden_among(std::vector<Exact> eigenvalues, const Plant& plant) {
  const auto [E, A] = system_pencil({plant.E, plant.A, plant.B});
  std::vector<Exact> hidden;
  while (!eigenvalues.empty()) {
    const Exact z = eigenvalues.back();
    std::erase(eigenvalues, z);
    const ExactMatrix M = A - scaled(E, z);
    hidden.insert(hidden.end(), 2 * M.rows() - exact_rank(assemble({{M, E}, {ExactMatrix(M.rows(), M.cols()), M}})), z);
  }
  return hidden;
}

void check_pair(const Plant& plant, std::uint64_t seed) {
  const std::vector<Exact> hidden = hidden_among(planted_pencil(plant_planting(seed)).eigenvalues, plant);
  const ControllabilityOptions options{.primes = primes_for(seed),
                                       .hidden_basis = seed % 4 == 1,
                                       .modes = seed % 8 == 2 ? ModeRequest::if_cheap : ModeRequest::yes,
                                       .time = time_for(seed)};
  const Plant given = seed % 4 == 3 ? dual_plant(plant) : plant;
  const auto verdict = (seed % 4 == 3 ? plant_observability : plant_controllability)(given, options);
  BOOST_REQUIRE_MESSAGE(verdict.status == Status::proved, verdict.reason);
  const Index n = plant.A.rows();
  const ExactMatrix E = plant.E.value_or(ExactMatrix::identity(n));
  BOOST_CHECK(verdict.controllable_dimension == exact_rank(ShiftedPlant(plant).reached));
  BOOST_CHECK(verdict.hidden_count == std::ssize(hidden));
  BOOST_CHECK(!verdict.modes || counts_of(*verdict.modes) == kinds_of(hidden, options.time));
  BOOST_CHECK(verdict.modes || options.modes == ModeRequest::if_cheap);
  const ExactMatrix N = detail::kernel(E.to_dense<Exact>());
  BOOST_CHECK(verdict.impulse_controllable == (exact_rank(assemble({{E, plant.A * N, *plant.B}})) == n));
  BOOST_CHECK_EQUAL(verdict.singular_E, N.cols() > 0);
  if (N.cols() == 0) {
    const auto stairs = pair_form(exact_solve(E, plant.A), exact_solve(E, *plant.B), {Arithmetic::Kind::rational});
    BOOST_CHECK(verdict.block_sizes == stairs.structure.block_sizes);
  }
  if (verdict.hidden_basis) BOOST_CHECK_EQUAL(exact_rank(*verdict.hidden_basis), n - *verdict.controllable_dimension);
  check_verifies(verdict, given);
}

void check_minimal(const Plant& plant, std::uint64_t seed) {
  const MinimalVerdict verdict = minimal(plant, {.realisation = seed % 3 != 0, .primes = primes_for(seed)});
  BOOST_REQUIRE_MESSAGE(verdict.status == Status::proved, verdict.reason);
  const ShiftedPlant whole(plant);
  BOOST_CHECK(verdict.minimal_order == exact_rank(whole.seen * whole.reached));
  check_verifies(verdict, plant);
  if (!verdict.realisation) return;
  BOOST_CHECK(verdict.realisation->A.rows() == verdict.minimal_order);
  BOOST_CHECK(plant.E || !verdict.realisation->E);
  const auto transfer = [](const Plant& x, Index s) {
    return *x.C * exact_solve(system_pencil({.E = x.E, .A = x.A}).shifted(s), *x.B);
  };
  for (const Index s : {11, -17, 23}) BOOST_CHECK(transfer(plant, s) == transfer(*verdict.realisation, s));
}

/// An integrator chain whose last link is weak.
Plant weak_chain(const Exact& link) {
  return {.A = ExactMatrix{{-1, 0, 0}, {1, -2, 0}, {0, link, 3}}, .B = ExactMatrix{{1}, {0}, {0}}};
}

double relative_change(const ExactMatrix& from, const ExactMatrix& to) {
  using Z = std::complex<double>;
  const auto norm_of = [](const ExactMatrix& x) { return detail::svd(x.to_dense<Z>(), 0).values[0]; };
  return norm_of(to - from) / norm_of(from);
}

}  // namespace

BOOST_AUTO_TEST_CASE(planted_plants_agree_with_exact_elimination) {
  for_each_seed("HYPOCERT_PLANTS", 80, [](std::uint64_t seed) {
    Plant plant = planted_plant(plant_planting(seed));
    if (seed % 3 == 1 && exact_rank(*plant.E) == plant.A.rows()) {
      plant = {.A = exact_solve(*plant.E, plant.A), .B = exact_solve(*plant.E, *plant.B), .C = plant.C};
    }
    check_pair(plant, seed);
    check_minimal(plant, seed);
  });
}

BOOST_AUTO_TEST_CASE(a_sparse_plant_is_eliminated_in_a_sparse_order) {
  // A symmetric rod that is heated in the middle, and whose middle is also an algebraic state.
  const Index n = 141;
  const ExactMatrix middle(n, 1, {{n / 2, 0, 1}});
  const Plant plant{assemble({{tridiagonal(n, 1, 4, 1), ExactMatrix(n, 1)}, {ExactMatrix(1, n + 1)}}),
                    assemble({{tridiagonal(n, 1, -2, 1), ExactMatrix(n, 1)}, {middle.transpose(), ExactMatrix{{-1}}}}),
                    assemble({{middle}, {ExactMatrix(1, 1)}})};
  const auto verdict = plant_controllability(plant);
  BOOST_CHECK(verdict.controllable_dimension == 71 && verdict.hidden_count == 70);
  BOOST_CHECK(nlohmann::json::parse(certificate(verdict))["evidence"]["reach"].contains("order"));
  check_verifies(verdict, plant);
}

BOOST_AUTO_TEST_CASE(the_states_of_a_hidden_mode_are_named) {
  // No input tells the first two apart, and the output misses the last alone. State 2 is algebraic.
  const Plant plant{.E = ExactMatrix{{2, 0, 0, 0}, {0, 2, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 1}},
                    .A = ExactMatrix{{-1, 0, 0, 0}, {0, -1, 0, 0}, {1, 0, 1, 0}, {0, 1, 0, Exact(1, 2)}},
                    .B = ExactMatrix{{1}, {1}, {0}, {0}},
                    .C = ExactMatrix{{0, 0, 1, 0}, {0, 1, 0, 0}}};
  const auto reached = plant_controllability(plant, {.modes = ModeRequest::yes});
  BOOST_CHECK((reached.hidden_states == std::vector<Index>{0, 1}) && reached.modes->all_stable());
  const auto seen = plant_observability(plant, {.modes = ModeRequest::yes});
  BOOST_CHECK(seen.hidden_states == std::vector<Index>{3} && seen.modes->unstable == 1);
  BOOST_CHECK(seen.modes->eigenvalues.at(0).imag_lower > 1.9);
}

BOOST_AUTO_TEST_CASE(a_singular_pencil_has_no_reachable_space) {
  const ExactMatrix ones{{1, 1}, {1, 1}};
  const Plant plant{ones, scaled(ones, 2), ones, ones};
  check_refused([&] { plant_controllability(plant); }, "singular (normal rank 1 of 2)");
  check_refused([&] { minimal(plant); }, "singular");
  // Its first shifts are eigenvalues, and the first prime makes it singular.
  const ExactMatrix A{{0, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, -1, 0}, {0, 0, 0, 7}};
  const ExactMatrix E{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 0}};
  const Plant regular{E, A, ExactMatrix{{1}, {1}, {0}, {1}}};
  BOOST_CHECK(plant_controllability(regular, {.primes = {.first = {7}}}).controllable_dimension == 3);
}

BOOST_AUTO_TEST_CASE(a_pair_within_rounding_of_an_uncontrollable_one_is_fragile) {
  const auto verdict = plant_controllability(weak_chain(1e-14), {.fragility = true});
  BOOST_REQUIRE(verdict.controllable == true && verdict.fragile);
  BOOST_CHECK(verdict.fragile->controllable_dimension == 2 && verdict.fragile->backward_error < 1e-13);
  check_contains(verdict.warnings.at(0), "fragile");
  const auto sturdy = plant_controllability(weak_chain(1), {.fragility = true});
  BOOST_CHECK(!sturdy.fragile && sturdy.fragility_search == FragilitySearch::done);
}

BOOST_AUTO_TEST_CASE(the_distance_of_a_pair_is_bracketed) {
  for (const double link : {1.0, 1e-3, 1e-9, 1e-40}) {
    const Plant pair = weak_chain(link);
    const PairDistance found = pair_distance(pair);
    BOOST_REQUIRE(found.status == Status::proved && found.pair);
    BOOST_CHECK(found.lower > 0 && *found.upper < 4 * found.lower);
    // Cutting the link is one way there.
    BOOST_CHECK(found.lower <= relative_change(pair.A, weak_chain(0).A));
    BOOST_CHECK(plant_controllability(*found.pair).controllable == false);
    BOOST_CHECK(std::max(relative_change(pair.A, found.pair->A), relative_change(*pair.B, *found.pair->B)) <=
                *found.upper);
    const PairDistance dual = pair_distance(dual_plant(pair), Question::observability);
    BOOST_CHECK(dual.lower == found.lower && plant_observability(*dual.pair).controllable == false);
  }
  BOOST_CHECK(pair_distance(weak_chain(0)).upper == 0);
  // With one state, B must vanish.
  const PairDistance scalar = pair_distance({.A = ExactMatrix(1, 1), .B = ExactMatrix{{5}}});
  BOOST_CHECK(scalar.lower > 0.5 && scalar.lower <= 1 && scalar.upper >= 1);
}

BOOST_AUTO_TEST_CASE(neither_lower_bound_passes_the_pair_that_was_found) {
  const detail::Meter meter({});
  int positive = 0;
  for_each_seed("HYPOCERT_DISTANCES", 30, [&](std::uint64_t seed) {
    std::mt19937_64 random(seed);
    const auto draw = [&](Index rows, Index cols) -> ExactMatrix {
      const auto entry = [&] {
        return std::ldexp(static_cast<double>(random() % 17) - 8, -6 - static_cast<int>(random() % 6));
      };
      return Eigen::MatrixXd::NullaryExpr(rows, cols, entry).eval();
    };
    const auto n = static_cast<Index>(2 + seed % 4);
    const detail::UnitPair pair{draw(n, n) + scaled(draw(n, n), Exact(0, 0.5 * (seed % 2))), draw(n, 1 + seed % 3 / 2)};
    const Rational found = find_hautus_point(pair, {}, meter).length;
    const Rational modal = prove_modal_level(pair, meter).level;
    const auto halved = [](const Exact&, const Rational& level) { return level / 2; };
    BOOST_CHECK(modal <= found && prove_hautus_level(pair, 4 * found, halved, meter).level <= found);
    positive += 100 * modal > found ? 1 : 0;
  });
  BOOST_CHECK_GT(positive, 20);
}

BOOST_AUTO_TEST_CASE(a_level_that_is_guessed_too_high_is_lowered) {
  // The least singular value is at most 1/1024, as it is at the second eigenvalue.
  const detail::UnitPair pair{ExactMatrix{{0, 0}, {0, Exact(0.375, 0.5)}}, ExactMatrix{{0.5}, {0x1p-10}}};
  const detail::Meter meter({});
  const auto halved = [](const Exact&, const Rational& level) { return level / 2; };
  const Rational level = prove_hautus_level(pair, Rational(1) / 4, halved, meter).level;
  BOOST_CHECK(level <= 0x1p-10 && level >= 0x1p-13);
}

BOOST_AUTO_TEST_CASE(runs_and_claims_about_plants_are_checked) {
  const Plant pair = weak_chain(1e-20);
  const CheckReport run = check_plant(pair, Question::controllability, RunOptions());
  BOOST_CHECK(run.outcome == Outcome::nearby && run.parting->place == "A(3,2)" && run.passes());
  const CheckReport missed = check_plant(weak_chain(0), Question::controllability, Claim{.controllable_dimension = 3});
  BOOST_CHECK(missed.misses_structure && !missed.passes());
  const Plant pencil{.E = ExactMatrix{{1, 0}, {0, 1e-20}}, .A = ExactMatrix::identity(2)};
  const CheckReport dropped = check_plant(pencil, Question::pencil, RunOptions());
  BOOST_CHECK(dropped.outcome == Outcome::differs && dropped.parting->place == "E(1)" && dropped.parting->proved == 2);
  BOOST_CHECK(check_plant(pencil, Question::pencil, RunOptions{.arithmetic = Arithmetic::parse("mpfr:256")}).passes());
  check_refused([&] { check_plant(pencil, Question::pencil, Claim{.hc_index = 1}); }, "the claim gives hc_index");
  for_each_seed("HYPOCERT_CHECKS", 20, [](std::uint64_t seed) {
    const RunOptions exactly{.arithmetic = Arithmetic{Arithmetic::Kind::rational}};
    for (const Question question : {Question::zeros, Question::controllability, Question::observability}) {
      BOOST_CHECK(check_plant(planted_plant({seed}), question, exactly).outcome == Outcome::agrees);
    }
  });
}
