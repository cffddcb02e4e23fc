// Hand-written steps of a certificate, each of which only one check of the verifier stops.

#include <boost/test/unit_test.hpp>
#include <sstream>

#include "support/messages.hpp"
#include "verifier/definite.hpp"
#include "verifier/late_kernel.hpp"
#include "verifier/rank_lifting.hpp"
#include "verifier/ranks.hpp"
#include "verifier/short_stairs.hpp"

namespace hypocert::verifier {
namespace {

/// Reads rows such as "1 0; 0 1*i".
Json matrix_json(const std::string& text) {
  Json matrix{{"cols", 0}, {"rows", Json::array()}};
  std::istringstream rows(text + ";");
  for (std::string row; std::getline(rows, row, ';');) {
    Json& list = matrix["rows"].emplace_back(Json::array());
    std::istringstream entries(row);
    for (std::string entry; entries >> entry;) list.insert(list.end(), {list.size() / 2, entry});
    matrix["cols"] = list.size() / 2;
  }
  return matrix;
}

Matrix matrix_of(const std::string& text) {
  const Json matrix = matrix_json(text);
  return read_matrix(matrix, std::ssize(matrix["rows"]), matrix["cols"].get<long>());
}

/// The members of a step. A string in brackets is a matrix, and an object with "rows" is modulo 5 unless it says more.
Json step_of(const std::string& members) {
  return Json::parse("{" + members + "}", [](int, Json::parse_event_t event, Json& value) {
    if (event == Json::parse_event_t::object_end && value.contains("rows")) {
      value.emplace("prime", 5);
      value.emplace("nonresidue", 2);
      value.emplace("roots", Json::array());
    } else if (event == Json::parse_event_t::value && value.is_string()) {
      const auto text = value.get<std::string>();
      if (text.starts_with('[')) value = matrix_json(text.substr(1, text.size() - 2));
    }
    return true;
  });
}

struct Forgery {
  std::string matrix;
  std::string members;
  std::string reason;
};

/// Checks that `check` refutes each step about its matrix, for the stated reason.
template <class Check>
void check_forgeries(const Check& check, const std::vector<Forgery>& forgeries) {
  for (const Forgery& forgery : forgeries) {
    BOOST_TEST_CONTEXT(forgery.matrix << " with " << forgery.members) {
      test::check_refused<Refuted>([&] { check(matrix_of(forgery.matrix), step_of(forgery.members)); }, forgery.reason);
    }
  }
}

/// Under this U, the row [1 0 0] has the ranks 1 and 2. The elimination stops at 1.
constexpr const char* one_move = "0 1 0; 0 0 0; 0 0 0";
constexpr const char* first_level = R"("elimination": {"rows": [0], "pivots": [[0]]}, )";

std::string with_witness(const std::string& members) {
  return first_level + std::string(R"("witnesses": [{)") + members + "}]";
}

std::string with_relation(const std::string& members) {
  return first_level + std::string(R"("witnesses": [], "relations": [{)") + members + "}]";
}

}  // namespace

BOOST_AUTO_TEST_CASE(no_false_field_gives_a_singular_matrix_full_rank) {
  const auto full = [](const Matrix& matrix, Json field) {
    field.update(step_of(R"("pivots": [[0, 1]])"));
    check_elimination({matrix}, field);
  };
  const std::string roots = "1*sqrt(2) 2; 1 1*sqrt(2)";
  const std::string rows = R"("rows": [0, 1])";
  check_forgeries(full, {{"1 2; 2 4", rows, "a pivot is zero"},
                         {"1 2; 2 4", rows + R"(, "nonresidue": 4)", "is a square"},
                         {"1/5 1; 1 5", rows, "divides a denominator"},
                         {"1*i 1; -1 1*i", rows, "no root of -1"},
                         {roots, rows, "not a product of the generators"},
                         {roots, rows + R"(, "roots": [["2", 1, 0]])", "does not square"},
                         {roots, rows + R"(, "roots": [["2/3", 0, 1]])", "not coprime non-squares"},
                         {"1*sqrt(4) 2; 1 1", rows + R"(, "roots": [["4", 3, 0]])", "not coprime non-squares"}});
}

BOOST_AUTO_TEST_CASE(a_rank_step_fills_the_columns_in_one_level) {
  const auto rank = [](const std::string& pivots) {
    return R"("kernel": {"leads": [], "vectors": "[;]"}, "elimination": {"rows": [0, 1], "pivots": )" + pivots + "}";
  };
  BOOST_TEST(check_rank(identity(2), step_of(rank("[[0, 1]]"))).value() == 2);
  check_forgeries(check_rank, {{"1 0; 0 1", rank("[[0]]"), "do not fill the columns"},
                               {"1 0; 0 1", rank("[[0], [1]]"), "one level only"},
                               {"1 0; 0 1", rank("[]"), "no levels"},
                               {"1 0; 0 0", rank("[[0, 0]]"), "a pivot is zero"},
                               {"1 0; 0 1", R"("kernel": {"leads": [], "vectors": "[;]"}, "blocks": null)", "a list"}});
}

BOOST_AUTO_TEST_CASE(no_rounding_makes_a_matrix_definite) {
  const std::string ordered = R"("scales": [0, 0], "order": [0, 1])";
  const std::string unfactored = R"("scales": [0, 0], "factor": "[0 0; 0 0]")";
  // This exceeds 1 by about 2^-401, which its enclosure does not show.
  const std::string root = "1p-200*sqrt(" + mpz_class((mpz_class(1) << 400) + 1).get_str() + ")";
  check_definite(matrix_of("1 1/3; 1/3 1/8"), step_of(ordered));
  check_forgeries(check_definite, {{"1 1/3; 1/3 1/9", ordered, "not positive"},
                                   {"1 0; 0 0", ordered, "not positive"},
                                   // The square of the entry of the factor would wrap round to 0.
                                   {"1p-8+1p-57 1; 1 1", ordered, "not positive"},
                                   {"1 0; 0 -1", R"("scales": [0, 0], "order": [0, 0])", "not a permutation"},
                                   {"1 1; 1 1", R"("scales": [0, 0], "order": [0, 1, 1])", "not a permutation"},
                                   {"1 0; 0 -1", R"("scales": [0], "order": [0])", "scales do not fit"},
                                   {"1", R"("scales": [0], "factor": "[1/2*i]")", "do not fit"},
                                   {"1 1; 1 1", unfactored, "not diagonally dominant"},
                                   {"1+1p-500 " + root + ";" + root + " 1+1p-500", unfactored, "not diagonally"}});
}

BOOST_AUTO_TEST_CASE(lifting_bounds_no_rank_of_two_by_one) {
  const std::string first = R"("lifting": {"pivots": [0], "prime": 5}, "definite": {"scales": [-2], "order": [0]})";
  BOOST_TEST(check_lifted_semidefinite(matrix_of("1 2; 2 4"), step_of(first)).size() == 1);
  check_forgeries(check_lifted_semidefinite, {{"1*sqrt(2) 1; 1 1", first, "holds a square root"},
                                              {"1 2; 1 2", first, "not Hermitian"},
                                              {"5 5; 5 10", first, "singular modulo the prime"},
                                              // The determinant 5^4 needs the lengths of both rows.
                                              {"13 5; 5 50", first, "no combination"},
                                              {"1 0 0; 0 0 0; 0 0 625", first, "no combination"}});
  std::vector<mpq_class> entries(17, 1);
  entries.back() = power_of_two(26000);
  const Json many = step_of(R"("lifting": {"pivots": [0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15], "prime": 3})");
  test::check_refused<Refuted>([&] { check_lifted_semidefinite(diagonal(entries), many); }, "could overflow");
}

BOOST_AUTO_TEST_CASE(no_false_witness_or_relation_ends_the_stairs) {
  const auto stairs = [](const Matrix& U, const Json& kalman) {
    check_block_sizes({matrix_of("1 0 0"), &U}, 1, 0, kalman);
  };
  const std::string last = R"("leads": [2], "vectors": "[0; 0; 1]", )";
  const std::string both = R"("leads": [1, 2], "vectors": "[0 0; 1 0; 0 1]", )";
  const std::string twice = R"("leads": [2, 2], "vectors": "[0 0; 0 0; 1 1]", )";
  const std::string sequence = R"(, "sequence": {"rows": [0], "probes": 1, "terms": 1})";
  check_forgeries(
      stairs,
      {{one_move, with_witness(last + R"("depths": [4, 4], "steps": "[0]")"), "depths do not fit"},
       {one_move, with_witness(both + R"("depths": [4, 1], "iterates": [])"), "depths do not fit"},
       {one_move, with_witness(twice + R"("depths": [4, 4], "steps": "[0 0; 0 0]")"), "not triangular"},
       {one_move, with_witness(both + R"("depths": [2, 2], "iterates": [])"), "not in the kernel"},
       {one_move, with_witness(last + R"("depths": [4], "iterates": [])"), "finite depth"},
       {one_move, with_witness(R"("leads": [], "vectors": "[;;]", "depths": [], "iterates": [])"), "need vectors"},
       {"0 1 0; 0 0 1; 0 0 0", with_witness(both + R"("depths": [1, 3], "steps": "[0 1; 0 0]")"), "too shallow"},
       {"0 0 0; 0 0 1; 0 0 0", with_witness(both + R"("depths": [3, 4], "steps": "[0 1; 0 0]")"), "too shallow"},
       {one_move, with_relation(R"("weights": "[0; 0; 1]")"), "nothing bounds the rank at level 1"},
       {one_move, with_relation(R"("weights": "[1]")"), "degree is out of range"},
       {one_move, with_relation(R"("weights": "[0; 1]", "iterates": "[1 0 0]")"), "need a D"},
       {one_move, with_relation(R"("weights": "[0; 0; 1]")") + sequence, "listed rows"}});
}

BOOST_AUTO_TEST_CASE(no_step_takes_another_mass_for_a_diagonal_one) {
  const auto stairs = [](const Matrix& D, const Json& kalman) {
    const Matrix U = identity(2);
    check_block_sizes({matrix_of("1 0"), &U, &D}, 1, 0, kalman);
  };
  const std::string constant = with_relation(R"("weights": "[-1; 1]")");
  const std::string unseen = R"("leads": [1], "vectors": "[0; 1]", "depths": [2], "iterates": ["[0; 1]"])";
  const auto levels = [](const std::string& pivots) {
    return R"("witnesses": [], "elimination": {"rows": [0], "pivots": )" + pivots + "}";
  };
  check_forgeries(stairs, {{"1 1; 0 1", levels("[[0]]"), "nothing bounds the rank at level 1"},
                           {"1 1; 0 1", levels("[[0], [], [1]]"), "has no pivot"},
                           {"5 1; 0 1", levels("[[0], [1]]"), "singular modulo the prime"},
                           {"1 1; 0 1", with_witness(unseen), "an iterate does not hold"},
                           {"1 1; 0 1", constant, "not diagonal"},
                           {"0 1; 1 0", constant, "not diagonal"}});
}

BOOST_AUTO_TEST_CASE(a_hidden_space_is_whole_and_outlasts_the_ranks) {
  const auto hidden = [](const Matrix& U, const Json& kalman) { check_hidden({matrix_of("1 0 0"), &U}, kalman); };
  const std::string part = R"("leads": [2], "vectors": "[0; 0; 1]", "depths": [4], "steps": "[0]")";
  const std::string shallow = R"("leads": [1, 2], "vectors": "[0 0; 1 0; 0 1]", "depths": [1, 1], "iterates": [])";
  check_forgeries(hidden,
                  {{one_move, with_witness(part), "none spans"}, {one_move, with_witness(shallow), "none spans"}});
}

BOOST_AUTO_TEST_CASE(sequences_stay_in_the_prime_field_and_in_64_bits) {
  const auto gains = [](const Matrix& U, const Json& json) { check_sequence({matrix_of("1 0"), &U}, json); };
  const std::string sizes = R"("probes": 1, "terms": 8, )";
  const std::string gaussian = R"("rows": [0], "prime": 7, "nonresidue": 6, "roots": [["-1", 0, 1]])";
  check_forgeries(gains, {{"0 1*i; 1 0", sizes + gaussian, "outside the prime field"},
                          {"0 1; 1 0", sizes + R"("rows": [])", "no row is listed"}});
  test::check_refused<Refuted>([] { check_sequence({zero(1, 1 << 20)}, {}); }, "too many states");
}

BOOST_AUTO_TEST_CASE(a_late_kernel_is_checked_in_its_whole_field) {
  const auto late = [](const Matrix& J, Json evidence) {
    evidence["kalman"] = evidence["algebraic"];
    evidence["kalman"]["rows"] = {1, 2};
    check_late_kernel({matrix_of("1 0; 0 0"), J, identity(2)}, {0}, 2, evidence);
  };
  const auto members = [](const std::string& kernel, const std::string& roots) {
    return R"("algebraic": {"rows": [0, 1], "pivots": [[0, 1]], "prime": 7, "nonresidue": 6, "roots": )" + roots +
           R"(}, "left_kernel": ")" + kernel + '"';
  };
  const std::string imaginary = R"([["-1", 0, 1]])";
  late(zero(2, 2), step_of(members("[0 1*i]", imaginary)));
  check_forgeries(late, {{"0 0; 0 0", members("[1*i 1]", imaginary), "M E is not zero"},
                         {"0 0; 0 0", members("[0 1]", R"([["2", 3, 0], ["-1", 0, 1]])"), "not that of -1"},
                         {"0 0; 0 0", members("[0 1*sqrt(2)]", imaginary), "holds a square root"},
                         {"0 0; 0 0", members("[0 1/7]", imaginary), "holds a square root, or the prime divides"}});
}

BOOST_AUTO_TEST_CASE(short_stairs_need_the_kernel_of_R) {
  const Triple x{identity(1), zero(1, 1), zero(1, 1)};
  const Pencil pencil{zero(1, 0), zero(0, 1), zero(1, 0), 0, 0, 0, std::nullopt};
  test::check_refused<Refuted>([&] { check_short_stairs(x, pencil, {}); }, "has no kernel");
}

}  // namespace hypocert::verifier
