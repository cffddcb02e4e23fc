#include "cli/run_cli.hpp"
#include "support/messages.hpp"
#include "support/temp_folder.hpp"

namespace hypocert::test {

BOOST_FIXTURE_TEST_SUITE(input_formats, TempFolder)

// As typed, A B = B / 2. In doubles it is not.
constexpr const char* rounding_pair = "A = [0.1 0.4; 0.2 0.3]; B = [1 1];";

BOOST_AUTO_TEST_CASE(the_answer_says_how_text_was_read) {
  const std::string file = write("pair.m", rounding_pair);
  check_keys(run_json({"controllability", file, "--exact"}), R"({"text_read_as": "decimal", "controllable": false})");
  check_keys(run_json({"controllability", file, "--exact", "--as-double", "--certificate", path("proof")}),
             R"({"text_read_as": "double", "controllable": true})");
  check_contains(run_cli({"controllability", file}).out, "Text was read as typed");
  check_contains(run_cli({"verify", path("proof"), file, "--as-double"}).out, "Text was read as the nearest doubles");
  BOOST_TEST(run_cli({"verify", path("proof"), file}).status == 1);
}

BOOST_AUTO_TEST_CASE(every_answer_names_its_matrices) {
  const std::string file = write("in", R"({"A": [[-1, 1], [-1, 0]], "B": [[1], [0]], "S": [[1]]})");
  run_json({"certify", file, "--certificate", path("proof")});
  const std::vector<std::vector<std::string>> commands{{"certify", file},
                                                       {"controllability", file},
                                                       {"verify", path("proof"), file},
                                                       {"staircase", file},
                                                       {"distance", file},
                                                       {"check", file},
                                                       {"lyapunov", file},
                                                       {"decay", file, "--initial", write("x", "1 0")},
                                                       {"study", "sweep", file},
                                                       {"study", "random", file, "--samples", "1"},
                                                       {"convert", file, path("a.mat"), "--only", "A"}};
  for (const auto& command : commands) {
    BOOST_TEST_INFO_SCOPE(command[0]);
    const auto answer = run_json(command);
    BOOST_CHECK(answer.at("matrices").at("A").at("source").at("file") == file);
    BOOST_CHECK(answer.at("passed_over").back() == "S");
    check_contains(run_cli(command).out, "A (2 x 2)");
  }
  check_contains(run_cli(commands[7]).out, "x0 (2 x 1, transposed)");
}

BOOST_AUTO_TEST_CASE(standard_input_can_serve_several_matrices) {
  const std::string file = write("in", "skew = [0 1; -1 0]; loss = [1 0; 0 0]");
  const CliRun run = run_cli({"certify", "--J", "-", "--R", "-", "--var", "J=skew", "--var", "R=loss"}, file);
  check_contains(run.out, "HC-index 1");
}

BOOST_AUTO_TEST_CASE(converted_files_give_the_same_answer) {
  const std::string file = write("in", "J = [0 0.1; -0.1 0]; R = [1 0; 0 0]");
  for (const char* name : {"out.json", "out.mat", "out.npz"}) {
    const CliRun run = run_cli({"convert", file, path(name)});
    BOOST_TEST((run.err.find("2 entries were rounded") == std::string::npos) == (name == std::string("out.json")));
    check_keys(run_json({"certify", path(name)}), R"({"hc_index": 1})");
  }
  BOOST_TEST(run_json({"check", root()}).at("cases").size() == 3U);
  check_keys(run_json({"convert", file, "-o", path("out.mtx")}), R"({"warnings": []})");
  check_keys(run_json({"certify", "--J", path("out.J.mtx"), "--R", path("out.R.mtx")}), R"({"hc_index": 1})");
  check_bad_input({"convert", file, path("out.xls")}, "--to");
}

BOOST_AUTO_TEST_CASE(a_manifest_says_how_to_read_each_case) {
  write("a.csv", "0,1\n0,0.1\n-0.1,-1\n");
  write("b.m", "X = [-1]");
  const std::string manifest = write("manifest.json", R"({"cases": [
      {"input": "a.csv", "header_rows": 1, "as_double": true}, {"input": "b.m", "var": {"A": "X"}}]})");
  const auto answer = run_json({"check", "--manifest", manifest});
  check_keys(answer, R"({"passed": true, "text_read_as": "mixed"})");
  BOOST_CHECK(!answer.contains("matrices") && answer["cases"][1]["matrices"]["A"]["source"]["variable"] == "X");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hypocert::test
