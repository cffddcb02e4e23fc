#include "cases.hpp"
#include "hypocert/detail/solve.hpp"
#include "hypocert/stability/lyapunov.hpp"
#include "support/messages.hpp"
#include "support/plantings.hpp"

using namespace hypocert;
using namespace hypocert::test;

namespace {

const CertifyOptions in_discrete_time{.time = TimeDomain::discrete};
const CertifyOptions modulo_kernel{.modulo_kernel = true};

/// The implicit midpoint rule keeps the stairs. Its step is returned as E^-1 A for the energy E.
System midpoint_rule(const System& system) {
  const Triple x = to_triple(system);
  const ExactMatrix A = x.J - x.R;
  const ExactMatrix step = detail::solve((x.E - A).to_dense<Exact>(), (x.E + A).to_dense<Exact>());
  return {.E = x.E, .A = x.E * step};
}

/// Adds equilibria with and without energy, and mixes them with the other states.
System with_equilibria(const Triple& x, Index heavy, Index idle) {
  const Index n = x.J.rows() + heavy + idle;
  const ExactMatrix mix = tridiagonal(n, 0, 1, 1) * tridiagonal(n, 2, 1, 0);
  const auto padded = [&](const ExactMatrix& matrix, Index ones) {
    std::vector<ExactMatrix::Triplet> entries = matrix.triplets();
    for (Index i = matrix.rows(); i < matrix.rows() + ones; ++i) entries.push_back({i, i, 1});
    return mix.adjoint() * ExactMatrix(n, n, entries) * mix;
  };
  return {padded(x.E, heavy), padded(x.J, 0), padded(x.R, 0)};
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_midpoint_rule_keeps_the_planted_stairs) {
  for_each_seed("HYPOCERT_CONTRACTIONS", 60, [](std::uint64_t seed) {
    const models::Planting planting = random_planting(seed, false);
    Triple x = to_triple(models::planted(planting));
    if (x.J.rows() > 9) return;
    const ExactMatrix mix = tridiagonal(x.J.rows(), 0, 1, static_cast<Index>(seed % 2));
    const System system =
        midpoint_rule({mix.adjoint() * x.E * mix, mix.adjoint() * x.J * mix, mix.adjoint() * x.R * mix});
    const Verdict verdict = certify(system, {.undamped_basis = true, .time = TimeDomain::discrete});
    BOOST_CHECK(verdict.hc_index == planted_index(planting) && verdict.block_sizes == planting.block_sizes);
    BOOST_CHECK_EQUAL(verdict.undamped_basis->cols(), planting.undamped);
    BOOST_CHECK_EQUAL(verify(certificate(verdict), system).refutation, "");
  });
}

BOOST_AUTO_TEST_CASE(what_does_not_contract_is_refused) {
  const ExactMatrix shift{{0, 1}, {0, 0}};
  BOOST_CHECK(certify({.A = shift}, in_discrete_time).hc_index == 1);
  check_refused<StructureError>([&] { certify({.A = scaled(shift, 1 + 0x1p-52)}, in_discrete_time); },
                                "no contraction");
  check_refused<StructureError>([&] { certify({.E = ExactMatrix(2, 2), .A = shift}, in_discrete_time); }, "E is not");
  check_refused([] { certify(chain({1}), in_discrete_time); }, "given by A");
  // Averaging keeps the mean.
  const System averaging{.A = ExactMatrix{{0.75, 0.25}, {0.25, 0.75}}};
  const Verdict rest = certify(averaging, {.time = TimeDomain::discrete, .modulo_kernel = true});
  BOOST_CHECK(rest.hc_index == 0 && rest.kernel_dimension == 1 && verify(certificate(rest), averaging).verified);
}

BOOST_AUTO_TEST_CASE(equilibria_are_divided_out) {
  for_each_seed("HYPOCERT_QUOTIENTS", 80, [](std::uint64_t seed) {
    models::Planting planting = random_planting(seed, seed % 2 == 1);
    planting.undamped = planting.n5 = 0;
    const auto heavy = static_cast<Index>(seed % 3);
    const auto idle = static_cast<Index>(seed / 3 % 2);
    const System system = with_equilibria(to_triple(models::planted(planting)), heavy, idle);
    const Verdict verdict = certify(system, modulo_kernel);
    BOOST_CHECK(verdict.kernel_dimension == heavy + idle && verdict.dae_blocks == planted_blocks(planting));
    BOOST_CHECK(verdict.hc_index == planted_index(planting) && verdict.block_sizes == planting.block_sizes);
    BOOST_CHECK_EQUAL(verdict.asymptotically_stable.has_value(), idle == 0);
    BOOST_CHECK_EQUAL(verify(certificate(verdict), system).refutation, "");
    BOOST_CHECK_EQUAL(certify(system, {.exact = true}).has_equilibria, heavy + idle > 0);
  });
}

BOOST_AUTO_TEST_CASE(a_state_without_energy_gets_no_word_on_stability) {
  const ExactMatrix Q{{1, 0}, {0, 0}};
  const System drifting{.J = ExactMatrix{{0, -1}, {1, 0}}, .R = ExactMatrix(2, 2), .Q = Q};
  check_refused([&] { certify(drifting); }, "--modulo-kernel");
  const Verdict verdict = certify(drifting, modulo_kernel);
  BOOST_CHECK(verdict.kernel_dimension == 2 && !verdict.asymptotically_stable);
  check_refused([&] { certify({Q, drifting.J, drifting.R, Q}, modulo_kernel); }, "both singular");
}

BOOST_AUTO_TEST_CASE(a_contraction_factor_lies_just_above_the_spectral_radius) {
  for (const double radius : {0.0, 0.5, 0.99, 1 - 0x1p-30}) {
    const ExactMatrix E{{2, 1}, {1, 3}};
    const System system{.E = E, .A = E * ExactMatrix{{Exact(0, radius), 7}, {0, -radius / 2}}};
    const LyapunovResult result = lyapunov(system, {.time = TimeDomain::discrete});
    BOOST_REQUIRE_MESSAGE(result.contraction_factor, result.reason);
    BOOST_CHECK(*result.contraction_factor >= radius && *result.contraction_factor <= radius + (1 - radius) / 100);
    BOOST_CHECK(*result.constant >= 7 && !result.decay_rate);
    const Exact square(Surd(result.contraction_factor->to_rational() * result.contraction_factor->to_rational()));
    const ExactMatrix loss = scaled(E * *result.X * E, square) - system.A->adjoint() * *result.X * *system.A;
    BOOST_CHECK(detail::diagonalise(loss.to_dense<Exact>()).has_value());
    BOOST_CHECK_EQUAL(verify(certificate(result), system).refutation, "");
  }
  check_refused([] { lyapunov({.A = ExactMatrix{{-1.5}}}, {.time = TimeDomain::discrete}); }, "not stable");
  check_refused([] { lyapunov({.A = ExactMatrix{{0.5}}}); }, "--discrete");
}
