// The radius by resolvents, from guesses so coarse that each error term shows.

#include "verifier/resolvents.hpp"

#include "certificate/bounds_json.hpp"
#include "evidence.hpp"
#include "hypocert/certificate/certificate.hpp"
#include "hypocert/certificate/verify.hpp"
#include "support/plantings.hpp"

using namespace hypocert;
using namespace hypocert::test;
using detail::ResolventProof;

namespace {

/// A system with one dynamic state, which is damped, and a guess for it.
struct OneMode {
  System system;
  ResolventProof proof;

  /// Empty if the prover refuses the guess.
  std::optional<Rational> proved() const {
    ResolventProof settled = proof;
    return settle_radius(settled, detail::Given(system), 0) ? std::optional(settled.radius) : std::nullopt;
  }

  void verify_radius(const Rational& radius) const {
    auto step = nlohmann::json::parse(detail::lower_bound_json({.resolvents = proof}).text);
    step["radius"] = radius.str();
    verifier::check_resolvents(data_for_verifier(system), 0, std::ssize(proof.bases) - 1, proof.W.rows(), step);
  }

  OneMode changed(const std::function<void(ResolventProof&)>& change) const {
    OneMode other = *this;
    change(other.proof);
    return other;
  }

  OneMode as_A() const { return {{.E = system.E, .A = *system.J - *system.R}, proof}; }
};

OneMode coarse_ode(const std::optional<ExactMatrix>& E = {}) {
  return {{.E = E, .J = multiple(Exact(0, 1)), .R = multiple(1)},
          {.squarings = 7,
           .bits = 53,
           .bases = {multiple(1 + 0x1p-7)},
           .U = multiple(1.125),
           .frequencies = {1 - 0x1p-6},
           .nodes = {{.real = 1, .imag = 1, .weight = 1, .level = 0.5}},
           .W = multiple(1)}};
}

/// With the DAE index 2.
OneMode coarse_dae() {
  const auto column = [](const Exact& x) { return ExactMatrix(3, 1, {{1, 0, x}}); };
  const ExactMatrix inverse{{0, 0, 1}, {0, Exact(0.4, 0.2), 0}, {-1, 0, 1}};
  return {{.E = ExactMatrix(3, 3, {{0, 0, 1}, {1, 1, 1}}),
           .J = ExactMatrix{{0, 0, 1}, {0, Exact(0, 1), 0}, {-1, 0, 0}},
           .R = ExactMatrix(3, 3, {{1, 1, 1}})},
          {.squarings = 7,
           .bits = 53,
           .bases = {column(Exact(3 + 0x1p-9, -4)), column(Exact(2, -1)), column(1)},
           .shift = 1,
           .inverse = scaled(inverse, 0.9375),
           .U = column(1.125),
           .frequencies = {1},
           .nodes = {{.real = 1, .imag = 1, .weight = 1, .level = 0.5}},
           .W = multiple(1)}};
}

/// The rounding of R = 1/3 is above the level.
OneMode level_below_rounding() {
  return {{.J = multiple(0), .R = multiple(Surd(1) / 3)},
          {.bits = 8,
           .bases = {multiple(1)},
           .U = multiple(1),
           .frequencies = {0},
           .nodes = {{.real = 1, .imag = 0, .weight = 1, .level = 0x1p-60}},
           .W = multiple(3)}};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(resolvents)

// They share no code, so a term that either one lacks makes them differ.
BOOST_AUTO_TEST_CASE(prover_and_verifier_agree_on_the_largest_radius_to_ten_bits) {
  for (const OneMode& mode :
       {coarse_ode(), coarse_ode().as_A(), coarse_ode(multiple(1)), coarse_dae(), coarse_dae().as_A()}) {
    const Rational radius = mode.proved().value();
    BOOST_TEST_INFO_SCOPE(radius);
    BOOST_CHECK_NO_THROW(mode.verify_radius(radius * Rational(1 - 0x1p-14)));
    check_refuted([&] { mode.verify_radius(radius * Rational(1 + 0x1p-10 + 0x1p-14)); }, "a level is too low");
  }
}

BOOST_AUTO_TEST_CASE(both_refuse_a_bad_guess) {
  const auto refuse = [](const OneMode& mode, const char* reason) {
    BOOST_TEST_INFO_SCOPE(reason);
    BOOST_CHECK(!mode.proved());
    check_refuted([&] { mode.verify_radius(0x1p-100); }, reason);
  };
  refuse(coarse_ode().changed([](auto& x) { x.nodes.push_back({1, 0, 0, 1}); }), "too many nodes");
  refuse(coarse_ode().changed([](auto& x) { x.nodes[0].level = 2; }), "definite");
  refuse(coarse_ode().changed([](auto& x) { x.nodes[0].real = -1; }), "too near to the imaginary axis");
  refuse(coarse_dae().changed([](auto& x) { x.inverse = -x.inverse; }), "the inverse is none");
  refuse(level_below_rounding(), "a level is too low");
  BOOST_CHECK(!coarse_ode().changed([](auto& x) { x.W = ExactMatrix(0, 1); }).proved());
}

BOOST_AUTO_TEST_CASE(the_verifier_checks_what_the_prover_has_by_construction) {
  const auto refute = [](const OneMode& mode, double radius, const char* reason) {
    check_refuted([&] { mode.verify_radius(radius); }, reason);
  };
  const auto scale_R = [](ResolventProof& x) { x.scales[2] = 1; };
  refute(coarse_ode(), -1, "the radius is not positive");
  refute(coarse_dae(), 0.5, "may be singular");
  refute(coarse_dae().changed([](auto& x) {
    x.shift = -1, x.inverse = ExactMatrix{{0, 0, 1}, {0, Exact(0, 1), 0}, {-1, 0, -1}};
  }),
         0x1p-100, "the shift is not positive");
  refute(coarse_dae().changed(scale_R), 0x1p-100, "the scales do not fit");
  refute(coarse_ode().as_A().changed(scale_R), 0x1p-100, "the scales do not fit");
  // The resolvent of the fast mode is small beside the rounding of that of the slow one.
  const OneMode stiff{{.J = ExactMatrix(2, 2, {{1, 1, Exact(0, 0x1p40)}}), .R = multiple(1, 2)},
                      {.bits = 53,
                       .bases = {multiple(1, 2)},
                       .U = multiple(1, 2),
                       .frequencies = {0, 0x1p40},
                       .nodes = {{.real = 3, .imag = 0, .weight = 1, .level = 0.125}},
                       .W = ExactMatrix{{3, 0}, {0, 0x1p40}}}};
  BOOST_CHECK_NO_THROW(stiff.verify_radius(0x1p-100));
  refute(stiff.changed([](auto& x) { x.bits = 1; }), 0x1p-100, "definite");
}

BOOST_AUTO_TEST_CASE(light_damping_keeps_its_ratio_to_J_where_that_matters) {
  OneMode dae = coarse_dae();
  OneMode ode = coarse_ode();
  for (OneMode* mode : {&dae, &ode}) mode->system.R = scaled(*mode->system.R, 0x1p-6);
  for (const System& system : {dae.system, ode.as_A().system}) {
    const Verdict verdict = certify(system, {.tolerance = 1e-10});
    BOOST_CHECK(verdict.robust_radius && verify(certificate(verdict), system).verified);
  }
}

BOOST_AUTO_TEST_CASE(the_distance_to_an_undamped_mode_is_no_radius_below_the_largest_index) {
  BOOST_CHECK(certify(index_drop(0x1p-20), {.tolerance = 1e-10}).robust_radius.value() < 0x1p-20);
}

BOOST_AUTO_TEST_SUITE_END()
