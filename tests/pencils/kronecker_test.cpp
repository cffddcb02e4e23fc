#include <random>

#include "cases.hpp"
#include "support/messages.hpp"
#include "support/plantings.hpp"

using namespace hypocert;
using namespace hypocert::test;

namespace {

/// Each eigenvalue needs a rectangle of its kind, and no rectangle may count more than lie in it.
void check_enclosures(const Modes& modes, const std::vector<Exact>& eigenvalues) {
  std::vector<bool> enclosed(eigenvalues.size());
  for (const ModeEnclosure& box : modes.eigenvalues) {
    Index inside = 0;
    for (std::size_t k = 0; k < eigenvalues.size(); ++k) {
      const Exact& z = eigenvalues[k];
      const bool holds =
          Surd(box.real_lower.to_rational()) <= z.real() && z.real() <= Surd(box.real_upper.to_rational()) &&
          Surd(box.imag_lower.to_rational()) <= z.imag() && z.imag() <= Surd(box.imag_upper.to_rational());
      if (!holds || kinds_of({z}, modes.time)[static_cast<int>(box.kind)] == 0) continue;
      enclosed[k] = true;
      ++inside;
    }
    BOOST_CHECK_GE(inside, box.count);
  }
  BOOST_CHECK(std::ranges::count(enclosed, false) == 0);
}

/// Proves the modes, checks them and their certificate, and returns that.
std::string check_modes(const Plant& plant, const std::vector<Exact>& eigenvalues, TimeDomain time) {
  const KroneckerVerdict verdict = kronecker(plant, {.modes = ModeRequest::yes, .time = time});
  BOOST_REQUIRE_MESSAGE(verdict.modes, verdict.reason);
  BOOST_CHECK(counts_of(*verdict.modes) == kinds_of(eigenvalues, time));
  check_enclosures(*verdict.modes, eigenvalues);
  check_verifies(verdict, plant);
  return certificate(verdict);
}

/// A pencil with a mass matrix that is similar to the upper bidiagonal matrix with this diagonal.
Plant with_spectrum(const std::vector<Exact>& eigenvalues, const Exact& link) {
  const Index n = std::ssize(eigenvalues);
  std::vector<ExactMatrix::Triplet> diagonal;
  for (Index i = 0; i < n; ++i) diagonal.push_back({i, i, eigenvalues[i]});
  const ExactMatrix left = tridiagonal(n, 1, 4, 1);
  const ExactMatrix right = tridiagonal(n, -1, 3, 1);
  return {.E = left * right, .A = left * (ExactMatrix(n, n, diagonal) + tridiagonal(n, 0, 0, link)) * right};
}

ExactMatrix random_integers(Index rows, Index cols, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  return Eigen::MatrixXd::NullaryExpr(rows, cols, [&] { return static_cast<double>(random() % 19) - 9; }).eval();
}

}  // namespace

BOOST_AUTO_TEST_CASE(planted_structures_and_modes_are_found_and_verify) {
  for_each_seed("HYPOCERT_PENCILS", 300, [](std::uint64_t seed) {
    const PlantedPencil planted = planted_pencil(planting_for(seed));
    const Plant plant = plant_with(planted.pencil);
    const auto verdict =
        kronecker(plant, {.modes = ModeRequest::yes, .time = time_for(seed), .primes = primes_for(seed)});
    BOOST_REQUIRE_MESSAGE(verdict.status == Status::proved, verdict.reason);
    BOOST_CHECK(verdict.structure == planted.structure);
    BOOST_CHECK(counts_of(*verdict.modes) == kinds_of(planted.eigenvalues, time_for(seed)));
    check_enclosures(*verdict.modes, planted.eigenvalues);
    check_verifies(verdict, plant);
  });
}

BOOST_AUTO_TEST_CASE(a_semi_dissipative_pencil_has_the_structure_of_theorem_3) {
  for_each_seed("HYPOCERT_DAES", 40, [](std::uint64_t seed) {
    const models::Planting planting = random_planting(seed, true);
    const KroneckerVerdict verdict = kronecker(plant_of(models::planted(planting)), {.modes = ModeRequest::yes});
    const auto [n1, n2, n3, n4, n5] = planted_blocks(planting);
    Sizes infinite(n3, 1);
    infinite.resize(n3 + n1, 2);
    BOOST_CHECK((verdict.structure == KroneckerStructure{verdict.rows, verdict.cols, Sizes(n5), Sizes(n5), infinite}));
    BOOST_CHECK((counts_of(*verdict.modes) == std::array<Index, 3>{n2 - planting.undamped, planting.undamped, 0}));
  });
}

BOOST_AUTO_TEST_CASE(a_wong_sequence_that_errs_either_way_modulo_a_prime_changes_nothing) {
  const KroneckerOptions options{.primes = {.first = {7}}};
  const KroneckerStructure finite{1, 1};
  BOOST_CHECK(kronecker({.E = ExactMatrix{{7}}, .A = ExactMatrix{{1}}}, options).structure == finite);
  const KroneckerStructure chain{1, 2, {1}};
  BOOST_CHECK(kronecker({.E = ExactMatrix{{1, 0}}, .A = ExactMatrix{{0, 7}}}, options).structure == chain);
}

BOOST_AUTO_TEST_CASE(the_prime_divides_no_denominator_of_A_where_E_alone_decides) {
  const Plant plant{.E = ExactMatrix{{1}}, .A = ExactMatrix{{Surd(Rational(1, 7))}}};
  check_verifies(kronecker(plant, {.primes = {.first = {7}}}), plant);
}

