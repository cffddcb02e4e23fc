// Evidence for the distances of systems that are small enough to work out on paper.

#include "by_hand.hpp"

using namespace hypocert;
using namespace hypocert::test::by_hand;

BOOST_AUTO_TEST_SUITE(system_bounds)

namespace {

Verification bound_for(const System& system, const std::string& key, const char* bound, const json& step,
                       const json& more_claim = json::object(), const json& more_evidence = json::object()) {
  const json claim{{"basis", "exact"}, {"n", state_dimension(system)}, {"norm", "spectral"}, {key, bound}};
  return verified_for(system, {{"subject", "distance"},
                               {"claim", merged(claim, more_claim)},
                               {"evidence", merged({{key, step}}, more_evidence)}});
}

/// Factors of nearly 1, for matrices of a length up to 1.
json unit_factors() {
  const json factor{{"factor", "1-1e-6"}, {"value", "1+1e-6"}, {"W", written(diag({1}))}};
  return {{"E", factor}, {"J", factor}, {"R", factor}};
}

json null_level(const std::vector<std::string>& weights, const char* floor, const ExactMatrix& W) {
  return {{"factors", unit_factors()}, {"weights", weights}, {"floor", floor}, {"W", written(W)}};
}

json mode_level(const char* level, const Exact& G, const ExactMatrix& W) {
  return {{"factors", unit_factors()}, {"level", level}, {"G", written(diag({G}))}, {"W", written(W)}};
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_null_vector_is_excluded_only_by_a_weighted_mean) {
  const auto singular = [](const System& system, const char* bound, const json& step, const char* reason) {
    check_outcome(bound_for(system, "singular_pencil_lower", bound, step), reason);
  };
  // All of these systems are at a distance of 1.
  const System full = one_state(1, Exact(0, 1), 1);
  singular(full, "98e-2", null_level({"1", "1", "1"}, "29e-1", diag({3})), "");
  singular(full, "11e-1", null_level({"1", "1", "1"}, "29e-1", diag({3})), too_strong);
  singular(full, "11e-1", null_level({"1", "1", "1"}, "6", diag({3})), indefinite);
  singular(full, "11e-1", null_level({"0", "1", "0"}, "19e-1", diag({3})), indefinite);
  singular(one_state(1, 0, 0), "2", null_level({"1", "-99e-2", "0"}, "9e-1", diag({3})), "a weight is negative");
  singular(full, "0", null_level({"1", "0", "0"}, "-1", diag({0.75})), "not positive");
  singular({diag({}), diag({}), diag({})}, "1", null_level({"0", "0", "0"}, "1", diag({})), "not positive");
  singular(one_state(4, 0, 0), "3", null_level({"1", "0", "0"}, "15", diag({1})), "_lower: E:");
  singular(one_state(0, 0, 4), "3", null_level({"0", "1", "0"}, "15", diag({1})), "_lower: R:");
  singular(one_state(0, Exact(0, 4), 0), "3", null_level({"0", "0", "1"}, "15", diag({1})), "_lower: J:");
  singular({.E = diag({0}), .A = diag({-4})}, "3", null_level({"0", "1"}, "15", diag({1})), "_lower: J:");
}

BOOST_AUTO_TEST_CASE(a_nonsingular_J_does_not_exclude_dae_index_two) {
  const System index_two{diag({1, 0}), scaled(turn(), 0.5), diag({0, 0})};
  const json step = null_level({"1e-6", "0", "1"}, "2e-1", diag({4, 4}));
  check_outcome(bound_for(index_two, "singular_pencil_lower", "44e-2", step), "");
  check_outcome(bound_for(index_two, "dae_index_2_lower", "44e-2", step), indefinite);
}

BOOST_AUTO_TEST_CASE(a_level_is_shared_among_the_matrices_that_change) {
  const json step = mode_level("9e-1", 0, diag({2, 1}));
  for (const auto& [system, most, more] : {std::tuple(System{.A = diag({-1})}, "89e-2", "91e-2"),
                                           std::tuple(System{.J = diag({0}), .R = diag({1})}, "63e-2", "64e-2"),
                                           std::tuple(System{.E = diag({1}), .A = diag({-1})}, "63e-2", "64e-2"),
                                           std::tuple(one_state(1, 0, 1), "51e-2", "52e-2")}) {
    check_outcome(bound_for(system, "undamped_mode_lower", most, step), "");
    check_outcome(bound_for(system, "undamped_mode_lower", more, step), too_strong);
    check_outcome(bound_for(system, "larger_index_lower", most, step, {{"index_to_exceed", 0}}), "");
    check_outcome(bound_for(system, "larger_index_lower", most, step), "does not follow");
  }
}

BOOST_AUTO_TEST_CASE(a_level_must_hold_at_every_frequency) {
  const auto refused = [](const System& system, const json& step) {
    check_outcome(bound_for(system, "undamped_mode_lower", "1e-2", step), indefinite);
  };
  refused({.J = diag({0}), .R = diag({1})}, mode_level("2", 0, diag({1, 1})));
  // A G that is not Hermitian, or a J that is not skew, could cancel the term that carries the mode.
  refused({.J = diag({Exact(0, 1)}), .R = diag({0})}, mode_level("9e-1", Exact(0, -1), diag({2, 1})));
  refused({.J = diag({1}), .R = diag({0})}, mode_level("9e-1", -1, diag({2, 1})));
  // This level holds at the low frequencies only.
  refused(one_state(0.001, Exact(0, 1), 0.01), mode_level("1e-1", 0, diag({1, 100})));
}

BOOST_AUTO_TEST_CASE(a_level_does_not_exclude_a_longer_chain) {
  const System system{.J = scaled(turn(), 0.5), .R = diag({0.5, 0.5})};
  json valid = json::parse(certificate(distance(system, {.to = {Degeneracy::undamped_mode}})))["evidence"];
  const json& level = valid["undamped_mode_lower"];
  check_outcome(bound_for(system, "larger_index_lower", "1e-1", level, {{"index_to_exceed", 1}}), "");
  check_outcome(bound_for(system, "larger_index_lower", "1e-1", level, {{"index_to_exceed", 0}}), "no undamped mode");
  const json claim = merged(exact_certificate(system)["claim"],
                            {{"basis", "nearby"}, {"backward_error", "0"}, {"robust_radius", "1e-1"}});
  const json evidence = merged(form_steps(system), {{"radius", level}});
  check_outcome(verified_for(system, {{"subject", "system"}, {"claim", claim}, {"evidence", evidence}}),
                "no undamped mode");
}

BOOST_AUTO_TEST_CASE(an_upper_bound_needs_the_degeneracy_that_it_names) {
  const std::array<std::string, 4> keys{"undamped_mode_upper", "larger_index_upper", "singular_pencil_upper",
                                        "dae_index_2_upper"};
  // Which of the four each system has, where the index to exceed is 1.
  const ExactMatrix chain{{0, 1, 0}, {-1, 0, 1}, {0, -1, 0}};
  for (const auto& [system, has] :
       {std::pair(System{diag({1, 1}), turn(), diag({1, 0})}, "----"),
        std::pair(System{diag({1, 1, 1}), chain, diag({1, 0, 0})}, "-x--"), std::pair(one_state(1, 0, 0), "xx--"),
        std::pair(one_state(0, 0, 0), "--x-"), std::pair(one_state(0, 0, 1), "----"),
        std::pair(System{diag({1, 0}), turn(), diag({0, 0})}, "---x")}) {
    for (const json& step : {exact_certificate(system)["evidence"], form_steps(system)}) {
      for (std::size_t k = 0; k < keys.size(); ++k) {
        check_outcome(bound_for(system, keys[k], "0", step, {{"index_to_exceed", 1}}),
                      has[k] == 'x' ? "" : "not degenerate");
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_massless_state_must_be_one) {
  const auto zero = [](const System& system, const char* key, const char* reason, const ExactMatrix& x = column(0, 1)) {
    const json step = merged(exact_certificate(system)["evidence"], {{"massless", written(x)}});
    check_outcome(bound_for(system, key, "0", step), reason);
  };
  const ExactMatrix first = diag({1, 0});
  const char* heavy = "has mass or damping";
  zero({first, turn(), first}, "undamped_mode_upper", "");
  zero({first, turn(), first}, "undamped_mode_upper", heavy, column(0, 0));
  zero({first, turn(), diag({1, 1})}, "undamped_mode_upper", heavy);
  zero({diag({1, 1}), turn(), first}, "undamped_mode_upper", heavy);
  // A relative change leaves a zero matrix as it is.
  zero({diag({0, 0}), turn(), first}, "undamped_mode_upper", heavy);
  const char* other = "does not make this degeneracy";
  zero({first, diag({Exact(0, 1), 0}), first}, "dae_index_2_upper", "");
  zero({first, diag({0, 0}), first}, "dae_index_2_upper", other);
  zero({first, diag({0, Exact(0, 1)}), first}, "dae_index_2_upper", other);
  zero({first, turn(), first}, "singular_pencil_upper", other);
  const json step =
      merged(exact_certificate({first, turn(), first})["evidence"], {{"massless", written(column(0, 1))}});
  check_outcome(bound_for({first, turn(), -first}, "undamped_mode_upper", "0", step), "_upper: R:");
}

BOOST_AUTO_TEST_CASE(a_rough_whitening_weakens_both_bounds) {
  const json energy{{"norm", "energy"}};
  const auto whitened = [&](const System& system, const Exact& T, const char* key, const char* bound,
                            const json& step) {
    return bound_for(system, key, bound, step, energy, {{"whitening", written(diag({T}))}});
  };
  // T = 1/2 takes E to 1/2, so the bounds lose a factor 3.
  const System system = one_state(2, 0, 2);
  const json lower = null_level({"1", "0", "0"}, "24e-2", diag({10}));
  const json upper = form_steps(one_state(0, 0, 0));
  check_outcome(whitened(system, 0.5, "singular_pencil_lower", "16e-2", lower), "");
  check_outcome(whitened(system, 0.5, "singular_pencil_lower", "17e-2", lower), too_strong);
  check_outcome(whitened(system, 0.5, "singular_pencil_upper", "301e-2", upper), "");
  check_outcome(whitened(system, 0.5, "singular_pencil_upper", "299e-2", upper), too_strong);
  check_outcome(whitened(system, 2, "singular_pencil_upper", "0", upper), "does not become the identity");
  check_outcome(bound_for(system, "singular_pencil_upper", "2", upper, energy), "whitening: the step is missing");
  // A whitening does not make E part of the data.
  check_outcome(whitened({.A = diag({-1})}, 1, "singular_pencil_upper", "2", upper), "does not become the identity");
}

BOOST_AUTO_TEST_SUITE_END()
