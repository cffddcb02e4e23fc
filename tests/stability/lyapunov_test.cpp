#include "hypocert/stability/lyapunov.hpp"

#include "hypocert/certificate/verify.hpp"
#include "hypocert/files/entry.hpp"
#include "hypocert/stability/equations.hpp"
#include "hypocert/stability/projections.hpp"
#include "hypocert/system/models/paper.hpp"
#include "support/mutations.hpp"
#include "support/plantings.hpp"
#include "support/rounded.hpp"
#include "support/throws.hpp"

using namespace hypocert;
using namespace hypocert::test;

namespace {

double abscissa_of(const System& system) {
  const auto values =
      staircase_form({.E = to_triple(system).E, .J = system.J, .R = system.R}, Arithmetic::parse("mpfr:200"))
          .finite_eigenvalues;
  return static_cast<double>(values->front().real());
}

/// The exact prover, which shares nothing with the balls, finds X and -(A^H X + X A) - 2 rate X definite.
void check_inequality(const ExactMatrix& A, const LyapunovResult& result) {
  const ExactMatrix& X = result.X.value();
  const ExactMatrix slack = -(A.adjoint() * X + X * A + scaled(X, to_exact(2 * result.decay_rate.value())));
  BOOST_CHECK(certify({.E = X, .J = ExactMatrix(A.rows(), A.rows()), .R = slack}, {.exact = true}).block_sizes ==
              Sizes{A.rows()});
}

}  // namespace

BOOST_AUTO_TEST_CASE(rates_are_within_a_percent_and_their_certificates_verify) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    models::Planting planting = random_planting(seed, seed % 2 == 1);
    planting.undamped = planting.n5 = 0;
    if (planting.block_sizes.empty()) continue;
    if (seed % 7 == 0) planting.weak_coupling = 1e-9;
    const System system = models::planted(planting);
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    const double best = -abscissa_of(system);
    for (const LyapunovMethod method : {LyapunovMethod::shifted, LyapunovMethod::projections}) {
      const LyapunovResult result = lyapunov(system, {.method = method});
      BOOST_REQUIRE(result.status == Status::proved);
      BOOST_CHECK(result.decay_rate > (method == LyapunovMethod::shifted ? 0.99 * best : 0) &&
                  result.decay_rate <= best);
      BOOST_CHECK_EQUAL(verify(certificate(result), system).refutation, "");
      if (!system.E) check_inequality(*system.J - *system.R, result);
    }
  }
}

BOOST_AUTO_TEST_CASE(any_stable_matrix_becomes_a_dissipative_system) {
  const ExactMatrix jordan{{-1, 1, 0, 0}, {0, -1, 100, 0}, {0, 0, -1, 1}, {0, 0, 0, -1}};
  for (const ExactMatrix& A : {ExactMatrix{{-19, 6}, {-6, 1}}, jordan}) {
    const LyapunovResult result = lyapunov({.A = A});
    BOOST_CHECK(result.decay_rate > 0.99 && result.decay_rate < 1);
    check_inequality(A, result);
    const System form = result.dissipative_form().value();
    BOOST_CHECK(*form.E * A == *form.J - *form.R && certify(form, {.exact = true}).hc_index == 0);
  }
  BOOST_CHECK(lyapunov(rotated_and_rounded(index_drop(0), 1), {.method = LyapunovMethod::projections}).decay_rate > 0);
  CHECK_THROWS_WITH(lyapunov({.A = ExactMatrix{{1, 5}, {0, -3}}}), InputError, "not stable");
  BOOST_CHECK(lyapunov({.A = ExactMatrix{{0, 5}, {0, -3}}}).status == Status::undecided);
}

BOOST_AUTO_TEST_CASE(an_infinite_index_comes_with_its_mode) {
  const LyapunovResult result = lyapunov(chain({1, 0, 3}), {.method = LyapunovMethod::projections});
  BOOST_CHECK(result.status == Status::proved && result.decay_rate == 0 && !result.X &&
              result.undamped_basis->cols() == 2);
  BOOST_CHECK_CLOSE(static_cast<double>(result.undamped_frequency.value()), 3, 1e-10);
}

