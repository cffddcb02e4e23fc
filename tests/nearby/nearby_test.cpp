#include "hypocert/detail/svd.hpp"
#include "hypocert/proof/claim.hpp"
#include "hypocert/proof/controllability.hpp"
#include "hypocert/staircase/staircase.hpp"
#include "support/plantings.hpp"
#include "support/rounded.hpp"
#include "support/throws.hpp"

using namespace hypocert;
using namespace hypocert::test;

namespace {

/// A unit chain of n states beside undamped oscillators of these frequencies.
System chain_with_modes(Index n, const std::vector<Exact>& frequencies) {
  std::vector<Exact> couplings(n - 1, 1);
  for (const Exact& frequency : frequencies) couplings.insert(couplings.end(), {0, frequency});
  return chain(couplings);
}

bool warns(const Verdict& verdict, const std::string& text) {
  return std::ranges::any_of(verdict.warnings,
                             [&](const std::string& warning) { return warning.find(text) != std::string::npos; });
}

}  // namespace

BOOST_AUTO_TEST_CASE(rounded_planted_systems_get_their_structure_back) {
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    const models::Planting planting = random_planting(seed, seed % 2 == 1);
    const System exact = models::planted(planting);
    if (state_dimension(exact) == 0) continue;
    const bool precise = seed % 20 > 17;
    const BigFloat tolerance = precise ? 1e-40 : 1e-10;
    const Verdict verdict = certify(rotated_and_rounded(exact, seed, precise ? 170 : 53), {.tolerance = tolerance});
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    BOOST_REQUIRE(verdict.status == Status::proved && verdict.basis == Basis::nearby);
    BOOST_CHECK(verdict.backward_error <= tolerance && verdict.dae_blocks == planted_blocks(planting));
    BOOST_CHECK(planting.n5 > 0 || verdict.block_sizes == planting.block_sizes);
  }
}

BOOST_AUTO_TEST_CASE(modes_that_the_staircase_misses_are_found) {
  for (const std::vector<Exact>& frequencies : {std::vector<Exact>{30}, {30, 30}, {30, 30 + 1e-8, 0.5}, {1, 0}}) {
    const System rounded = rotated_and_rounded(chain_with_modes(20, frequencies), 1);
    const Verdict verdict = certify(rounded);
    BOOST_CHECK(verdict.undamped_dimension == 2 * std::ssize(frequencies) && verdict.backward_error < 1e-12);
    const auto pair = controllability(*rounded.J - *rounded.R, *rounded.R, {.tolerance = 1e-10});
    BOOST_CHECK(pair.controllable_dimension == 20 && pair.backward_error < 1e-10);
  }
  const System rounded = rotated_and_rounded(chain_with_modes(20, {30}), 1);
  BOOST_CHECK(staircase(rounded.J->to_dense<double>(), rounded.R->to_dense<double>(), {.tolerance = 1e-10}).hc_index ==
              21);
}

BOOST_AUTO_TEST_CASE(no_radius_reaches_a_planted_larger_index) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const Exact coupling = Surd(power_of_ten(-static_cast<int>(seed % 8)));
    models::Planting planting{
        .block_sizes = {2, 2, 1}, .complex = seed % 3 == 0, .weak_coupling = coupling, .seed = seed};
    System data = models::planted(planting);
    planting.weak_coupling = coupling * coupling * Surd(power_of_ten(-30));
    System cut = models::planted(planting);
    if (seed % 2 == 0) {
      data = {.A = *data.J - *data.R};
      cut = {.A = *cut.J - *cut.R};
    }
    const Verdict verdict = certify(data, {.tolerance = 1e-13});
    BOOST_REQUIRE(verdict.hc_index == 2);
    BOOST_CHECK(verdict.robust_radius.value() <= measured_distance(data, cut));
    BOOST_CHECK(verdict.robust_radius.value() > 1e-4 * measured_distance(data, cut));
  }
}

BOOST_AUTO_TEST_CASE(no_backward_error_is_below_a_planted_defect_at_any_precision) {
  for (int bits = 8; bits < 53; bits += 4) {
    const System rounded = rotated_and_rounded(models::planted({.block_sizes = {2, 1}, .undamped = 2}), 3, bits);
    const System skew{.J = scaled(*rounded.J - rounded.J->adjoint(), 0.5), .R = rounded.R};
    const Verdict verdict = certify(rounded, {.tolerance = std::ldexp(1, 5 - bits)});
    BOOST_CHECK(verdict.undamped_dimension >= 2 && verdict.backward_error >= measured_distance(rounded, skew));
  }
}

BOOST_AUTO_TEST_CASE(the_default_mode_warns_of_a_fragile_answer) {
  const Verdict fragile = certify(index_drop(1e-20));
  BOOST_CHECK(fragile.basis == Basis::exact && fragile.hc_index == 1 && warns(fragile, "HC-index 2"));
  BOOST_CHECK(fragile.fragile->hc_index == 2 && fragile.fragile->backward_error < 1e-14);
  BOOST_CHECK(certify(index_drop(1e-6)).warnings.empty());
  BOOST_CHECK(certify(index_drop(1e-20), {.exact = true}).warnings.empty());
  BOOST_CHECK(certify(index_drop(1e-20), {.tolerance = 1e-25}).hc_index == 1);
  BOOST_CHECK(certify(index_drop(1e-20), {.tolerance = 0}).backward_error == 0);
}