BOOST_AUTO_TEST_CASE(generic_pencils_need_no_vectors) {
  const auto check_plain = [](const Plant& plant, bool zeros, const KroneckerStructure& expected) {
    const KroneckerVerdict verdict = kronecker(plant, {.zeros = zeros});
    BOOST_CHECK(verdict.structure == expected);
    BOOST_CHECK(certificate(verdict).find("vectors") == std::string::npos);
    check_verifies(verdict, plant);
  };
  check_plain({.E = random_integers(41, 43, 1), .A = random_integers(41, 43, 2)}, false, {41, 43, {20, 21}});
  // Two inputs and one output: 39 states make one right index, and the relative degree 1 a block of size 2.
  check_plain(
      {random_integers(40, 40, 3), random_integers(40, 40, 4), random_integers(40, 2, 5), random_integers(1, 40, 6)},
      true, {41, 42, {39}, {}, {2}});
}

BOOST_AUTO_TEST_CASE(a_long_chain_beside_finite_eigenvalues_is_bounded_by_its_subspace) {
  // The middle of a symmetric rod reaches the even modes only.
  const Plant rod{.E = tridiagonal(61, 1, 4, 1), .A = tridiagonal(61, 1, -2, 1), .B = ExactMatrix(61, 1, {{30, 0, 1}})};
  const KroneckerVerdict verdict = kronecker(rod, {.zeros = true, .modes = ModeRequest::yes});
  BOOST_CHECK((verdict.structure == KroneckerStructure{61, 62, {31}}));
  BOOST_CHECK(verdict.modes->stable == 30);
  BOOST_CHECK(nlohmann::json::parse(certificate(verdict))["evidence"]["kronecker"]["left"][0].contains("annihilator"));
  check_verifies(verdict, rod);
}

BOOST_AUTO_TEST_CASE(many_eigenvalues_get_discs_where_those_decide) {
  std::vector<Exact> eigenvalues;
  eigenvalues.reserve(30);
  for (int k = 0; k < 30; ++k) eigenvalues.emplace_back(k % 2 == 0 ? -k - 0.5 : k + 0.25, k % 3);
  for (const TimeDomain time : {TimeDomain::continuous, TimeDomain::discrete}) {
    check_contains(check_modes(with_spectrum(eigenvalues, 1), eigenvalues, time), "\"discs\"");
    std::vector<Exact> at_rest = eigenvalues;
    at_rest[3] = at_rest[9] = time == TimeDomain::discrete ? 1 : 0;
    at_rest[20] = at_rest[10];
    check_contains(check_modes(with_spectrum(at_rest, 0), at_rest, time), "\"at_rest\"");
    // Double cannot tell this one from the one at rest, nor the next from the boundary.
    at_rest[9] -= Exact(0x1p-200);
    check_contains(check_modes(with_spectrum(at_rest, 0), at_rest, time), "\"factors\"");
    at_rest[9] = Exact(0, 1);
    check_contains(check_modes(with_spectrum(at_rest, 1), at_rest, time), "\"factors\"");
  }
}

BOOST_AUTO_TEST_CASE(more_roots_than_can_be_lifted) {
  const auto root = [](int x) { return Exact(Surd::root(x)); };
  const ExactMatrix mix{{1, root(2), 0}, {0, 1, root(3)}, {0, 0, 1}};
  const Plant plant{.E = mix * ExactMatrix{{1, 0, 0}, {0, 1, 0}, {0, 0, 0}} * mix.transpose(),
                    .A = mix * ExactMatrix{{-root(5), root(11), 0}, {0, root(7), 0}, {0, 0, 1}} * mix.transpose()};
  check_modes(plant, {-root(5), root(7)}, TimeDomain::continuous);
}

BOOST_AUTO_TEST_CASE(the_staircase_has_the_planted_structure_in_every_scalar) {
  for_each_seed("HYPOCERT_STAIRCASES", 40, [](std::uint64_t seed) {
    const PlantedPencil planted = planted_pencil({seed, false, planting_for(seed).entries, 1, false});
    const auto& [E, A] = planted.pencil;
    for (const char* scalar : {"double", "mpfr:200", "rational"}) {
      const ComputedPencil form = pencil_form(planted.pencil, Arithmetic::parse(scalar), {.tolerance = 1e-9});
      BOOST_CHECK_MESSAGE(form.structure == planted.structure, scalar);
      const ExactMatrix left = form.matrices[0].second.adjoint();
      const ExactMatrix& Z = form.matrices[1].second;
      const ExactMatrix residual =
          assemble({{left * E * Z - form.matrices[2].second, left * A * Z - form.matrices[3].second}});
      BOOST_CHECK_LE(residual.to_dense<std::complex<double>>().norm(), scalar[0] == 'd'   ? 1e-7
                                                                       : scalar[0] == 'm' ? 1e-50
                                                                                          : 0);
    }
  });
}

BOOST_AUTO_TEST_CASE(sizes_that_do_not_fit_are_refused) {
  const ExactMatrix wide(2, 3);
  check_refused([&] { kronecker({.A = wide}); }, "must be square");
  check_refused([&] { kronecker({.E = ExactMatrix(3, 2), .A = wide}); }, "E has size 3 x 2");
  check_refused([&] { kronecker({.E = wide, .A = wide}, {.zeros = true}); }, "needs B or C");
  check_refused(
      [&] {
        kronecker({wide, wide, wide, wide, wide.transpose()}, {.zeros = true});
      },
      "2 outputs and 3 inputs");
}
