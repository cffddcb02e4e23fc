#include <nlohmann/json.hpp>

#include "hypocert/files/family_file.hpp"
#include "support/messages.hpp"
#include "support/temp_folder.hpp"

namespace hypocert::test {

BOOST_FIXTURE_TEST_SUITE(readings, TempFolder)

BOOST_AUTO_TEST_CASE(a_source_has_the_name_in_the_file) {
  const std::string file = write("in", R"({"description": "", "sys": {"j": [[0]], "loss": [[1]], "R": [[2]]},
                                           "other": {"x": [[1]]}})");
  const Input input{.file = file, .variables = {{"R", "loss"}}};
  read_system(input);
  BOOST_TEST(to_text(reading_of(input), "% ") ==
             "% Matrices: J (1 x 1, variable sys.j), R (1 x 1, variable sys.loss) from " + file +
                 "; E = I, as none was given.\n% Passed over: sys.R, other.\n");
  const auto json = nlohmann::json::parse(with_reading("{}", reading_of(input)));
  BOOST_CHECK(json == nlohmann::json::parse(to_json(reading_of(input))));
  BOOST_TEST(json["matrices"].size() == 2U);
  BOOST_CHECK(json["matrices"]["R"]["source"]["variable"] == "sys.loss");
  BOOST_CHECK(json["passed_over"] == nlohmann::json({"sys.R", "other"}));
}

BOOST_AUTO_TEST_CASE(a_pair_tells_of_labels_transposition_and_unused_files) {
  const Input input{.file = write("in", R"({"A": [[0, 1], [0, 0]], "B": [[1], [0]]})"),
                    .matrices = {{"B", write("b", "x1,x2\n5,0.1")}, {"C", write("c", "1 0")}}};
  read_pair(input, PairKind::controllability);
  const std::string text = to_text(reading_of(input));
  check_contains(text, "; B (2 x 1, from line 2, column 1, transposed) from " + path("b"));
  check_contains(text, "Passed over: B in " + path("in") + ", C in " + path("c") + ".\nText was read as typed");
}

BOOST_AUTO_TEST_CASE(a_form_that_was_only_compared_and_an_e_left_out_are_passed_over) {
  const Input input{.file = write("in", R"({"J": [[0]], "R": [[1]], "A": [[-1]], "E": [[2]], "a\nb": 1})"),
                    .variables = {{"E", ""}}};
  read_system(input);
  read_beside(input, "W", write("w", "[[3]]"));
  check_contains(to_text(reading_of(input)),
                 "W (1 x 1) from " + path("w") + "; E = I, as none was given.\nPassed over: A in");
  check_contains(to_text(reading_of(input)), ", E in " + path("in") + ", a?b in");
}

BOOST_AUTO_TEST_CASE(a_family_tells_its_matrices) {
  const Input input{.file = write("in", R"({"parameter": "t", "E": [[1]], "A": [["-t"]]})")};
  read_family(input);
  BOOST_TEST(to_text(reading_of(input)) == "Matrices: E (1 x 1), A (1 x 1) from " + path("in") + ".\n");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hypocert::test
