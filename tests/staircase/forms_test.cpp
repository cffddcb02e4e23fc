// The forms are multiplied back in exact arithmetic, whatever scalar computed them.

#include <map>

#include "hypocert/detail/product.hpp"
#include "hypocert/staircase/run.hpp"
#include "support/plantings.hpp"
#include "support/rounded.hpp"
#include "support/throws.hpp"

using namespace hypocert;
using namespace hypocert::test;

namespace {

struct Setting {
  Arithmetic arithmetic;
  double eps;
  StaircaseOptions options;
};

const std::array<Setting, 3> settings{{{{}, 0x1p-52, {.tolerance = 1e-9}},
                                       {Arithmetic::parse("mpfr:300"), 0x1p-299, {.tolerance = 1e-70}},
                                       {Arithmetic::parse("rational"), 0, {}}}};

double size_of(const ExactMatrix& matrix) { return matrix.to_dense<std::complex<double>>().norm(); }

class Checker {
 public:
  Checker(const ComputedForm& form, const Setting& setting)
      : form_(form), matrices_(form.matrices.begin(), form.matrices.end()), n_(form.structure.n) {
    unit_ = 20 * static_cast<double>(n_) * setting.eps;
    for (const RankDecision& decision : form.structure.decisions) {
      dropped_ += static_cast<double>(n_) * static_cast<double>(decision.largest_dropped().value_or(0));
    }
  }

  const ExactMatrix& operator[](const std::string& name) const { return matrices_.at(name); }
  ExactMatrix weights(const std::string& name, Index n) const {
    return matrices_.contains(name) ? matrices_.at(name) : ExactMatrix::identity(n);
  }

  /// |a - b| is within 20 n eps, plus what the decisions dropped, of the scale.
  void close(const ExactMatrix& a, const ExactMatrix& b, double scale) const {
    BOOST_REQUIRE(unit_ == 0 ? a == b : size_of(a - b) <= (unit_ + dropped_) * scale);
  }

  void orthogonal(const ExactMatrix& P) const {
    BOOST_REQUIRE(weights("weights", n_).is_diagonal());
    BOOST_REQUIRE(size_of(P * P.adjoint() - weights("weights", n_)) <= unit_);
  }

  void congruent(const std::string& name, const ExactMatrix& given) const {
    close((*this)["P"] * given * (*this)["P"].adjoint(), (*this)[name], size_of(given));
  }

  /// Every nonzero lies in a block that `allowed` accepts, counted from 1.
  template <class Allowed>
  void pattern(const std::string& name, const Allowed& allowed) const {
    std::vector<int> block;
    for (std::size_t k = 0; k < form_.partition.size(); ++k) block.insert(block.end(), form_.partition[k], k + 1);
    for (const auto& entry : (*this)[name].triplets()) BOOST_REQUIRE(allowed(block[entry.row], block[entry.col]));
  }

 private:
  const ComputedForm& form_;
  std::map<std::string, ExactMatrix> matrices_;
  Index n_;
  double unit_;
  double dropped_ = 0;
};

void check_kronecker(const Checker& m) {
  const double scale = size_of(m["L"]) * size_of(m["Z"]);
  m.close(m["L"] * m["E"] * m["Z"], m["kronecker_E"], scale * size_of(m["E"]));
  m.close(m["L"] * (m["J"] - m["R"]) * m["Z"], m["kronecker_A"], scale * size_of(m["J"] - m["R"]));
  m.pattern("kronecker_E", [](int i, int j) { return i == j && i <= 2; });
  m.pattern("kronecker_A", [](int i, int j) { return i == j ? i == 2 || i == 3 : i * j == 4; });
}

void check_dynamic_part(const Checker& m, const Triple& given) {
  const ExactMatrix& V = m["consistent_basis"];
  const ExactMatrix& P = m["dynamic_P"];
  const ExactMatrix& projection = m["consistent_projection"];
  const double scale = size_of(V) * size_of(V);
  m.close(V.adjoint() * given.E * V, m["dynamic_E"], scale * size_of(given.E));
  m.close(V.adjoint() * given.R * V, m["dynamic_R"], scale * size_of(given.R));
  const ExactMatrix weights = m.weights("dynamic_weights", P.rows());
  m.close(P * m["dynamic_E"] * P.adjoint(), weights, size_of(P) * size_of(P) * size_of(given.E));
  // x = V y solves the DAE for y' = P^H weights^-1 P (J - R) y.
  std::vector<ExactMatrix::Triplet> inverse = weights.triplets();
  for (auto& entry : inverse) entry.value = 1 / entry.value;
  const ExactMatrix step =
      P.adjoint() * ExactMatrix(P.rows(), P.rows(), inverse) * P * (m["dynamic_J"] - m["dynamic_R"]);
  const double force = size_of(given.E) * size_of(P) * size_of(P) + 1;
  m.close(given.E * V * step, (given.J - given.R) * V, (scale + 1) * force * size_of(given.J - given.R));
  m.close(projection * V, V, size_of(V));
  m.close(projection * projection.adjoint(), projection, 2);
}

}  // namespace

