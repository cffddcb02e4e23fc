// Evidence that is written out in full, and that one check alone refuses.

#include "cases.hpp"
#include "certificate/text.hpp"
#include "hypocert/files/named_matrices.hpp"
#include "support/messages.hpp"
#include "verifier/plant.hpp"

using namespace hypocert;
using namespace hypocert::test;
using nlohmann::json;

namespace {
namespace forged {

using Mat = ExactMatrix;
using List = std::vector<int>;
using Steps = std::vector<json>;
using Texts = std::vector<std::string>;

Mat scalar(const Exact& z) { return {1, 1, {{0, 0, z}}}; }
Mat column(const Exact& top, const Exact& bottom) { return {2, 1, {{0, 0, top}, {1, 0, bottom}}}; }
Mat diag(const Exact& top, const Exact& bottom) { return {2, 2, {{0, 0, top}, {1, 1, bottom}}}; }

json written(const Mat& matrix) { return json::parse(detail::certificate_matrix(matrix).text); }

json with(json step, const std::string& key, json value) {
  step[key] = std::move(value);
  return step;
}

json field(int prime = 7, int nonresidue = 3, const char* roots = "[]") {
  return {{"prime", prime}, {"nonresidue", nonresidue}, {"roots", json::parse(roots)}};
}

json elimination(const List& rows, const List& pivots) {
  return with(with(field(), "rows", rows), "pivots", std::vector<List>(1, pivots));
}

json least_rank(const List& rows, const List& pivots) { return with({}, "elimination", elimination(rows, pivots)); }

json independent(const Mat& X, const List& leads) { return {{"vectors", written(X)}, {"leads", leads}}; }

json cover(const List& columns, int blocks = 1) { return {{"cover", columns}, {"blocks", blocks}}; }

json structure(const Steps& right, const Steps& infinite, const json& its_field = field()) {
  return {{"field", its_field}, {"right", right}, {"infinite", infinite}, {"left", Steps()}};
}

/// The claim is left empty, so evidence that passes is refuted with the claim that it gives.
void check_reason(Question question, const Plant& plant, const json& evidence, const std::string& reason) {
  const NamedMatrices matrices = plant_matrices(part_for(plant, question));
  json text{{"format", "hypocert-certificate"}, {"format_version", 2}, {"subject", to_string(question)}};
  text["claim"]["basis"] = "exact";
  text["evidence"] = evidence;
  text["input"]["sha256"] = detail::input_digest(matrices);
  for (const auto& named : matrices) text["input"]["matrices"].push_back(named.first);
  check_contains(verify_plant(text.dump(), plant).refutation, reason);
}

void check_structure(const Mat& E, const Mat& A, const json& step, const std::string& reason) {
  check_reason(Question::pencil, {E, A}, with({}, "kronecker", step), reason);
}

void check_modes(const Plant& plant, const json& modes, const std::string& reason,
                 const json& kronecker = structure({}, {})) {
  check_reason(Question::pencil, plant, {{"kronecker", kronecker}, {"modes", modes}}, reason);
}

json discs(const Mat& L, const Texts& centres, const char* radius, const char* time = "continuous") {
  const json V = written(Mat::identity(L.rows()));
  return {{"time", time}, {"discs", {{"L", written(L)}, {"V", V}, {"centres", centres}, {"radius", radius}}}};
}

json factor(const Mat& f, const Texts& centres, const Texts& radii, int multiplicity = 1) {
  return {{"coefficients", written(f)},
          {"multiplicity", multiplicity},
          {"centres", centres},
          {"radii", radii},
          {"bits", 1}};
}

/// The primes multiply to 1001, and count for 8 bits.
Steps three_fields() { return {field(), field(11, 2), field(13, 2)}; }

json factors(const json& only, const Steps& fields = three_fields(), const char* time = "continuous") {
  return {{"time", time}, {"factors", {{"list", Steps(1, only)}, {"fields", fields}}}};
}

json witness(const Mat& X, const List& leads, int depth, const Mat& steps) {
  return with(with(independent(X, leads), "depths", List(leads.size(), depth)), "steps", written(steps));
}

/// With the shift 0 for a nonsingular A, and with all that is unreached put at infinity.
json algebraic_reach(const List& states, const List& reached, const Steps& infinite) {
  return {{"shift", 0},
          {"elimination", elimination(states, states)},
          {"limit", least_rank(reached, reached)},
          {"algebraic", structure({}, infinite)}};
}

}  // namespace forged
}  // namespace

