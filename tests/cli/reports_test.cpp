// What reports, propositions and progress say of themselves.

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>

#include "cli/run_cli.hpp"
#include "hypocert/report/version.hpp"
#include "support/messages.hpp"
#include "support/temp_folder.hpp"

using namespace hypocert::test;

namespace {

/// What the command writes to the file of an option.
std::string report_of(std::vector<std::string> words, const char* option) {
  const TempFolder folder;
  words.insert(words.end(), {option, folder.path("report")});
  BOOST_REQUIRE_EQUAL(run_cli(words).status, 0);
  return folder.read("report");
}

void check_lacks(const std::string& text, const std::string& part) {
  BOOST_CHECK_MESSAGE(text.find(part) == std::string::npos, "found '" << part << "'");
}

/// Runs the tool with a terminal as standard error, presses Ctrl-C once that shows `cue`, and returns all it showed.
std::string interrupted_at(const std::string& cue, std::vector<std::string> words) {
  const int screen = posix_openpt(O_RDWR | O_NOCTTY);
  BOOST_REQUIRE(screen >= 0 && grantpt(screen) == 0 && unlockpt(screen) == 0);
  words.insert(words.begin(), HYPOCERT_BINARY);
  std::vector<char*> argv(words.size() + 1, nullptr);
  for (std::size_t k = 0; k < words.size(); ++k) argv[k] = words[k].data();
  const int terminal = open(ptsname(screen), O_WRONLY | O_NOCTTY);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, terminal, STDERR_FILENO);
  const auto handler = std::signal(SIGINT, SIG_DFL);  // A child would inherit that it is ignored.
  pid_t child = 0;
  BOOST_REQUIRE(posix_spawn(&child, argv[0], &actions, nullptr, argv.data(), environ) == 0);
  std::signal(SIGINT, handler);
  posix_spawn_file_actions_destroy(&actions);
  close(terminal);
  std::string shown;
  std::array<char, 256> buffer{};
  for (bool pressed = false;;) {
    const auto count = read(screen, buffer.data(), buffer.size());
    if (count <= 0) break;
    shown.append(buffer.data(), count);
    if (!pressed && shown.find(cue) != std::string::npos) pressed = kill(child, SIGINT) == 0;
  }
  close(screen);
  int status = 0;
  BOOST_CHECK(waitpid(child, &status, 0) == child && WIFSIGNALED(status) && WTERMSIG(status) == SIGINT);
  return shown;
}

}  // namespace

BOOST_AUTO_TEST_CASE(reports_name_their_input_command_version_reading_and_answer) {
  const std::string input = "examples/damped-oscillator.json";
  const std::vector<std::pair<std::string, std::string>> reports{
      {"study sweep " + input, report_of({"study", "sweep", "--threads=1", input}, "--html")},
      {"study sweep " + input, report_of({"study", "sweep", input}, "--svg")},
      {"study random " + input + " --samples 2", report_of({"study", "random", input, "--samples", "2"}, "--html")},
      {"decay " + input + " --steps 2", report_of({"decay", input, "--steps", "2"}, "--svg")},
      {"certify " + input, run_cli({"certify", "--latex", input}).out}};
  for (const auto& [command, report] : reports) {
    check_contains(report, "from " + input);
    check_contains(report, "Command: hypocert " + command);
    check_contains(report, "Written by hypocert " + hypocert::version());
    check_contains(report, "No number was rounded");
    check_contains(report, command.starts_with("certify") ? "m_{HC} = 1" : "HC-index 1");
    check_lacks(report, "/report");
  }
  const std::string junit = report_of({"check", input, "--as-double"}, "--junit");
  check_contains(junit, R"(name="command" value="hypocert check )" + input + " --as-double\"");
  check_contains(junit, R"(name="hypocert version" value=")" + hypocert::version());
  check_contains(junit, "nearest doubles");
}

BOOST_AUTO_TEST_CASE(a_reported_command_is_quoted_for_the_shell_and_stays_text) {
  const TempFolder folder;
  const std::string input = folder.write("it's <b>\n\xFF", R"({"A": [[-1]]})");
  const std::string html = report_of({"study", "sweep", input, "--state", folder.path("state")}, "--html");
  check_contains(html, R"(it'\''s &#60;b&#62;?)");
  check_lacks(html, "<b>");
}

BOOST_AUTO_TEST_CASE(a_singular_value_that_was_rounded_to_zero_is_named_and_drawn) {
  const TempFolder folder;
  const std::string input = folder.write("faint.m", "J = [0 1e-400; -1e-400 0]; R = [1 0; 0 0]");
  const std::vector<std::string> words{"study", "random", input, "--samples", "1", "--reflections", "0"};
  const std::string html = report_of(words, "--html");
  for (const std::string& text : {html, run_cli(words).out}) {
    check_contains(text, "rank of J(2,1): found 0, proved 1; the run should have kept a singular value");
    check_lacks(text, "1000000");
  }
  // The ring lies on the axis of the plot, where the zeros are.
  check_contains(html, R"(cy="330.0" r="9")");
}

BOOST_AUTO_TEST_CASE(a_map_names_each_value_and_each_structure) {
  const std::string values = report_of(
      {"study", "sweep", "examples/families/index-drop.json", "--values", "lin:0:1:99,1.41,1.414,sqrt(2),2"}, "--svg");
  check_contains(values, ">sqrt(2)<");
  const std::string dae = report_of(
      {"study", "sweep", "examples/families/weak-constraint.json", "--values", "1e-9", "--vary-dae", "1e-12,1e-6"},
      "--svg");
  check_contains(dae, ">0/2b: HC-index 0; block sizes 1; DAE index 2; DAE blocks 1, 1, 1, 1, 0<");
  check_contains(dae, ">0/2c: HC-index 0; block sizes 2; DAE index 2; DAE blocks 1, 2, 0, 1, 0<");
}

