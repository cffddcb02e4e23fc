// Large sparse systems: definite first, and stairs from the kernel of R.

#include <boost/test/unit_test.hpp>

#include "definite/systems.hpp"
#include "hypocert/certificate/certificate.hpp"
#include "hypocert/proof/controllability.hpp"
#include "proof/exact/cholesky_sparse.hpp"
#include "proof/exact/dominance.hpp"
#include "support/plantings.hpp"

using namespace hypocert;
using namespace hypocert::test;
using nlohmann::json;

namespace {

constexpr Index side = 12;
constexpr Index states = side * side;

System at_rest(const ExactMatrix& R) { return {.J = ExactMatrix(R.rows(), R.rows()), .R = R}; }

ExactMatrix shifted_by(const ExactMatrix& H, const Exact& shift) {
  return H + scaled(ExactMatrix::identity(H.rows()), shift);
}

/// Not diagonally dominant, and with the kernel of the grid.
ExactMatrix squared_grid(bool fixed) { return grid_laplacian(side, fixed) * grid_laplacian(side, fixed); }

/// A congruence with a diagonal of entries that repeat this cycle.
ExactMatrix rescaled(const ExactMatrix& H, const std::vector<Exact>& cycle) {
  std::vector<ExactMatrix::Triplet> entries;
  entries.reserve(H.rows());
  for (Index i = 0; i < H.rows(); ++i) entries.push_back({i, i, cycle[i % cycle.size()]});
  const ExactMatrix S(H.rows(), H.rows(), entries);
  return S.adjoint() * H * S;
}

json verified_certificate(const System& system) { return json::parse(certificate(verified_verdict(system))); }

}  // namespace