BOOST_AUTO_TEST_CASE(no_bound_confirms_a_block_that_only_the_prime_sees) {
  using namespace forged;
  const json unit = with(independent(scalar(1), {0}), "blocks", 1);
  for (const json& bound : {cover({}), cover({0}), unit}) {
    check_structure(scalar(7), scalar(1), structure({}, Steps(1, bound)), "infinite: nothing bounds");
    check_structure(scalar(0), scalar(7), structure(Steps(1, bound), {}), "right: nothing bounds");
  }
  const json annihilated = structure(Steps(1, with(unit, "annihilator", unit)), {});
  check_structure(scalar(7), scalar(0), annihilated, "does not annihilate");
  check_structure(scalar(0), scalar(7), annihilated, "does not annihilate");
  // The right index is 1, not 0.
  const json pair = with(independent(diag(1, 1), {0, 1}), "annihilator", independent(column(0, 1), {1}));
  check_structure(diag(1, 0), Mat{{0, 7}, {0, 0}}, structure(Steps(1, with(pair, "blocks", 1)), {}), "right: nothing");
  // The one null vector belongs to the right block.
  const Steps second(1, cover({0}));
  check_structure(diag(7, 0), diag(1, 0), structure(second, second), "infinite: nothing bounds");
  check_structure(column(1, 0), column(0, 7), structure({}, {}), "left: nothing bounds");
  // The entry vanishes in the field, and its conjugate does not.
  check_structure(column(0, 0), column(Exact(2, -1), 0),
                  structure({}, Steps(1, cover({})), field(5, 2, R"([["-1", 2, 0]])")), "another normal rank");
}

BOOST_AUTO_TEST_CASE(a_finite_part_holds_the_finite_eigenvalues_and_no_others) {
  using namespace forged;
  const auto deflation = [](const Mat& X, const json& annihilator) {
    return with(with(independent(X, {0}), "annihilator", annihilator), "elimination", elimination({0}, {0}));
  };
  const auto part = [](const json& columns, const json& rows, const List& kept) {
    return json{{"time", "continuous"},
                {"finite_part", {{"columns", columns}, {"rows", rows}, {"elimination", elimination(kept, {0})}}}};
  };
  // These columns would turn the eigenvalue -1 into 3.
  const json mixed = deflation(column(1, 2), independent(Mat(2, 0), {}));
  const json first = deflation(column(1, 0), independent(column(0, 1), {1}));
  const Plant dae{diag(1, 0), diag(-1, 1)};
  const json one_infinite = structure({}, Steps(1, cover({0})));
  check_modes(dae, part(mixed, first, {0}), "columns: E X does not fill", one_infinite);
  check_modes(dae, part(first, mixed, {0}), "rows: E X does not fill", one_infinite);
  check_modes(dae, part(first, first, {0, 0}), "does not hold all", one_infinite);
  // These leave out the eigenvalue 1.
  const Plant tall{Mat{{1, 0}, {0, 1}, {0, 0}}, Mat{{-1, 0}, {0, 1}, {0, 0}}};
  const json columns = deflation(column(1, 0), independent(Mat{{0, 0}, {1, 0}, {0, 1}}, {1, 2}));
  const json rows = deflation(Mat(3, 1, {{0, 0, 1}}), independent(column(0, 1), {1}));
  check_modes(tall, part(columns, rows, {0, 0}), "does not hold all",
              with(structure({}, {}), "left", Steps(1, cover({0, 1}))));
}