BOOST_AUTO_TEST_CASE(algorithms_1_2_and_4_multiply_back) {
  for (std::uint64_t seed = 0; seed < 90; ++seed) {
    const models::Planting planting = random_planting(seed, false);
    const System system = models::planted(planting);
    const Setting& setting = settings[seed % 3];
    const auto stairs = static_cast<int>(planting.block_sizes.size());
    BOOST_TEST_INFO_SCOPE("seed " << seed);

    const ComputedForm form = staircase_form(system, setting.arithmetic, setting.options);
    BOOST_REQUIRE(form.structure.block_sizes == planting.block_sizes &&
                  form.structure.hc_index == planted_index(planting));
    const Checker m(form, setting);
    m.orthogonal(m["P"]);
    m.congruent("J", *system.J);
    m.congruent("R", *system.R);
    m.pattern("J", [&](int i, int j) { return i == j || (std::abs(i - j) == 1 && std::max(i, j) <= stairs); });
    m.pattern("R", [&](int i, int j) { return i == 1 && j == 1 && stairs > 0; });
    BOOST_REQUIRE(m["J"] == -m["J"].adjoint() && m["R"] == m["R"].adjoint());

    const ExactMatrix A = *system.J - *system.R;
    const ComputedForm split = full_rank_form(system, setting.arithmetic, setting.options);
    const Checker s(split, setting);
    s.orthogonal(s["P"]);
    s.close(s["P"] * A * s["P"].adjoint(), s["A"], size_of(*system.J) + size_of(*system.R));
    s.pattern("A", [](int i, int j) { return i == 1 && j == 1; });
    const auto rank = pair_form(ExactMatrix(A.rows(), A.rows()), A, settings[2].arithmetic).structure;
    BOOST_REQUIRE_EQUAL(split.partition[1], rank.undamped_dimension);

    const ComputedForm pair = pair_form(A, *system.R, setting.arithmetic, setting.options);
    BOOST_REQUIRE(pair.structure.block_sizes == planting.block_sizes);
    const Checker p(pair, setting);
    p.orthogonal(p["U"].adjoint());
    p.close(A * p["U"], p["U"] * p["A"], size_of(A));
    p.close(*system.R, p["U"] * p["B"], size_of(*system.R));
    p.pattern("A", [&](int i, int j) { return j <= i + (i == 1 && planting.undamped > 0 ? 0 : 1); });
    p.pattern("B", [&](int i, int) { return i == std::ssize(pair.partition); });
  }
}

BOOST_AUTO_TEST_CASE(algorithm_5_and_lemma_6_work_with_any_blocks_empty) {
  for (unsigned mask = 0; mask < 96; ++mask) {
    models::Planting planting{.complex = (mask & 16U) != 0, .reflections = 1, .seed = mask};
    if ((mask & 1U) != 0) planting.block_sizes = {2, 1};
    planting.undamped = mask % 5 == 0 ? 1 : 0;
    planting.n1 = mask & 2U;
    planting.n3 = (mask & 4U) / 2;
    planting.n5 = (mask & 8U) / 8;
    const Triple given = to_triple(models::planted(planting));
    const Setting& setting = settings[mask / 32];
    BOOST_TEST_INFO_SCOPE("mask " << mask);

    const ComputedForm form =
        staircase_form({.E = given.E, .J = given.J, .R = given.R}, setting.arithmetic, setting.options);
    BOOST_REQUIRE(form.structure.dae_blocks == planted_blocks(planting));
    const Checker m(form, setting);
    m.orthogonal(m["P"]);
    m.congruent("E", given.E);
    m.congruent("J", given.J);
    m.congruent("R", given.R);
    m.pattern("E", [](int i, int j) { return std::max(i, j) <= 2; });
    m.pattern("J", [](int i, int j) { return std::max(i, j) <= 3 || i * j == 4; });
    m.pattern("R", [](int i, int j) { return std::max(i, j) <= 3; });
    check_kronecker(m);
    if (planting.n5 > 0) continue;
    BOOST_REQUIRE(form.structure.block_sizes == planting.block_sizes);
    check_dynamic_part(m, given);
  }
}

BOOST_AUTO_TEST_CASE(exact_forms_take_square_roots) {
  const System system = chain({Surd::root(2), Exact(0, Surd::root(3)), Surd::root(5) + 1}, 1);
  const ComputedForm form = staircase_form(system, settings[2].arithmetic);
  const Checker m(form, settings[2]);
  m.congruent("J", *system.J);
  BOOST_CHECK(form.structure.hc_index == 3);
}

