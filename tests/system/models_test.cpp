#include <numeric>

#include "hypocert/files/entry.hpp"
#include "hypocert/proof/certify.hpp"
#include "hypocert/system/models/bgk.hpp"
#include "hypocert/system/models/flow.hpp"
#include "hypocert/system/models/gas_network.hpp"
#include "hypocert/system/models/mass_chain.hpp"
#include "hypocert/system/models/paper.hpp"
#include "hypocert/system/models/rcl_ladder.hpp"
#include "support/messages.hpp"

namespace hypocert::test {
namespace {

using namespace models;

/// Proves the indices, and with them the symmetries and semi-definiteness.
Verdict check_indices(const System& system, int dae_index, HcIndex hc_index) {
  Verdict verdict = certify(system);
  BOOST_TEST(verdict.dae_index.value() == dae_index);
  BOOST_TEST(verdict.hc_index.value() == hc_index);
  BOOST_TEST(verdict.asymptotically_stable.value() == hc_index.is_finite());
  return verdict;
}

void check_dae_blocks(const Verdict& verdict, const std::array<Index, 5>& blocks) {
  BOOST_TEST(verdict.dae_blocks.value() == blocks, boost::test_tools::per_element());
}

ExactMatrix column_of(std::initializer_list<Exact> entries) { return ExactMatrix{entries}.transpose(); }

bool is_eigenpair(const System& system, const Exact& value, std::initializer_list<Exact> vector) {
  const Triple x = to_triple(system);
  return ((scaled(x.E, value) - x.J + x.R) * column_of(vector)).is_zero();
}

}  // namespace

BOOST_AUTO_TEST_SUITE(model_generators)

BOOST_AUTO_TEST_CASE(the_examples_have_the_stated_structure) {
  const Exact tiny = parse_exact("1e-400");
  check_indices(paper_example(1), 0, 1);
  check_indices(paper_example(2, 0), 0, 2);
  check_indices(paper_example(2, tiny), 0, 1);
  check_indices(paper_example(3), 0, 1);
  BOOST_CHECK_THROW(certify(paper_example(4)), StructureError);
  check_indices(paper_example(5), 0, 3);
  check_dae_blocks(check_indices(paper_example(6, tiny), 1, 0), {0, 1, 1, 0, 0});
  check_dae_blocks(check_indices(paper_example(6, 0), 2, 0), {1, 0, 0, 1, 0});
  System weighted = paper_example(7);
  check_indices(weighted, 0, 1);
  weighted.E.reset();
  check_indices(weighted, 0, 2);
  check_dae_blocks(check_indices(paper_example(8, tiny), 2, 0), {1, 1, 1, 1, 0});
}

BOOST_AUTO_TEST_CASE(the_examples_have_the_stated_solutions) {
  const Exact first = parse_exact("(-5+i*sqrt(11))/8");
  BOOST_TEST(is_eigenpair(paper_example(1), first, {first * 20, first * 16 - 9}));
  const Exact third = parse_exact("(-1+i*sqrt(3))/2");
  BOOST_TEST(is_eigenpair(paper_example(3), third, {-third, 1}));
  BOOST_TEST(is_eigenpair(paper_example(4), -1, {1, 3}));
  BOOST_TEST(is_eigenpair(paper_example(4), -17, {3, 1}));
  BOOST_TEST(is_eigenpair(paper_example(6, 0.25), -4, {1, -4}));
  BOOST_TEST(is_eigenpair(paper_example(8, 0.25), -1, {0, 1, -1, -12}));
}

BOOST_AUTO_TEST_CASE(bgk_has_the_known_indices) {
  for (const Index degree : {3, 4, 6}) {
    check_indices(bgk({.wave = {2}, .degree = degree}), 0, 3);
    check_indices(bgk({.wave = {1, 0}, .degree = degree}), 0, 2);
    check_indices(bgk({.wave = {1, -2}, .degree = degree}), 0, 2);
    check_indices(bgk({.wave = {1, 2, 3}, .degree = degree}), 0, 2);
  }
  BOOST_TEST(check_indices(bgk({.degree = 19'999}), 0, 3).n == 20'000);
}

BOOST_AUTO_TEST_CASE(bgk_conserves_mass_momentum_and_energy) {
  for (const Index d : {1, 2, 3}) {
    const System at_rest = bgk({.wave = std::vector<Exact>(d), .degree = 3});
    BOOST_TEST(certify(at_rest).undamped_dimension.value() == d + 2);
    BOOST_TEST((*at_rest.R * *at_rest.R == *at_rest.R));
    // The mode k = e_j has J = -i v_j, which builds the moments 1, v_j and |v|^2.
    const ExactMatrix mass(at_rest.R->rows(), 1, {{0, 0, 1}});
    ExactMatrix energy(mass.rows(), 1);
    for (Index axis = 0; axis < d; ++axis) {
      std::vector<Exact> wave(d);
      wave[axis] = 1;
      const ExactMatrix J = bgk({.wave = wave, .degree = 3}).J.value();
      BOOST_TEST((*at_rest.R * J * mass).is_zero());
      energy = energy - J * J * mass;
    }
    BOOST_TEST((*at_rest.R * mass).is_zero());
    BOOST_TEST((*at_rest.R * energy).is_zero());
    BOOST_TEST(((energy.adjoint() * energy)(0, 0) == d * (d + 2)));  // The Gaussian mean of |v|^4.
  }
}

BOOST_AUTO_TEST_CASE(stokes_and_oseen_modes_decay_like_heat) {
  const System stokes = flow_mode({.wave = {3, 4}, .viscosity = 2});
  check_dae_blocks(check_indices(stokes, 2, 0), {1, 1, 0, 1, 0});
  BOOST_TEST(is_eigenpair(stokes, -50, {-4, 3, 0}));
  const System oseen = flow_mode({.wave = {1, 2, 2}, .drift = {5, 1, 0}});
  check_dae_blocks(check_indices(oseen, 2, 0), {1, 2, 0, 1, 0});
  BOOST_TEST(is_eigenpair(oseen, Exact(-9, -7), {0, 1, -1, 0}));
  BOOST_TEST(!certify(flow_mode({.wave = {0, 0}})).regular.value());
}

BOOST_AUTO_TEST_CASE(anisotropic_oseen_needs_the_shear) {
  check_indices(flow_mode({.wave = {1, 0}, .drift = {1, 0}, .anisotropic = true}), 2, HcIndex::infinite());
  check_indices(flow_mode({.wave = {1, 1}, .drift = {1, 0}, .anisotropic = true}), 2, 0);
  for (const Index cutoff : {1, 2, 8}) {
    const Index modes = 2 * cutoff + 1;
    check_dae_blocks(check_indices(shear_flow({.k1 = 3, .cutoff = cutoff}), 2, 1), {modes, modes, 0, modes, 0});
    check_indices(shear_flow({.cutoff = cutoff, .amplitude = 0}), 2, HcIndex::infinite());
  }
  BOOST_TEST(!certify(shear_flow({.k1 = 0})).regular.value());
  // u = (0, exp(2i x1)) has -sin(x2) du/dx1 = (exp(-i x2) - exp(i x2)) u, and no divergence.
  const ExactMatrix J = shear_flow({.k1 = 2, .cutoff = 1}).J.value();
  BOOST_TEST((J * column_of({0, 0, 0, 0, 1, 0, 0, 0, 0}) == column_of({0, 1, 0, 0, 0, 0, 0, -1, 0})));
}

BOOST_AUTO_TEST_CASE(gas_networks_have_dae_index_2_and_hc_index_1) {
  const std::vector<std::pair<GasNetwork, Index>> networks{
      {{.pipes = {{"a", "b"}, {"b", "c", 3, 2, 5, 7}}}, 1},
      {{.pipes = {{"a", "x"}, {"b", "x"}, {"x", "c"}, {"x", "d"}}}, 1},
      {{.pipes = {{"in", "a"}, {"a", "b"}, {"b", "c"}, {"c", "a"}, {"a", "b", 2}, {"c", "out"}}}, 3},
      {{.pipes = {{"a", "b"}, {"b", "c"}, {"c", "a"}}, .ports = std::vector<std::string>{"a"}}, 2}};
  for (const auto& [network, m3] : networks) {
    for (const Index cells : {1, 4}) {
      const Index n = std::ssize(network.pipes) * (2 * cells + 1) + m3;
      check_dae_blocks(check_indices(gas_network(network, cells), 2, 1), {m3, n - 2 * m3, 0, m3, 0});
    }
  }
}

BOOST_AUTO_TEST_CASE(gas_networks_follow_the_physics) {
  // A uniform flux decays at the rate d/b.
  BOOST_TEST(is_eigenpair(gas_network({.pipes = {{"a", "b", 5, 7, 2, 6}}}, 2), -3, {0, 0, 1, 1, 1}));
  // Without friction one cell oscillates with frequency^2 = 12 / (a b length^2).
  const Exact i(0, 1);
  BOOST_TEST(is_eigenpair(gas_network({.pipes = {{"a", "b", 2, 3, 1, 0}}}), i, {1, i * 3, -i * 3}));
  // A closed ring keeps its mass.
  const System ring = gas_network({.pipes = {{"a", "b"}, {"b", "a", 2}}});
  BOOST_TEST(is_eigenpair(ring, 0, {1, 1, 0, 0, 0, 0, 1, 1}));
  BOOST_TEST(certify(ring).undamped_dimension.value() == 1);
}

BOOST_AUTO_TEST_CASE(a_damper_misses_the_modes_with_a_node_at_it) {
  for (Index place = 1; place <= 11; ++place) {
    const Verdict verdict = certify(mass_chain({.masses = 11, .dampers = {place}}));
    BOOST_TEST(verdict.undamped_dimension.value() == 2 * (std::gcd(place, 12) - 1));
  }
  check_indices(mass_chain({.masses = 20}), 0, 39);
  check_indices(mass_chain({.masses = 3, .dampers = {1, 2, 3}, .free_end = true}), 0, 1);
  const Exact omega(0, 2);
  const System chain = mass_chain({.masses = 3, .dampers = {2}, .mass = 3, .stiffness = 6});
  BOOST_TEST(is_eigenpair(chain, omega, {omega, 0, -omega, 1, 0, -1}));
  BOOST_TEST((mass_chain({.masses = 2, .free_end = true}).K == ExactMatrix{{2, -1}, {-1, 1}}));
  BOOST_TEST(mass_chain({.masses = 10'000}).K->nonzeros() == 29'998U);
}

BOOST_AUTO_TEST_CASE(ladders_have_the_chosen_dae_index) {
  for (const Index s : {1, 7}) {
    check_dae_blocks(check_indices(rcl_ladder({.sections = s}), 1, 1), {0, 2 * s, s + 2, 0, 0});
    check_dae_blocks(check_indices(rcl_ladder({.sections = s, .dae_index = 2}), 2, 1), {1, 2 * s, s, 1, 0});
    check_indices(rcl_ladder({.sections = s, .leakage = 1}), 1, 0);
  }
  // One section is a series circuit: L s^2 + R s + 1/C = 0 at s = -1.
  const System series = rcl_ladder({.sections = 1, .resistance = 5, .capacitance = 0.5, .inductance = 3});
  BOOST_TEST(is_eigenpair(series, -1, {0, -5, -2, 1, -1}));
}

BOOST_AUTO_TEST_CASE(bad_parameters_are_refused) {
  check_refused([] { paper_example(9); }, "no Example 9");
  check_refused([] { paper_example(6, -1); }, "epsilon must not be negative");
  check_refused([] { paper_example(8, 0); }, "epsilon must be positive");
  check_refused([] { bgk({.wave = {1, 1, 1, 1}}); }, "1, 2 or 3 components");
  check_refused([] { bgk({.wave = {Exact(0, 1)}}); }, "must be real");
  check_refused([] { bgk({.degree = 1}); }, "at least 2");
  check_refused([] { flow_mode({.drift = {1}}); }, "as many components");
  check_refused([] { mass_chain({.dampers = {4}}); }, "outside the chain");
  check_refused([] { mass_chain({.dampers = {2, 2}}); }, "appears twice");
  check_refused([] { rcl_ladder({.dae_index = 3}); }, "1 or 2");
  constexpr Index huge = std::numeric_limits<Index>::max();
  check_refused<LimitError>([] { bgk({.wave = {1, 1, 1}, .degree = huge}); }, "past the limit");
  check_refused<LimitError>([] { shear_flow({.cutoff = huge}); }, "past the limit");
  check_refused<LimitError>([] { gas_network({.pipes = {{"a", "b"}}}, huge); }, "past the limit");
  check_refused<LimitError>([] { mass_chain({.masses = huge}); }, "past the limit");
  check_refused<LimitError>([] { rcl_ladder({.sections = huge}); }, "past the limit");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hypocert::test
