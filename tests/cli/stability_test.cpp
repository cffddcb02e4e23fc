#include "run_cli.hpp"
#include "support/messages.hpp"
#include "support/temp_folder.hpp"

using namespace hypocert::test;

BOOST_AUTO_TEST_CASE(lyapunov_writes_what_it_proved) {
  const TempFolder folder;
  const std::string input = "examples/stable-but-not-dissipative.json";
  const auto answer = run_json({"lyapunov", input, "-o", folder.path("x"), "--dissipative-form", folder.path("form"),
                                "--certificate", folder.path("proof")});
  BOOST_CHECK(answer["decay_rate"] > 0.99 && answer["decay_rate"] < 1);
  check_contains(folder.read("x"), "\"X\"");
  check_keys(run_json({"certify", folder.path("form"), "--exact"}), R"({"hc_index": 0})");
  check_keys(run_json({"verify", folder.path("proof"), input}), R"({"subject": "lyapunov", "verified": true})");
  check_contains(run_cli({"lyapunov", "examples/undamped-mode.json"}).out, "undamped mode");
  const std::string W = folder.write("w", "[[1, 0], [0, 1]]");
  check_keys(run_json({"lyapunov", "examples/damped-oscillator.json", "--W", W, "--scalar", "rational"}),
             R"({"residual": 0})");
}

BOOST_AUTO_TEST_CASE(decay_writes_a_table_and_a_plot) {
  const TempFolder folder;
  const auto answer = run_json({"decay", "examples/damped-oscillator.json", "--csv", folder.path("t"), "--svg",
                                folder.path("p"), "--initial", folder.write("x", "[[0], [1]]")});
  BOOST_CHECK(answer["exponent"] == 3 && answer["short_time_constant"] == 1.0 / 12);
  BOOST_CHECK(folder.read("t").starts_with(
      "t,norm_lower,norm_upper,deficit_lower,deficit_upper,x1,x2,state_error,t_exact\n0,1,1,0,0,0,1,"));
  check_contains(folder.read("p"), "c t^3 with c = 0.0833333");
  check_bad_input({"decay", "examples/stokes-mode.json", "--initial", folder.write("y", "[[0], [0], [1]]")},
                  "nearest consistent value");
}

BOOST_AUTO_TEST_CASE(enclosures_name_the_exact_time_and_the_matrices_that_they_hold_for) {
  const std::vector<std::string> thirds{"decay", "examples/damped-oscillator.json", "--until", "1", "--steps", "3"};
  check_contains(run_cli(thirds).out, "|S(1/3)|");
  BOOST_CHECK(run_json(thirds)["grid"][1]["t_exact"] == "1/3");
  const TempFolder folder;
  check_contains(run_cli({"lyapunov", folder.write("k", R"({"M": [[1]], "D": [[1]], "K": [[4]]})")}).out, "diag(M, K)");
}