BOOST_AUTO_TEST_CASE(a_congruence_keeps_the_rank_of_a_grid) {
  const std::vector<std::vector<Exact>> cycles{{1},
                                               {1, -1, -1},
                                               {Surd(1) / 3, 5, Surd(7) / 10},
                                               {1, Exact(0, 1), Exact(2, -1)},
                                               {1, Surd::root(2), Surd::root(3)},
                                               {1, Surd(power_of_ten(-400))}};
  for (const auto& cycle : cycles) {
    for (const bool fixed : {true, false}) {
      for (const ExactMatrix& H : {grid_laplacian(side, fixed), squared_grid(fixed)}) {
        const ExactMatrix R = rescaled(H, cycle);
        const Verdict verdict = verified_verdict(at_rest(R));
        BOOST_CHECK(verdict.block_sizes == Sizes{fixed ? states : states - 1});
        BOOST_CHECK(verdict.hc_index == (fixed ? HcIndex(0) : HcIndex::infinite()));
        BOOST_CHECK(verdict.undamped_basis->cols() == (fixed ? 0 : 1) && (R * *verdict.undamped_basis).is_zero());
        BOOST_CHECK(verdict.evidence->R->rank.blocks && verdict.evidence->short_stairs);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(the_cholesky_proof_never_passes_what_is_not_definite) {
  const detail::Meter meter({});
  for (const ExactMatrix& singular : {squared_grid(false), rescaled(squared_grid(false), {Surd(1) / 3, Exact(1, 1)})}) {
    BOOST_CHECK(!detail::sparse_cholesky_proof(singular, meter));
    for (int exponent = 1; exponent <= 20; ++exponent) {
      const Surd shift = power_of_ten(-exponent);
      BOOST_CHECK(!detail::sparse_cholesky_proof(shifted_by(singular, -shift), meter));
      // At the least shift the factor exists, and only its error bound stands in the way.
      const bool proved = detail::sparse_cholesky_proof(shifted_by(singular, shift), meter).has_value();
      BOOST_CHECK(exponent <= 9 ? proved : exponent < 12 || !proved);
    }
  }
  const Surd huge = power_of_ten(400);
  BOOST_CHECK(!detail::sparse_cholesky_proof(ExactMatrix{{1, 0, huge}, {0, 1, huge}, {huge, huge, 1}}, meter));
}

BOOST_AUTO_TEST_CASE(a_sparse_matrix_is_decided_however_near_to_singular) {
  for (const int exponent : {-3, -10, -40}) {
    const Surd shift = power_of_ten(exponent);
    for (const ExactMatrix& H : {grid_laplacian(side, false), squared_grid(false)}) {
      BOOST_CHECK(verified_verdict(at_rest(shifted_by(H, shift))).block_sizes == Sizes{states});
      const ExactMatrix R = direct_sum(squared_grid(false), shifted_by(H, -shift));
      BOOST_CHECK_EXCEPTION(certify(at_rest(R), {.exact = true}), StructureError, [&](const StructureError& error) {
        return (error.direction().adjoint() * R * error.direction())(0, 0).real() < 0;
      });
    }
  }
}

BOOST_AUTO_TEST_CASE(dominance_is_exact) {
  using detail::Dominance;
  const Sizes rows{0, 1, 2};
  const auto with_corner = [&](const Exact& corner) {
    return detail::dominance_of(ExactMatrix{{corner, -1, -0x1p-60}, {-1, 1, 0}, {-0x1p-60, 0, 0x1p-60}}, rows);
  };
  BOOST_CHECK(with_corner(1) == Dominance::none && with_corner(Surd(1) + 0x1p-60) == Dominance::level);
  BOOST_CHECK(with_corner(1 + 0x1p-52) == Dominance::strict && with_corner(-2) == Dominance::none);
  BOOST_CHECK(detail::dominance_of(tridiagonal(3, 2, 2, Exact(0.25, 1)), rows) == Dominance::none);
  // An odd cycle of positive couplings has margins of zero, and is definite all the same.
  BOOST_CHECK(!detail::signed_null_vector(ExactMatrix{{2, 1, 1}, {1, 2, 1}, {1, 1, 2}}, rows));
  BOOST_CHECK(detail::signed_null_vector(tridiagonal(3, 1, 2, 1), rows) == std::vector({1, -1, 1}));
}

BOOST_AUTO_TEST_CASE(rounding_makes_no_laplacian_definite) {
  for (int k = 0; k < 400; ++k) {
    const Surd a = Surd(1 + k / 20) / 10;
    const Surd b = Surd(1 + k % 20) / 7;
    const ExactMatrix laplacian{{a + b, -a, -b}, {-a, a, 0}, {-b, 0, b}};
    BOOST_CHECK(detail::dominance_of(laplacian, Sizes{0, 1, 2}) == detail::Dominance::level);
  }
}

BOOST_AUTO_TEST_CASE(planted_systems_side_by_side_add_up) {
  for (std::uint64_t round = 0; round < 6; ++round) {
    Triple sum{ExactMatrix(), ExactMatrix(), ExactMatrix()};
    Sizes sizes;
    std::array<Index, 5> blocks{};
    for (std::uint64_t seed = 100 * round; sum.J.rows() < 150; ++seed) {
      models::Planting planting = random_planting(seed, round % 2 == 1);
      planting.undamped = planting.n5 = 0;
      planting.block_sizes.resize(std::min<std::size_t>(planting.block_sizes.size(), 1 + round / 2));
      const Triple part = to_triple(models::planted(planting));
      sum = {direct_sum(sum.E, part.E), direct_sum(sum.J, part.J), direct_sum(sum.R, part.R)};
      sizes.resize(std::max(sizes.size(), planting.block_sizes.size()));
      for (std::size_t k = 0; k < planting.block_sizes.size(); ++k) sizes[k] += planting.block_sizes[k];
      for (std::size_t k = 0; k < blocks.size(); ++k) blocks[k] += planted_blocks(planting)[k];
    }
    const Verdict verdict = verified_verdict({.E = sum.E, .J = sum.J, .R = sum.R});
    BOOST_CHECK(verdict.block_sizes == sizes && verdict.dae_blocks == blocks && verdict.undamped_dimension == 0);
    BOOST_CHECK(verdict.evidence->R->rank.blocks && verdict.evidence->short_stairs.has_value() == (round < 2));
  }
}

BOOST_AUTO_TEST_CASE(a_second_stair_needs_no_elimination) {
  const ExactMatrix K = squared_grid(true);
  const ExactMatrix M = tridiagonal(states, 4, 4, 1);
  const System plate{.M = M, .D = M + K, .K = K};
  const ExactMatrix O(states, states);
  const System swapped{.E = direct_sum(K, M), .J = assemble({{O, K}, {-K, O}}), .R = direct_sum(O, M + K)};
  for (const System& system : {plate, swapped}) {
    const Verdict verdict = verified_verdict(system);
    BOOST_CHECK(verdict.block_sizes == Sizes(2, states) && verdict.hc_index == 1 && verdict.evidence->short_stairs);
  }
  // Convection stirs the constant state of a free grid. Between two states alone it misses a second grid.
  const ExactMatrix R = direct_sum(grid_laplacian(side, false), grid_laplacian(3, false));
  const ExactMatrix link(R.rows(), R.rows(), {{0, 1, 1}, {1, 0, -1}});
  for (const ExactMatrix& J : {*chain(std::vector<Exact>(R.rows() - 1, 1)).J, link}) {
    const Verdict verdict = verified_verdict({.J = J, .R = R});
    BOOST_CHECK(verdict.block_sizes == controllability(J, R).block_sizes);
    BOOST_CHECK_EQUAL(verdict.evidence->short_stairs.has_value(), J != link);
  }
}

BOOST_AUTO_TEST_CASE(only_new_steps_raise_the_format_version) {
  BOOST_CHECK_EQUAL(verified_certificate(at_rest(grid_laplacian(3, true)))["format_version"], 1);
  BOOST_CHECK_EQUAL(verified_certificate(at_rest(grid_laplacian(side, true)))["format_version"], 2);
}

BOOST_AUTO_TEST_CASE(false_blocks_are_refuted) {
  const ExactMatrix corner(states, states, {{0, 0, 1}});
  const json dominant = verified_certificate(at_rest(grid_laplacian(side, true)));
  check_refuted(dominant, at_rest(grid_laplacian(side, false)), "R: blocks: a row is linked to no strictly dominant");
  check_refuted(dominant, at_rest(grid_laplacian(side, false) - corner), "is not diagonally dominant");
  check_refuted(dominant, at_rest(tridiagonal(states, 2, 2, Surd::root(2))), "holds a square root");
  check_refuted(dominant, at_rest(ExactMatrix::identity(states) + ExactMatrix(states, states, {{0, 1, 0.5}})),
                "not Hermitian");
  check_refuted(verified_certificate(at_rest(grid_laplacian(side, false))), at_rest(grid_laplacian(side, true)),
                "R: kernel: a vector is not in the kernel");

  const System system = at_rest(squared_grid(true));
  const json factored = verified_certificate(system);
  check_refuted(factored, at_rest(squared_grid(false)), "a pivot of the Cholesky factor is not positive");
  check_refuted(factored, at_rest(shifted_by(squared_grid(false), -0x1p-100)), "is not positive");
  const auto altered = [&](const std::string& words, const auto& change) {
    json text = factored;
    change(text["evidence"]["R"]["blocks"]);
    check_refuted(text, system, words);
  };
  altered("not a permutation", [](json& blocks) { blocks[0]["definite"]["order"].erase(0); });
  altered("not a permutation", [](json& blocks) { blocks[0]["definite"]["order"] = std::vector<int>(states); });
  altered("larger than 4", [](json& blocks) { blocks[0]["definite"]["scales"] = std::vector<int>(states, 40); });
  altered("linked to a row outside", [](json& blocks) { blocks[0]["rows"].erase(0); });
  altered("listed twice", [](json& blocks) { blocks.push_back(json(blocks[0])); });
  altered("not diagonally dominant", [](json& blocks) { blocks.clear(); });
}

BOOST_AUTO_TEST_CASE(false_short_stairs_are_refuted) {
  const ExactMatrix R = grid_laplacian(side, false);
  const System stirred{.J = *chain(std::vector<Exact>(states - 1, 1)).J, .R = R};
  check_refuted(verified_certificate(at_rest(R)), stirred, "short_stairs: second: the step is missing");
  json second = verified_certificate(stirred);
  // This J turns the constant state into a multiple of itself.
  check_refuted(second, {.J = scaled(ExactMatrix::identity(states), Exact(0, 1)), .R = R}, "second: rank");
  second["evidence"]["short_stairs"]["second"]["columns"] = {0};
  json& elimination = second["evidence"]["short_stairs"]["second"]["rank"]["elimination"];
  elimination["pivots"][0] = {0};
  second["evidence"]["short_stairs"]["second"]["rank"]["kernel"]["vectors"]["rows"].erase(0);
  check_refuted(second, stirred, "the columns are dependent");

  // The rank of level 0 holds for both DAEs, but only that without a J stops there.
  const ExactMatrix E = direct_sum(ExactMatrix::identity(states), ExactMatrix(1, 1));
  const ExactMatrix damping = direct_sum(R, ExactMatrix::identity(1));
  const json resting = verified_certificate({.E = E, .J = ExactMatrix(states + 1, states + 1), .R = damping});
  check_refuted(resting, {.E = E, .J = direct_sum(*stirred.J, ExactMatrix(1, 1)), .R = damping},
                "may grow past level 0");
}

BOOST_AUTO_TEST_CASE(a_sparse_factor_keeps_to_the_memory_limit) {
  const ExactMatrix L = grid_laplacian(60, true);
  const Verdict verdict = certify(at_rest(L * L), {.exact = true, .budget = {.megabytes = 1}});
  BOOST_CHECK(verdict.status == Status::undecided && verdict.reason.find("memory") != std::string::npos);
}