BOOST_AUTO_TEST_CASE(example_5_has_its_projections_and_its_functional) {
  const System system = models::paper_example(5);
  const auto stairs = staircase(system.J->to_dense<Exact>(), system.R->to_dense<Exact>());
  const std::vector<Matrix<Exact>> Pi = projections(stairs);
  BOOST_REQUIRE_EQUAL(Pi.size(), 3);
  BOOST_CHECK(ExactMatrix(Pi[0]) == ExactMatrix(5, 5, {{0, 0, 1}, {1, 1, 1}, {2, 2, 1}}));
  BOOST_CHECK(ExactMatrix(Pi[1]) == ExactMatrix(5, 5, {{0, 0, 1}, {1, 1, 1}}));
  BOOST_CHECK(ExactMatrix(Pi[2]) == ExactMatrix(5, 5, {{0, 0, 1}}));
  const ExactMatrix below(
      5, 5, {{1, 0, Exact(0, 7)}, {2, 1, Exact(0, 5 * Surd::root(2))}, {3, 2, Exact(0, 3 * Surd::root(3))}});
  BOOST_CHECK(ExactMatrix(projection_functional(stairs, {3, 5, 7})) ==
              ExactMatrix::identity(5) + below + below.adjoint());

  const LyapunovMethod method = LyapunovMethod::projections;
  BOOST_CHECK(lyapunov(system, {method, {0.1, 0.1, 0.1}}).decay_rate > 0);
  CHECK_THROWS_WITH(lyapunov(system, {method, {1e-2, 1e-3, 1e-5}}), InputError, "no strict Lyapunov functional");
  BOOST_CHECK(lyapunov(system, {method}).decay_rate > lyapunov(system, {method, {0.1, 0.1, 0.1}}).decay_rate);
}

BOOST_AUTO_TEST_CASE(no_changed_certificate_proves_more_than_is_true) {
  // Example 8 has the one solution exp(-t), so the best rate and the best constant are 1.
  const System system = models::paper_example(8);
  const Tally tally =
      for_each_mutant(nlohmann::json::parse(certificate(lyapunov(system))), [&](const nlohmann::json& mutant) {
        if (!verify(mutant.dump(), system).verified) return false;
        const auto claimed = [&](const char* key) {
          return parse_exact(mutant["claim"][key].get<std::string>()).real();
        };
        BOOST_REQUIRE(claimed("decay_rate") <= 1 && claimed("constant") >= 1);
        return true;
      });
  BOOST_CHECK_GT(tally.refused, 50);
  auto bolder = nlohmann::json::parse(certificate(lyapunov(system)));
  bolder["claim"]["decay_rate"] = bolder["evidence"]["functional"]["rate"] = "1001e-3";
  BOOST_CHECK(verify(bolder.dump(), system).refutation.starts_with("functional"));
}

BOOST_AUTO_TEST_CASE(the_generalized_equation_is_solved_in_every_scalar) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    const auto bit = [&](unsigned k) { return static_cast<Index>(seed >> k & 1U); };
    const models::Planting planting{.block_sizes = Sizes(seed % 5 == 0 ? 0 : 2, 1 + bit(2)),
                                    .n1 = 2 * bit(0),
                                    .n3 = 1 + bit(1),
                                    .complex = bit(3) == 1,
                                    .reflections = 1,
                                    .seed = seed};
    const System system = models::planted(planting);
    const auto [E, J, R] = to_triple(system);
    const ExactMatrix W = bit(4) == 0 ? ExactMatrix::identity(E.rows()) + R : J;
    const auto residual = [&, mass = E, A = J - R](const ExactMatrix& X) {
      return mass * X * A + A.adjoint() * X * mass + mass * W * mass;
    };
    const LyapunovSolution exact = lyapunov_solution(system, W, Arithmetic::parse("rational"));
    BOOST_REQUIRE(residual(exact.X).is_zero() && exact.residual == 0);
    const double scale = (E * W * E).to_dense<std::complex<double>>().norm();
    for (const auto& [scalar, accuracy] : {std::pair("double", 1e-8), std::pair("mpfr:200", 1e-50)}) {
      const LyapunovSolution rounded = lyapunov_solution(system, W, Arithmetic::parse(scalar), {.tolerance = accuracy});
      BOOST_CHECK(rounded.residual >= residual(rounded.X).to_dense<std::complex<double>>().norm() &&
                  rounded.residual <= accuracy * scale);
    }
  }
  CHECK_THROWS_WITH(lyapunov_solution(chain({1, 1}, 1), ExactMatrix::identity(3)), InputError, "finite HC-index");
}
