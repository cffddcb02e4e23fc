// Evidence for rates and backward errors that is right in all but one respect.

#include "evidence.hpp"
#include "hypocert/certificate/certificate.hpp"
#include "hypocert/stability/lyapunov.hpp"
#include "proof/exact/rank.hpp"
#include "support/plantings.hpp"
#include "verifier/bounds.hpp"
#include "verifier/verifier.hpp"

using namespace hypocert;
using namespace hypocert::test;
using nlohmann::json;

namespace {

ExactMatrix planar(const Exact& x) { return multiple(x, 2); }

/// Right for A = -I in the plane.
json plain_functional() {
  const json I = written(planar(1));
  const json functional{{"T", I},        {"P", I},       {"below", "1/2"}, {"above", "2"},
                        {"rate", "1/2"}, {"W_below", I}, {"W_above", I},   {"W_decay", I}};
  return {{"subject", "lyapunov"},
          {"claim", {{"basis", "exact"}, {"n", 2}, {"decay_rate", "1/2"}, {"constant", "3"}}},
          {"evidence", {{"functional", functional}}}};
}

json with_step(const json& certificate, const char* step, const json& evidence, const json& claim = json::object()) {
  return patched(certificate, {{"evidence", {{step, evidence}}}, {"claim", claim}});
}

/// The same functional for the form (I, 0, I), which is claimed to be within 0.51 of the data.
json nearby_functional() {
  const json I = written(planar(1));
  const json v = written(ExactMatrix(2, 1, {{0, 0, 1000}}));
  const json form = with_step(plain_functional(), "form", {{"E", I}, {"J", written(planar(0))}, {"R", I}},
                              {{"basis", "nearby"}, {"backward_error", "51/100"}});
  return with_step(form, "distance", {{"P", I}, {"norm_vectors", {v, v}}, {"squarings", 0}});
}

json led_back_by(const json& certificate, const ExactMatrix& P) {
  const detail::Prover prover{detail::Meter({}), {}};
  const json rank = json::parse(rank_json(prove_rank(P, prover)).text);
  return with_step(certificate, "distance", {{"P", written(P)}, {"nonsingular", rank}});
}

struct Forgery {
  System system;
  json certificate;
  const char* reason;
};

void check_forgeries(const std::vector<Forgery>& forgeries) {
  for (const Forgery& forgery : forgeries) {
    BOOST_TEST_INFO_SCOPE(forgery.certificate.dump());
    check_refuted([&] { verifier::check(forgery.certificate, for_verifier(forgery.system)); }, forgery.reason);
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(forged_bounds)

BOOST_AUTO_TEST_CASE(each_condition_on_a_functional_stops_a_false_rate) {
  const System stable{.A = planar(-1)};
  const json good = plain_functional();
  verifier::check(good, for_verifier(stable));
  const auto forged = [&](const json& functional, const json& claim) {
    return with_step(good, "functional", functional, claim);
  };
  const json shrinks{{"constant", "3/4"}};
  const ExactMatrix turn{{0, 1}, {-1, 0}};
  check_forgeries({
      {stable, forged(json::object(), {{"decay_rate", "2"}}), "decay_rate: the claimed bound is stronger"},
      {stable, forged(json::object(), shrinks), "constant: the claimed bound is stronger"},
      {stable, forged({{"rate", "2"}}, {{"decay_rate", "2"}}), "definite"},
      {stable, forged({{"below", "8"}}, shrinks), "definite"},
      {stable, forged({{"above", "1/8"}}, shrinks), "definite"},
      {{.E = planar(-1), .A = planar(0)},
       forged({{"P", written(planar(-1))}, {"below", "2"}, {"above", "1/2"}}, shrinks),
       "definite"},
      {{.A = planar(0.5)},
       forged({{"P", written(planar(-0.5))}, {"below", "-1"}, {"above", "1/2"}}, json::object()),
       "not positive"},
      {{.A = turn},
       forged({{"P", written(planar(1) - scaled(turn, 0.25))}, {"below", "1/4"}, {"rate", "1/64"}},
              {{"decay_rate", "1/64"}}),
       "not Hermitian"},
  });
}

BOOST_AUTO_TEST_CASE(a_factor_is_for_a_given_A_with_a_definite_E) {
  const auto stepping = [](const json& certificate, const char* factor) {
    return with_step(certificate, "functional", {{"factor", factor}},
                     {{"decay_rate", nullptr}, {"contraction_factor", factor}});
  };
  const System halving{.A = planar(0.5)};
  const json good = stepping(plain_functional(), "1");
  verifier::check(good, for_verifier(halving));
  const System dae{.E = ExactMatrix{{1, 0}, {0, 0}}, .A = planar(-1)};
  const json of_dae = json::parse(certificate(lyapunov(dae)));
  check_forgeries({
      {{.A = planar(2)}, good, "definite"},
      {halving, patched(good, {{"claim", {{"contraction_factor", "1/4"}}}}), "stronger"},
      {halving, stepping(plain_functional(), "-1"), "the factor is negative"},
      {dae, stepping(of_dae, "3/2"), "E is singular"},
      {{.J = planar(0), .R = planar(-0.5)}, good, "A as given"},
      {{.A = planar(-2)}, stepping(nearby_functional(), "3/2"), "A as given"},
  });
}

BOOST_AUTO_TEST_CASE(the_energy_and_the_dynamic_part_need_their_structure) {
  const json energy = json::parse(certificate(lyapunov({.A = planar(-1)})));
  const ExactMatrix first{{1, 0}, {0, 0}};
  const System singular{.E = first, .A = -first};
  json of_singular = plain_functional();
  of_singular["evidence"].update(json::parse(certificate(certify(singular, {.exact = true})))["evidence"]);
  check_forgeries({
      {{.J = planar(2), .R = planar(1)}, energy, "energy: J is not skew"},
      {{.E = planar(-1), .A = planar(-1)}, energy, "energy: E: "},
      {{.A = planar(-0.25)}, energy, "energy: slack: "},
      {singular, with_step(of_singular, "constraints", json::object()), "the pencil is singular"},
  });
}

BOOST_AUTO_TEST_CASE(each_condition_on_the_way_back_stops_a_false_backward_error) {
  const System twice{.A = planar(-2)};
  const json good = nearby_functional();
  verifier::check(good, for_verifier(twice));
  const json close = patched(good, {{"claim", {{"backward_error", "1/10"}}}});
  const auto with_E = [&](const ExactMatrix& E) { return with_step(close, "form", {{"E", written(E)}}); };
  const ExactMatrix masses{{1, 0}, {0, 4}};
  const char* const stronger = "backward_error: the claimed bound is stronger";
  check_forgeries({
      {twice, close, stronger},
      {twice, led_back_by(close, planar(Surd::root(2))), "far from unitary"},
      {{.A = planar(-81.0 / 64)}, led_back_by(close, planar(1.125)), stronger},
      {twice, with_step(close, "distance", {{"norm_vectors", json::array({written(ExactMatrix(2, 1))})}}), "kernel"},
      {{.A = planar(-1)}, with_E(planar(2)), "E is not the identity"},
      {{.E = planar(1), .A = planar(-1)}, led_back_by(with_E(planar(4)), planar(1)), stronger},
      {{.E = masses, .A = planar(-1)}, led_back_by(with_E(masses), ExactMatrix{{0, 1}, {1, 0}}), stronger},
      {{.E = planar(0), .A = planar(0)}, led_back_by(close, planar(0)), "P is singular"},
  });
}

BOOST_AUTO_TEST_CASE(a_factor_is_positive_and_at_most_one_over_the_norm) {
  const json good{{"factor", "1/2"}, {"value", "5/4"}, {"W", written(planar(1))}};
  const auto factor = [&](const json& patch) {
    return verifier::check_unit_factor(for_verifier(planar(1)), patched(good, patch));
  };
  BOOST_CHECK(factor(json::object()) == 0.5);
  check_refuted([&] { factor({{"factor", "2"}}); }, "too large");
  check_refuted([&] { factor({{"factor", "-2"}}); }, "factor is not positive");
  check_refuted([&] { factor({{"factor", "2"}, {"value", "1/2"}}); }, "definite");
  check_refuted([&] { factor({{"factor", "2"}, {"value", "-5/4"}}); }, "norm is not positive");
}

BOOST_AUTO_TEST_CASE(a_radius_of_version_1_needs_each_of_its_conditions) {
  const auto list = [](double first) { return json::array({written(multiple(first)), written(multiple(0))}); };
  const json good{{"centre", "0"},          {"scale", "1/4"}, {"spread", {{"value", "2"}}}, {"U", written(multiple(1))},
                  {"multipliers", list(1)}, {"bits", 8}};
  const auto radius = [&](const json& patch, const std::optional<ExactMatrix>& E = {}) {
    const verifier::Data data = data_for_verifier({.E = E, .J = multiple(Exact(0, 1)), .R = multiple(1)});
    return verifier::check_radius(data, false, data.has_E, 1, patched(good, patch));
  };
  BOOST_CHECK(radius(json::object()) > 0.99 && radius(json::object(), multiple(1)) < 0.34);
  check_refuted([&] { radius(json::object(), multiple(2)); }, "E is not the identity");
  check_refuted([&] { radius({{"scale", "-1"}}); }, "not positive");
  check_refuted([&] { radius({{"scale", "1"}}); }, "the scale is too large");
  check_refuted([&] { radius({{"multipliers", list(3)}}); }, "do not add up");
}

BOOST_AUTO_TEST_CASE(a_level_is_a_radius_only_at_the_largest_index) {
  const System system = index_drop(0.125);
  const json good = json::parse(certificate(certify(system, {.tolerance = 1e-10})));
  check_forgeries(
      {{system, with_step(good, "radius", {{"nodes", nullptr}, {"level", "1"}}), "needs no undamped mode"}});
}

BOOST_AUTO_TEST_CASE(the_norms_of_the_verifier_lie_on_their_side) {
  for (int k = 2; k < 20; ++k) {
    BOOST_CHECK(verifier::root_above(k) * verifier::root_above(k) >= k);
    BOOST_CHECK(verifier::root_below(k) * verifier::root_below(k) <= k);
  }
  // The terms of this entry cancel far below the bits that a root is taken to.
  const Surd root = Surd::root(2);
  const Surd tiny = root - Surd(root.approximate(400));
  const ExactMatrix row{{1, 1, 1, 1}};
  for (const ExactMatrix& X : {multiple(tiny), multiple(Surd(1) / 3), row, row.transpose()}) {
    const Rational square = (X.rows() == 1 ? X * X.adjoint() : X.adjoint() * X)(0, 0).real().approximate(200);
    const mpq_class exact(square.backend().data());
    const mpq_class below = verifier::length_below(for_verifier(X));
    const mpq_class above = verifier::norm_above(for_verifier(X), 1);
    BOOST_CHECK(below * below <= exact && above * above >= exact);
  }
}

BOOST_AUTO_TEST_SUITE_END()