BOOST_AUTO_TEST_CASE(a_sweep_names_a_value_exactly_or_says_that_it_does_not) {
  const std::string input = "examples/families/index-drop.json";
  check_contains(run_cli({"study", "sweep", input, "--values", "1.414,4/3,1+1e-30,1-1e-12/3,sqrt(2)/1e10"}).out,
                 "For delta = 1.414, 4/3, 1+1e-30, ~1-3.33e-13, ~1.41421e-10: HC-index 1");
  const TempFolder folder;
  const std::string springs = folder.write("springs.m", "M = eye(2); D = diag([1 0]); K = [2 t; t 1]");
  check_bad_input({"study", "sweep", springs, "--parameter", "t", "--values", "1,sqrt(2)"}, "at t = sqrt(2): ");
  const std::string refused = run_cli({"study", "sweep", "examples/families/vanishing-damper.json", "--values=-1"}).out;
  check_contains(refused, "on some vector\n");
  check_lacks(refused, "--exact");
}

BOOST_AUTO_TEST_CASE(a_family_that_is_semi_dissipative_at_isolated_values_leads_with_those) {
  const TempFolder folder;
  for (const char* script : {"J = [0 1; -1 0]; R = [0 t; t 1]", "J = 0; R = 1; E = -t^2"}) {
    const std::string input = folder.write("isolated.m", script);
    check_contains(run_cli({"study", "family", input, "--parameter", "t"}).out,
                   "only at the values below; proved.\n  t = 0: ");
    check_lacks(run_cli({"study", "family", input, "--parameter", "t", "--latex"}).out, "For every");
  }
}

BOOST_AUTO_TEST_CASE(kronecker_says_whether_a_regular_pencil_is_stable) {
  const TempFolder folder;
  const auto summary = [&](const std::string& script) {
    return run_cli({"kronecker", folder.write("a.m", script), "--modes"}).out;
  };
  check_contains(summary("E = diag([1 0]); A = diag([-1 1])"), "asymptotically stable:   yes");
  check_contains(summary("E = diag([1 0]); A = diag([0 1])"), "asymptotically stable:   no");
  check_lacks(summary("E = diag([1 0]); A = diag([-1 0])"), "asymptotically");
}

BOOST_AUTO_TEST_CASE(verify_prints_the_bounds_of_an_old_certificate_as_usual) {
  const std::string stored = "tests/released/c4faeee/";
  check_contains(run_cli({"verify", stored + "nearby.cert", stored + "rounded-chain.json"}).out, " 1.19e-15\n");
}

BOOST_AUTO_TEST_CASE(the_radius_of_a_dae_is_always_stated_with_its_condition) {
  const TempFolder folder;
  const std::string input = folder.write("dae.m", "E = diag([1 1 0]); J = [0 1 0; -1 0 1; 0 -1 0]; R = diag([0 0 1])");
  const std::string proof = folder.path("proof");
  check_contains(run_cli({"certify", input, "--tol", "1e-9", "--latex", "--certificate", proof}).out,
                 "No semi-dissipative system with these staircase blocks");
  check_contains(run_cli({"verify", proof, input}).out, "radius holds for the systems with these DAE blocks");
}

BOOST_AUTO_TEST_CASE(a_family_becomes_a_proposition) {
  const TempFolder folder;
  const auto proposition = [&](const std::string& name, const std::string& script) {
    return run_cli({"study", "family", folder.write("family.m", script), "--parameter", name, "--latex"}).out;
  };
  const std::string roots =
      proposition("eps_1", "eps_1 = 0; c = eps_1^2 - 2; J = [0 c; -c 0]; R = diag([2*eps_1 + 1, 0])");
  check_contains(roots, R"(unless $\varepsilon_{1} < -\frac{1}{2}$.)");
  check_contains(
      roots, R"(\item For $\varepsilon_{1} = \varepsilon_{1}^{(1)}$ it has hypocoercivity index $m_{HC} = \infty$)");
  check_contains(roots, R"(\approx 1.4142135623731$ is a root of $\varepsilon_{1}^{2} - 2$.)");
  check_contains(
      roots, R"(other $\varepsilon_{1}$ at which it is semi-dissipative, it has hypocoercivity index $m_{HC} = 1$)");
  check_contains(roots, "% Passed over: c.\n");
  check_lacks(roots, "-1.414");  // R is indefinite there.
  check_contains(proposition("k_wall", "M = 1; D = 1; K = k_wall^2"),
                 R"($\mathit{k\_wall} \in \{0\}$, at which $K$ is singular)");
  check_contains(proposition("n", "A = -n^2"), R"(the real parameter $\mathsf{n}$)");
  check_contains(run_cli({"certify", folder.write("k.m", "M = 1; D = 1; K = 1"), "--tol", "1e-9", "--latex"}).out,
                 "equivalent triple");
  check_bad_input({"study", "family", "examples/families/index-drop.json", "--latex", "--json"}, "not both");
}

BOOST_AUTO_TEST_CASE(a_study_shows_the_time_left_and_says_how_to_resume) {
  const TempFolder folder;
  std::vector<std::string> words{"study",        "random", "examples/kinetic-chain.json", "--samples", "1000000000",
                                 "--time-limit", "60"};
  check_contains(interrupted_at(" left", words), "nothing was kept. With --state FILE");
  words.insert(words.end(), {"--state", folder.path("state")});
  check_contains(interrupted_at(" of 1000000000", words),
                 "is in " + folder.path("state") + "; run the same command again");
}