BOOST_AUTO_TEST_CASE(a_radius_below_the_backward_error_is_called_out) {
  System system = index_drop(2e-6);
  system.R = *system.R + ExactMatrix(4, 4, {{0, 0, 9e-7}});
  const Verdict verdict = certify(system, {.tolerance = 1e-6});
  BOOST_CHECK(verdict.hc_index == 1 && warns(verdict, "does not determine the index"));
  system.J = *system.J + ExactMatrix(4, 4, {{1, 1, 1e-6}});
  BOOST_CHECK(warns(certify(system, {.tolerance = 1e-6}), "determine the index"));
  CHECK_THROWS_WITH(certify(system), StructureError, "not skew-Hermitian");
  CHECK_THROWS_WITH(certify(system, {.tolerance = 1e-8}), StructureError, "not semi-dissipative within");
  CHECK_THROWS_WITH(certify(system, {.tolerance = 1}), InputError, "below 1");
}

BOOST_AUTO_TEST_CASE(units_and_scales_decide_no_rank) {
  const models::Planting planting{.block_sizes = {2, 2, 1}, .n1 = 1, .n3 = 2};
  const System rounded = rotated_and_rounded(models::planted(planting), 5);
  std::vector<ExactMatrix::Triplet> units;
  for (Index i = 0; i < 9; ++i) units.push_back({i, i, std::pow(10.0, static_cast<double>(i - 4))});
  const ExactMatrix D(9, 9, units);
  const Verdict verdict = certify({.E = D * *rounded.E * D, .J = D * *rounded.J * D, .R = D * *rounded.R * D});
  BOOST_CHECK(verdict.balanced && verdict.dae_blocks == planted_blocks(planting) &&
              verdict.block_sizes == planting.block_sizes);

  const System ode = rotated_and_rounded(chain_with_modes(5, {2}), 5);
  const System extreme{.J = scaled(*ode.J, Surd(power_of_ten(-500))), .R = scaled(*ode.R, 0x1p1000)};
  BOOST_CHECK(certify(extreme).undamped_dimension == 2);
}

BOOST_AUTO_TEST_CASE(claims_get_a_system_only_where_one_is_near) {
  const System system = index_drop(1e-9);
  const auto larger = find_system_for(system, {.hc_index = 2}, 1e-6);
  BOOST_CHECK(larger && larger->backward_error >= 1e-9 / 2 && larger->backward_error < 1e-8);
  BOOST_CHECK(!find_system_for(system, {.hc_index = 2}, 1e-11));
  BOOST_CHECK(!find_system_for(system, {.block_sizes = Sizes{1, 3}}, 0.5));
  BOOST_CHECK(find_system_for(index_drop(0), {.hc_index = 0}, 1e-12));
  BOOST_CHECK(find_system_for(chain_with_modes(4, {3}), {.block_sizes = Sizes(6, 1)}, 1e-12));

  const auto run = staircase(system.J->to_dense<double>(), system.R->to_dense<double>(), {.tolerance = 1e-6});
  BOOST_CHECK(backward_error_of(system, {.block_sizes = run.block_sizes, .P = run.P}).value().backward_error < 1e-8);
  const auto wrong = backward_error_of(system, {.block_sizes = run.block_sizes, .P = ExactMatrix::identity(4)});
  BOOST_CHECK(!wrong || wrong->backward_error > 0.5);
}

BOOST_AUTO_TEST_CASE(the_exact_answer_comes_before_the_search_for_fragility) {
  const System system = index_drop(0x1p-60);
  std::optional<Verdict> early;
  const Verdict verdict = certify(system, {.before_search = [&](const Verdict& exact) { early = exact; }});
  BOOST_CHECK(early && early->status == Status::proved && early->hc_index == 1 && !early->fragile);
  BOOST_CHECK(verdict.fragile && verdict.fragility_search == FragilitySearch::done);
  BOOST_CHECK(certify(system, {.exact = true}).fragility_search == FragilitySearch::left_out);
  BOOST_CHECK(certify(chain(std::vector<Exact>(1000, 1))).fragility_search == FragilitySearch::left_out);
  early.reset();
  const Budget cancelled_late{.cancelled = [&] { return early.has_value(); }};
  const Verdict stopped =
      certify(system, {.budget = cancelled_late, .before_search = [&](const Verdict& exact) { early = exact; }});
  BOOST_CHECK(stopped.hc_index == 1 && stopped.fragility_search == FragilitySearch::stopped);
}

BOOST_AUTO_TEST_CASE(real_skew_matrices_have_their_eigenvectors_found_in_real_arithmetic) {
  using Z = std::complex<double>;
  for (const Index n : {32, 45}) {
    const auto entry = [](Index i, Index j) {
      return Z(0, std::sin(static_cast<double>(i * i + 3 * j)) - std::sin(static_cast<double>(j * j + 3 * i)));
    };
    const Matrix<Z> H = detail::tabulate<Z>(n, n, entry);
    const auto [values, V] = detail::spectrum(H);
    const Matrix<Z> scaled_columns =
        detail::tabulate<Z>(n, n, [&, &x = values, &W = V](Index i, Index j) { return W(i, j) * x[j]; });
    BOOST_TEST((detail::product(H, V) - scaled_columns).norm() < 1e-11);
    BOOST_TEST((detail::product(detail::adjoint(V), V) - detail::identity<Z>(n)).norm() < 1e-12);
    BOOST_TEST(std::ranges::is_sorted(values));
  }
}
