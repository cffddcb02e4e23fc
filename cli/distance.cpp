#include <fmt/format.h>

#include <iostream>
#include <memory>
#include <set>

#include "hypocert/files/named_matrices.hpp"
#include "hypocert/report/accounts.hpp"
#include "hypocert/report/distance_json.hpp"
#include "shared_options.hpp"
#include "subcommands.hpp"

namespace hypocert::cli {
namespace {

struct DistanceRequest {
  Input input;
  std::optional<Form> form;
  std::vector<Degeneracy> to;
  Budget budget;
  std::optional<std::string> folder;
  bool json = false;
};

std::filesystem::path system_path(const std::filesystem::path& folder, Degeneracy to) {
  return folder / (to_string(to) + ".json");
}

DistanceOptions options_of(const DistanceRequest& request) {
  DistanceOptions options{.budget = request.budget};
  if (!request.to.empty()) options.to = request.to;
  return options;
}

void add_system_files(Files& files, const DistanceRequest& request) {
  if (!request.folder) return;
  const std::vector<Degeneracy> asked = options_of(request).to;
  for (const Degeneracy to : std::set(asked.begin(), asked.end())) {
    files.outputs.push_back({"--systems", system_path(*request.folder, to)});
  }
}

void write_systems(const std::filesystem::path& folder, const Distances& distances) {
  std::vector<std::pair<std::string, std::string>> files;
  for (const DistanceBracket& bracket : distances.brackets) {
    if (bracket.system) files.emplace_back(system_path(folder, bracket.to), to_json(named_matrices(*bracket.system)));
  }
  std::filesystem::create_directories(folder);
  write_files(files);
}

Exit run_distance(const DistanceRequest& request) {
  const Distances distances = distance(read_system(request.input, request.form), options_of(request));
  if (request.folder) write_systems(*request.folder, distances);
  begin_answer();
  std::cout << (request.json ? to_json(distances) : to_text(distances, advice_for));
  return exit_for(distances.status);
}

}  // namespace

Command distance_command() {
  const auto request = std::make_shared<DistanceRequest>();
  Command command{.name = "distance",
                  .summary = "Prove brackets on the distance to more degenerate systems",
                  .example = "hypocert distance examples/index-drop-delta-1e-400.json --to larger-index",
                  .run = [request] { return run_distance(*request); }};
  add_system_input(command, request->input, request->form);
  command.arguments.push_back(
      {"--to", "WHAT", "undamped-mode, larger-index, singular-pencil or dae-index-2 (default all)",
       [request](const std::string& text) { request->to.push_back(parse_degeneracy(text)); }, false, true});
  command.option("--systems", "FOLDER", request->folder, "Write the system that attains each upper bound").writes =
      true;
  add_budget_options(command, request->budget);
  add_threads_option(command, &request->budget);
  add_json_flag(command, request->json);
  command.amend_files = [request](Files& files) { add_system_files(files, *request); };
  command.empty_answer = [] { return to_json(Distances()); };
  return command;
}

}  // namespace hypocert::cli