BOOST_AUTO_TEST_CASE(decisions_are_logged_and_follow_their_tolerances) {
  const System system = index_drop(1e-8);
  const ComputedStructure run = compute_structure(system);
  BOOST_REQUIRE_EQUAL(run.decisions.size(), 2);
  const RankDecision& decision = run.decisions[1];
  BOOST_CHECK(decision.block == "J(2,1)" && decision.rank == 2 && !decision.largest_dropped());
  BOOST_CHECK_CLOSE(static_cast<double>(decision.smallest_kept().value()), 1e-8 / std::sqrt(2), 1);
  BOOST_CHECK(decision.tolerance == BigFloat(100 * 0x1p-52));

  const auto index_with = [&](const StaircaseOptions& options) {
    return compute_structure(system, {.decisions = options}).hc_index;
  };
  BOOST_CHECK(index_with({.tolerance = 1e-6}) == 2);
  BOOST_CHECK(index_with({.tolerances = {{"J(2,1)", 1e-6}}}) == 2);
  BOOST_CHECK(index_with({.tolerances = {{"R", 1e-6}}}) == 1);
  BOOST_CHECK(index_with({.tolerance = 1e-10}) == 1);
  BOOST_CHECK(index_with({.tolerance = 1e-10, .policy = RankPolicy::smaller_when_in_doubt}) == 2);
  CHECK_THROWS_WITH(index_with({.tolerances = {{"J21", 1e-6}}}), InputError, "no rank decision is called 'J21'");
  CHECK_THROWS_WITH(index_with({.tolerance = -1}), InputError, "tolerance");

  const System tiny = index_drop(Surd(power_of_ten(-400)));
  BOOST_CHECK(compute_structure(tiny, {.arithmetic = Arithmetic::parse("mpfr:1024")}).hc_index == 2);
  BOOST_CHECK(compute_structure(tiny, {.arithmetic = Arithmetic::parse("mpfr:2048")}).hc_index == 1);
}

BOOST_AUTO_TEST_CASE(scale_and_very_low_precision_break_nothing) {
  const System system = models::planted({.block_sizes = {2, 2, 1}, .undamped = 2});
  const System extreme{.J = scaled(*system.J, 0x1p1000), .R = scaled(*system.R, 0x1p-1000)};
  BOOST_CHECK(compute_structure(extreme, {.decisions = {.tolerance = 1e-10}}).block_sizes == (Sizes{2, 2, 1}));
  for (int bits = 2; bits < 12; ++bits) {
    const ComputedStructure run = compute_structure(system, {.arithmetic = {Arithmetic::Kind::mpfr, bits}});
    BOOST_CHECK(std::ranges::is_sorted(run.block_sizes, std::greater<>()) && run.undamped_dimension >= 0);
  }
}

BOOST_AUTO_TEST_CASE(systems_that_are_not_semi_dissipative_are_refused) {
  const ExactMatrix indefinite{{1, 0}, {0, -1}};
  const ExactMatrix zero(2, 2);
  for (const Setting& setting : settings) {
    CHECK_THROWS_WITH(staircase_form({.J = indefinite, .R = zero}, setting.arithmetic), StructureError, "J(1, 1)");
    CHECK_THROWS_WITH(staircase_form({.J = zero, .R = indefinite}, setting.arithmetic), StructureError, "R is not");
    CHECK_THROWS_WITH(staircase_form({.E = indefinite, .J = zero, .R = zero}, setting.arithmetic), StructureError,
                      "E is not");
    CHECK_THROWS_WITH(staircase_form({.E = zero, .J = zero, .R = indefinite}, setting.arithmetic), StructureError,
                      "R is not");
  }
}

BOOST_AUTO_TEST_CASE(the_shortcuts_for_large_blocks_keep_the_bounds) {
  for (const Index rank : {3, 30, 70}) {
    const System plain = models::planted({.block_sizes = {rank, rank}, .undamped = 160 - 2 * rank, .reflections = 0});
    for (const System& system : {plain, rotated_and_rounded(plain, 1)}) {
      const ComputedForm form = staircase_form(system, {}, settings[0].options);
      BOOST_REQUIRE(form.structure.block_sizes == (Sizes{rank, rank}));
      const auto dense = [&](std::size_t k) { return form.matrices[k].second.to_dense<double>(); };
      const Matrix<double> R = system.R->to_dense<double>();
      BOOST_CHECK_LE((detail::congruent(dense(2), dense(0)) - R).norm(), 20 * 160 * settings[0].eps * R.norm());
    }
  }
}
