#include "hypocert/files/input.hpp"
#include "support/messages.hpp"
#include "support/temp_folder.hpp"

namespace hypocert::test {

struct InputFolder : TempFolder {
  Input input(const std::string& members) const { return {.file = write("in.json", "{" + members + "}")}; }
  Form form(const std::string& members) const { return form_of(read_system(input(members))); }
  Pair pair(const std::string& members) const { return read_pair(input(members), PairKind::controllability); }
};

BOOST_FIXTURE_TEST_SUITE(selection, InputFolder)

BOOST_AUTO_TEST_CASE(unneeded_variables_are_passed_over) {
  BOOST_CHECK(form(R"("J": [[0]], "R": [[1]], "B": [["?"]], "D": [[1], []])") == Form::jr);
  BOOST_CHECK(form(R"("A": [[-1]], "Q": [[1, 2]], "R": "weight", "K": [[1]])") == Form::a);
  BOOST_CHECK(form(R"("M": [[1]], "D": [[1]], "K": [[1]])") == Form::mdk);
  BOOST_CHECK(read_system(input(R"("A": [[-1]], "E": [[2]])")).E == ExactMatrix{{2}});
}

BOOST_AUTO_TEST_CASE(several_forms_must_agree) {
  BOOST_CHECK(form(R"("J": [[0]], "R": [[1]], "Q": [[2]], "A": [[-2]])") == Form::jrq);
  BOOST_CHECK(form(R"("M": [[1]], "D": [[3]], "K": [[1]], "A": [[-3, -1], [1, 0]])") == Form::a);
  const std::string clash = R"("J": [[0]], "R": [[1]], "Q": [[2]], "A": [[-1]])";
  check_refused([&] { form(clash); }, "disagree; pick one with --form jrq or --form a");
  BOOST_CHECK(form_of(read_system(input(clash), Form::jr)) == Form::jr);
  check_refused([&] { form(R"("J": [[0]], "R": [[1]], "A": "text")"); }, "--form jr");
  check_refused([&] { form(R"("M": [[1]], "D": [[1]], "K": [[1]], "E": [[2]])"); }, "--form mdk");
}

BOOST_AUTO_TEST_CASE(a_missing_matrix_lists_what_is_there) {
  check_refused([&] { form(R"("J": [[0]], "S": [[1]])"); }, "R is missing; it holds J, S");
  check_refused([&] { form(R"("M": [[1]], "K": [[1]])"); }, "D is missing");
  check_refused([&] { form(R"("R": [[1]])"); }, "it holds R");
  check_refused([&] { pair(R"("A": [[1]])"); }, "B is missing; it holds A");
}

BOOST_AUTO_TEST_CASE(a_file_for_a_matrix) {
  Input files = input(R"("J": [[0]], "R": "replaced")");
  files.matrices["R"] = write("r", R"({"note": "text", "friction": [[3]]})");
  BOOST_CHECK(read_system(files).R == ExactMatrix{{3}});
  files.matrices["R"] = write("r", R"([["x"]])");
  check_refused([&] { read_system(files); }, "/r: R(1, 1)");
  files.matrices["R"] = write("r", R"({"X": [[1]], "Y": [[2]]})");
  check_refused([&] { read_system(files); }, "it holds X, Y");
  const std::string one = write("one", "[[1]]");
  check_refused([&] { read_system({.matrices = {{"A", one}, {"R", one}}}); }, "--R is given");
}

BOOST_AUTO_TEST_CASE(a_pair_does_not_ignore_e) {
  BOOST_CHECK(pair(R"("A": [[5]], "B": [[1]], "E": [[1]])").A == ExactMatrix{{5}});
  BOOST_CHECK(pair(R"("J": [[0]], "R": [[2]], "Q": [[3]], "B": [[1]])").A == ExactMatrix{{-6}});
  check_refused([&] { pair(R"("A": [[5]], "B": [[1]], "E": [[2]])"); }, "E is not the identity");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hypocert::test
