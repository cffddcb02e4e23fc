// The robust radius against systems with a larger index, and the certificates of radii and distances.

#include <atomic>
#include <nlohmann/json.hpp>

#include "hypocert/certificate/certificate.hpp"
#include "support/claims.hpp"
#include "support/plantings.hpp"
#include "support/rounded.hpp"
#include "support/throws.hpp"

using namespace hypocert;
using namespace hypocert::test;

namespace {

auto verifier_for(const System& system) {
  return [&system](const std::string& text) { return verify(text, system); };
}

/// With masses from 1 to 3, in a congruent basis.
System with_masses(const System& ode) {
  const Index n = ode.J->rows();
  std::vector<ExactMatrix::Triplet> entries{{0, n - 1, 0.25}};
  for (Index i = 0; i < n; ++i) entries.push_back({i, i, 1 + 0.25 * static_cast<double>(i % 4)});
  const ExactMatrix T(n, n, entries);
  return {.E = T.adjoint() * T, .J = T.adjoint() * *ode.J * T, .R = T.adjoint() * *ode.R * T};
}

}  // namespace

BOOST_AUTO_TEST_CASE(full_damping_has_a_radius_near_one) {
  const System system{.J = chain(std::vector<Exact>(39, 1)).J, .R = ExactMatrix::identity(40)};
  const BigFloat radius = certify(system, {.tolerance = 1e-10}).robust_radius.value();
  BOOST_CHECK(radius > 0.95 && radius < 1);
}

BOOST_AUTO_TEST_CASE(no_radius_with_an_E_reaches_a_planted_larger_index) {
  for (std::uint64_t seed = 0; seed < 36; ++seed) {
    const Exact coupling = Surd(power_of_ten(-1 - static_cast<int>(seed % 4)));
    models::Planting planting{.block_sizes = {2, 2},
                              .n1 = seed % 3 == 2 ? 1 : 0,
                              .n3 = static_cast<Index>(seed % 3),
                              .complex = seed % 5 == 0,
                              .weak_coupling = coupling,
                              .seed = seed};
    const auto built = [&] {
      return seed % 3 == 0 ? with_masses(models::planted(planting)) : models::planted(planting);
    };
    const System data = built();
    planting.weak_coupling = Surd(power_of_ten(-40));
    const double planted = measured_distance(data, built());
    const Verdict verdict = certify(data, {.tolerance = 1e-12});
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    BOOST_REQUIRE(verdict.hc_index == 1 && verdict.dae_index == static_cast<int>(seed % 3));
    BOOST_CHECK(verdict.robust_radius.value() <= planted &&
                *verdict.robust_radius > (seed % 3 == 2 ? 1e-9 : 1e-5) * planted);
    BOOST_TEST(verify(certificate(verdict), data).refutation == "");
  }
}

BOOST_AUTO_TEST_CASE(a_radius_is_within_a_hundredth_of_a_proved_larger_index) {
  for (std::uint64_t seed = 0; seed < 7; ++seed) {
    System system = models::planted({.block_sizes = Sizes(2 + seed, 2), .complex = seed == 3, .seed = seed});
    if (seed % 2 == 1) system = with_masses(system);
    const DistanceBracket bracket = distance(system, {.to = {Degeneracy::larger_index}}).brackets[0];
    const BigFloat radius = certify(system, {.tolerance = 1e-12}).robust_radius.value();
    BOOST_TEST_INFO_SCOPE("seed " << seed << ": " << radius << " and " << *bracket.upper);
    BOOST_CHECK(radius <= measured_distance(system, bracket.system.value()) && 100 * radius >= *bracket.upper);
    BOOST_CHECK(certify(*bracket.system, {.exact = true}).hc_index > static_cast<Index>(seed + 1));
  }
}

BOOST_AUTO_TEST_CASE(the_energy_norm_does_not_depend_on_units) {
  const System plain = with_masses(models::planted({.block_sizes = {2, 1}}));
  const ExactMatrix D{{1e-5, 0, 0}, {0, 1, 0}, {0, 0, 3e4}};
  const System awkward{.E = D * *plain.E * D, .J = D * *plain.J * D, .R = D * *plain.R * D};
  const Distances first = distance(plain, {.norm = DistanceNorm::energy});
  const Distances second = distance(awkward, {.norm = DistanceNorm::energy});
  for (std::size_t k = 0; k < 4; ++k) {
    BOOST_CHECK(second.brackets[k].lower <= first.brackets[k].upper &&
                first.brackets[k].lower <= second.brackets[k].upper);
    BOOST_CHECK(second.brackets[k].lower > 0.5 * first.brackets[k].lower);
  }
  BOOST_CHECK(certify(second.brackets[0].system.value(), {.exact = true}).undamped_dimension > 0);
  BOOST_CHECK(verify(certificate(second), awkward).verified && distance(awkward, {.to = {}}).units_matter);
  const System dae = models::planted({.block_sizes = {1}, .n3 = 1});
  CHECK_THROWS_WITH(distance(dae, {.norm = DistanceNorm::energy}), InputError, "definite E");
}