BOOST_AUTO_TEST_CASE(discs_that_miss_an_eigenvalue_are_refuted) {
  using namespace forged;
  const Plant decay{.A = scalar(-1)};
  check_modes(decay, discs(scalar(0), {"1"}, "0"), "the radius is too small");
  check_modes(decay, discs(scalar(0.125), {"1"}, "1/2"), "the radius is too small");
  check_modes(decay, discs(scalar(1), {"-1", "1"}, "0"), "not as many as the eigenvalues");
  check_modes(decay, discs(scalar(1), {"-1"}, "0", "sampled"), "the kind of time is unknown");
  check_modes({.A = scalar(2 - Surd::root(2))}, discs(scalar(1), {"2-1*sqrt(2)"}, "0"), "a centre holds a root",
              structure({}, {}, field(7, 3, R"([["2", 3, 0]])")));
  check_modes({.A = diag(0, -2.5)}, discs(diag(1, 1), {"0", "-5/2"}, "1"), "may meet one on the boundary");
  // The disc holds the whole unit circle.
  check_modes({.A = scalar(2)}, discs(scalar(1), {"0"}, "3", "discrete"), "at_rest: the step is missing");
}

BOOST_AUTO_TEST_CASE(root_discs_hold_one_root_each) {
  using namespace forged;
  const auto check_factor = [](const Mat& A, const json& only, const char* reason, const char* time = "continuous") {
    check_modes({.A = A}, factors(only, three_fields(), time), reason);
  };
  check_factor(scalar(-1), factor(Mat{{2, 2}}, {"-1"}, {"0"}), "not monic");
  check_factor(scalar(-1), factor(scalar(1), {}, {}), "not monic");
  check_factor(scalar(1), factor(Mat{{-1, 1}}, {"-1"}, {"-2"}), "a radius is too small");
  check_factor(diag(0, 0), factor(Mat{{0, 0, 1}}, Texts(2, "0"), Texts(2, "0")), "a radius is too small");
  check_factor(diag(1, -1), factor(Mat{{-1, 0, 1}}, {"9/8", "-1"}, {"1/8", "0"}), "a radius is too small");
  check_factor(diag(1, -1), factor(Mat{{-1, 0, 1}}, {"1", "-1"}, {"1/6", "1/6"}), "lie too close");
  // The radius is less than the root of 2, but more than its first 17 bits.
  check_factor(scalar(1), factor(Mat{{Exact(-Surd::root(2)), 1}}, {"0"}, {"1414213e-6"}), "a radius is too small");
  check_factor(scalar(0.9375), factor(Mat{{-0.9375, 1}}, {"15/16"}, {"1/8"}), "meets the boundary", "discrete");
  check_factor(scalar(1), factor(Mat{{-1, 1}}, {"1"}, {"1/4"}), "meets the boundary", "discrete");
  check_factor(diag(-1, -1), factor(Mat{{1, 1}}, {"-1"}, {"0"}), "the degrees do not add up");
}

// A is congruent to the root of the factor in every listed field, so only the bound on the sizes can tell them apart.
BOOST_AUTO_TEST_CASE(every_size_counts_towards_the_primes_of_a_polynomial) {
  using namespace forged;
  const json stable = factor(Mat{{1, 1}}, {"-1"}, {"0"});
  const std::string too_few = "the primes are too few";
  check_modes({.A = scalar(6)}, factors(stable, Steps(20, field())), too_few);
  check_modes({.A = scalar(1000)}, factors(stable), too_few);
  check_modes({.A = scalar(Surd(Rational(1, 1000)))}, factors(stable), too_few);
  check_modes({.A = scalar(1)}, factors(factor(Mat{{1000, 1}}, {"-1000"}, {"0"})), too_few);
  const auto check_with_root = [&](const Exact& entry, const char* roots) {
    const json large = field(65537, 3, roots);
    check_modes({.A = scalar(entry)}, factors(stable, Steps(1, large)), too_few, structure({}, {}, large));
  };
  check_with_root(Exact(255, 1), R"([["-1", 65281, 0]])");
  check_with_root(Surd::root(262149), R"([["262149", 65536, 0]])");
  check_modes({.A = diag(-1, -1)}, factors(with(stable, "multiplicity", 2)), too_few);
  check_modes({scalar(7), scalar(-7)}, factors(stable), "E is singular in a field", structure({}, {}, field(11, 2)));
}

