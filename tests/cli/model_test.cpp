#include <sstream>

#include "cli/run_cli.hpp"
#include "hypocert/files/input.hpp"
#include "hypocert/files/named_matrices.hpp"
#include "support/messages.hpp"
#include "support/temp_folder.hpp"

namespace hypocert::test {
namespace {

std::vector<std::string> model_arguments(const std::string& line) {
  std::vector<std::string> args{"model"};
  std::istringstream words(line);
  for (std::string word; words >> word;) args.push_back(word);
  return args;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(model_command)

BOOST_AUTO_TEST_CASE(each_model_is_listed_and_certifies) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"index-drop --delta 1e-400", R"({"hc_index": 1})"},
      {"dae-index-jump --epsilon 0", R"({"dae_index": 2})"},
      {"bgk --wave -1,2 --degree 6 --rate 1/3", R"({"n": 28, "hc_index": 2})"},
      {"stokes --wave 1,2,3", R"({"dae_index": 2, "hc_index": 0})"},
      {"oseen --wave 1,0 --drift 1,0 --anisotropic", R"({"hc_index": "inf"})"},
      {"oseen-shear --k1 2 --cutoff 3", R"({"n": 21, "hc_index": 1})"},
      {"gas-network examples/networks/loop.json --cells 2", R"({"dae_blocks": [3, 22, 0, 3, 0], "hc_index": 1})"},
      {"mass-chain --masses 8 --dampers 3,6", R"({"undamped_dimension": 4})"},
      {"rcl-ladder --sections 10 --dae-index 2", R"({"n": 32, "dae_index": 2})"},
      {"planted --blocks 3,2,2 --undamped 2 --n1 1", R"({"block_sizes": [3, 2, 2], "dae_blocks": [1, 9, 0, 1, 0]})"}};
  const TempFolder folder;
  const std::string listing = run_cli({"model", "--help"}).out;
  for (const auto& [line, expected] : cases) {
    BOOST_TEST_CONTEXT(line) {
      const auto args = model_arguments(line);
      check_contains(listing, args[1]);
      check_contains(run_cli({"model", args[1], "--help"}).out, "Example:\n  hypocert model " + args[1]);
      check_keys(run_json({"certify", folder.write("model.json", run_cli(args).out)}), expected);
    }
  }
}

BOOST_AUTO_TEST_CASE(written_files_agree_with_the_examples) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"weighted-oscillator", "weighted-oscillator"},
      {"index-drop", "index-drop-delta-0"},
      {"damped-oscillator", "damped-oscillator"},
      {"stable-but-not-dissipative", "stable-but-not-dissipative"},
      {"kinetic-chain", "kinetic-chain"},
      {"dae-index-jump --epsilon 0.001", "dae-index-jump"},
      {"weight-lowers-index", "weight-lowers-index"},
      {"large-multiplier --epsilon 0.001", "large-multiplier"},
      {"stokes --wave 3,4", "stokes-mode"}};
  const TempFolder folder;
  for (const auto& [line, example] : cases) {
    auto args = model_arguments(line);
    args.insert(args.end(), {"-o", folder.path("model.json")});
    const CliRun run = run_cli(args);
    BOOST_TEST(run.status == 0);
    BOOST_TEST(run.out.empty());
    const System expected = read_system({.file = "examples/" + example + ".json"});
    BOOST_TEST(folder.read("model.json") == to_json(named_matrices(expected)));
  }
}

BOOST_AUTO_TEST_CASE(bad_parameters_are_refused) {
  check_bad_input({"model"}, "hypocert model --help");
  check_bad_input(model_arguments("bgk --wave 1,,2"), "--wave 1,,2");
  check_bad_input(model_arguments("bgk --degree 1000000"), "past the limit of 1000000");
  check_bad_input(model_arguments("stokes --viscosity -1"), "the viscosity must not be negative");
  check_bad_input(model_arguments("mass-chain --dampers 1.5"), "expected a whole number");
  check_bad_input(model_arguments("planted --blocks 1,2"), "never grow");
  check_bad_input(model_arguments("gas-network"), "GRAPH");
  check_bad_input(model_arguments("gas-network absent.json"), "absent.json");
}

BOOST_AUTO_TEST_CASE(a_bad_graph_is_refused_with_its_place) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"[]", "expected an object"},
      {"{}", "the network has no pipes"},
      {R"({"valves": [], "format_version": 2})", "format_version 2 needs a newer"},
      {R"({"pipe": []})", "unknown key \"pipe\""},
      {R"({"pipes": 3})", "pipes must be a list"},
      {R"({"pipes": [{"from": 1, "to": 2}, {"from": 2}]})", "pipe 2: \"to\" is missing"},
      {R"({"pipes": [{"from": 1, "to": null}]})", "pipe 1: to: a vertex is"},
      {R"({"pipes": [{"from": 1, "to": 2, "size": 1}]})", "pipe 1: size: unknown key"},
      {R"({"pipes": [{"from": 1, "to": 2, "d": []}]})", "pipe 1: d: expected a number"},
      {R"({"pipes": [{"from": 1, "to": 2, "length": 0}]})", "pipe 1: length must be positive"},
      {R"({"pipes": [{"from": 1, "to": 2}], "ports": [3]})", "no pipe ends at the port \"3\""}};
  const TempFolder folder;
  for (const auto& [text, cause] : cases) {
    check_bad_input({"model", "gas-network", folder.write("graph.json", text)}, "graph.json: " + cause);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hypocert::test