BOOST_AUTO_TEST_CASE(a_stopped_distance_keeps_its_bounds) {
  const System system = chain({1, 2, 1});
  const DistanceBracket whole = distance(system).brackets[0];
  int partial = 0;
  std::atomic<int> checks = 0;
  distance(system, {.budget = {.cancelled = [&] { return ++checks < 0; }}});
  // Backwards from the end, in single steps up to a stop between the two bounds.
  for (int allowed = checks - 1; allowed > 0; allowed -= partial == 0 ? 1 : 1 + allowed / 8) {
    checks = 0;
    const Distances stopped = distance(system, {.budget = {.cancelled = [&] { return ++checks > allowed; }}});
    const DistanceBracket& bracket = stopped.brackets[0];
    BOOST_CHECK(bracket.lower <= whole.upper && (!bracket.upper || bracket.upper >= whole.lower));
    if (stopped.evidence) BOOST_TEST(verify(certificate(stopped), system).refutation == "");
    partial += bracket.upper && bracket.lower == 0 ? 1 : 0;
  }
  BOOST_TEST(partial > 0);
}

BOOST_AUTO_TEST_CASE(the_certificates_of_distances_verify) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    System system = models::planted(random_planting(seed, seed % 2 == 1));
    if (state_dimension(system) == 0 || state_dimension(system) > 8) continue;
    if (seed % 3 == 0) system = {.E = system.E, .A = *system.J - *system.R};
    if (seed % 5 == 0) system = rotated_and_rounded(system, seed);
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    BOOST_TEST(verify(certificate(distance(system, {.with_systems = false})), system).refutation == "");
  }
}

BOOST_AUTO_TEST_CASE(no_altered_evidence_proves_a_bound_that_is_false) {
  const System ode = chain({1, 0.5});
  const System masses = with_masses({.J = ExactMatrix{{0, 1}, {-1, 0}}, .R = ExactMatrix::identity(2)});
  const System dae = models::planted({.block_sizes = {1}, .n3 = 1});
  check_bounds_are_binding(certificate(distance(ode, {.to = {Degeneracy::undamped_mode}})), verifier_for(ode));
  check_bounds_are_binding(certificate(distance(masses, {.norm = DistanceNorm::energy})), verifier_for(masses), 16);
  check_bounds_are_binding(certificate(certify(dae, {.tolerance = 1e-10})), verifier_for(dae), 64);
}

BOOST_AUTO_TEST_CASE(a_bound_is_refuted_for_what_it_does_not_show) {
  const System system = chain({1, 1, 1});
  auto forged = nlohmann::json::parse(certificate(distance(system, {.to = {Degeneracy::larger_index}})));
  forged["claim"]["index_to_exceed"] = 2;
  BOOST_TEST(verify(forged.dump(), system).refutation.find("no undamped mode") != std::string::npos);
  const System wide = models::planted({.block_sizes = {2, 2}});
  forged = nlohmann::json::parse(certificate(distance(wide, {.to = {Degeneracy::larger_index}})));
  forged["claim"]["index_to_exceed"] = 0;
  BOOST_TEST(verify(forged.dump(), wide).refutation.find("too many nodes") != std::string::npos);
  forged["claim"].erase("larger_index_lower");
  for (const char* part : {"claim", "evidence"})
    forged[part]["singular_pencil_upper"] = forged[part]["larger_index_upper"];
  BOOST_TEST(verify(forged.dump(), wide).refutation.find("not degenerate") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(the_certificates_of_pair_distances_verify) {
  const std::vector<Plant> pairs{{.A = ExactMatrix{{1, 0}, {1e-9, 2}}, .B = ExactMatrix{{1, 0}}.transpose()},
                                 {.A = ExactMatrix{{0, 1}, {0, 0}}, .B = ExactMatrix{{0, 1}}.transpose()},
                                 {.A = ExactMatrix{{Exact(0, 1), 1}, {1, 0}}, .B = ExactMatrix{{1, 0.5}}.transpose()},
                                 {.A = ExactMatrix::identity(2), .B = ExactMatrix{{1, 1}}.transpose()}};
  for (const Plant& pair : pairs)
    BOOST_TEST(verify(certificate(pair_distance(pair)), pair.A, *pair.B).refutation == "");
  const Plant modal{.A = ExactMatrix{{1, 0}, {0, -1}}, .B = ExactMatrix{{1, 1e-3}}.transpose()};
  check_bounds_are_binding(
      certificate(pair_distance(modal)), [&](const std::string& text) { return verify(text, modal.A, *modal.B); }, 16);
  // A Jordan block has no basis of modes, so squares cover the plane.
  const auto cover = nlohmann::json::parse(certificate(pair_distance(pairs[1])));
  for (const auto& [key, value] :
       {std::pair("level", nlohmann::json("1")), std::pair("cells", nlohmann::json::array({1}))}) {
    auto forged = cover;
    forged["evidence"]["distance_lower"].at(key) = value;
    BOOST_TEST(verify(forged.dump(), pairs[1].A, *pairs[1].B).refutation.find("Cholesky") != std::string::npos);
  }
  const Plant dual = dual_plant(pairs[2]);
  BOOST_TEST(verify_plant(certificate(pair_distance(dual, Question::observability)), dual).refutation == "");
}