BOOST_AUTO_TEST_CASE(each_step_of_a_descriptor_pair_is_binding) {
  using namespace forged;
  const auto check_pair = [](const Plant& plant, const json& reach, const json& others, const char* reason) {
    check_reason(Question::controllability, plant, with(others, "reach", reach), reason);
  };
  const json full = with(least_rank({0}, {0}), "witnesses", Steps());
  check_pair({scalar(0), scalar(1), scalar(1)}, with(least_rank({}, {}), "kalman", full), {}, "not shown nonsingular");
  check_pair({.A = scalar(1), .B = scalar(1)}, with({}, "limit", full), {}, "the stairs are missing");
  // The mode -1 is hidden too.
  check_pair({diag(0, 1), diag(1, -1), column(0, 0)}, algebraic_reach({0, 1}, {}, Steps(1, cover({1}))), {},
             "the blocks do not hold all");
  const auto rank_E = [](const json& least, const List& columns) {
    return with({}, "rank_E", with(least, "nullity", cover(columns)));
  };
  const json reached = algebraic_reach({0}, {0}, {});
  check_pair({scalar(2), scalar(1), scalar(1)}, reached, rank_E(least_rank({0}, {0}), {0}), "E is nonsingular");
  check_pair({scalar(7), scalar(1), scalar(1)}, reached, rank_E(least_rank({}, {}), {}), "does not meet the pivots");
  // No input removes the impulse of this chain.
  check_pair({Mat{{0, 1}, {0, 0}}, diag(1, 1), column(0, 0)}, algebraic_reach({0, 1}, {}, Steps(1, cover({0}, 2))),
             with(rank_E(least_rank({0}, {1}), {1}), "impulse", least_rank({}, {})), "the rank falls short");
  const json nothing = with(least_rank({}, {}), "witnesses", Steps(1, witness(diag(1, 1), {0, 1}, 3, diag(-1, 1))));
  check_pair({.A = diag(-1, 1), .B = column(0, 0)}, with({}, "kalman", nothing),
             with({}, "hidden", elimination({0}, {0})), "the columns are too few");
}

BOOST_AUTO_TEST_CASE(each_step_of_a_minimal_order_is_binding) {
  using namespace forged;
  const auto limit = [](const json& hidden) {
    return with({}, "limit", with(least_rank({0}, {0}), "witnesses", Steps(1, hidden)));
  };
  // The second state is reached one level later.
  const Plant chain{.A = Mat{{0, 0}, {1, 0}}, .B = column(1, 0), .C = Mat{{0, 1}}};
  for (const json& hidden : {witness(column(0, 1), {1}, 1, scalar(0)), witness(Mat(2, 0), {}, 3, Mat(0, 0))})
    check_reason(Question::minimal, chain, with({}, "reach", limit(hidden)), "none spans what the ranks leave");
  const auto check_rows = [&](const List& rows, const char* reason) {
    const json states = with(least_rank({0}, {1}), "kernel", independent(column(1, 0), {0}));
    check_reason(Question::minimal, {.A = diag(1, -1), .B = column(1, 0), .C = Mat{{1, 1}}},
                 {{"reach", limit(witness(column(0, 1), {1}, 3, scalar(-1)))},
                  {"restriction", {{"states", states}, {"rows", rows}}},
                  {"dual_reach", least_rank({}, {})}},
                 reason);
  };
  check_rows({}, "the rows are not as many as the states");
  check_rows({1}, "dual_reach: D is not shown nonsingular");
  // Blocks at infinity give no basis to restrict to, and the unreached state would count as one that the output sees.
  check_reason(
      Question::minimal, {scalar(0), scalar(1), scalar(0), scalar(1)},
      {{"reach", algebraic_reach({0}, {}, Steps(1, cover({})))}, {"dual_reach", algebraic_reach({0}, {0}, {})}},
      "witnesses: the step is missing");
}

BOOST_AUTO_TEST_CASE(the_verifier_checks_the_sizes_of_a_plant_itself) {
  const auto check_input = [](const char* subject, const verifier::Input& input, const char* reason) {
    check_refused<verifier::Refuted>([&] { verifier::check_plant(subject, input, json::parse(R"({"reach": {}})")); },
                                     reason);
  };
  const verifier::Matrix wide = verifier::zero(1, 2);
  const verifier::Matrix one = verifier::identity(1);
  check_input("controllability", {{"A", one}, {"B", verifier::zero(2, 1)}}, "the sizes of the plant do not fit");
  check_input("controllability", {{"E", wide}, {"A", wide}, {"B", one}}, "A is not square");
  check_input("pencil", {{"A", one}, {"B", one}}, "a pencil has no B or C");
}
