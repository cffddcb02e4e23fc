#pragma once

// Running the tool from a test.

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

namespace hypocert::test {

struct CliRun {
  /// The exit status, or minus the signal that ended the tool.
  int status = 0;
  std::string out;
  std::string err;
};

/// Runs the built tool with these arguments and no shell, and with the file `input` as standard input.
CliRun run_cli(std::vector<std::string> args, const std::string& input = "/dev/null");

/// Runs it with --json, checks the exit status, and returns the answer.
nlohmann::json run_json(std::vector<std::string> args, int status = 0);

/// Checks that the answer has the keys and values of the JSON object `expected`.
void check_keys(const nlohmann::json& answer, const std::string& expected);

/// Checks that the tool exits 2 with `part` in its message and nothing on standard output.
void check_bad_input(const std::vector<std::string>& args, const std::string& part);

}  // namespace hypocert::test
