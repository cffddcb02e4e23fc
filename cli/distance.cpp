#include <fmt/format.h>

#include <memory>
#include <set>

#include "hypocert/certificate/certificate.hpp"
#include "hypocert/files/named_matrices.hpp"
#include "hypocert/report/distance_json.hpp"
#include "hypocert/report/summaries.hpp"
#include "shared_options.hpp"
#include "subcommands.hpp"

namespace hypocert::cli {
namespace {

struct DistanceRequest {
  Input input;
  std::optional<Form> form;
  std::vector<Degeneracy> to;
  std::optional<Question> of_pair;
  Budget budget;
  DistanceNorm norm = DistanceNorm::spectral;
  std::optional<std::string> folder;
  CertificateFile certificate;
};

std::filesystem::path system_path(const std::filesystem::path& folder, const std::string& to) {
  return folder / (to + ".json");
}

DistanceOptions options_of(const DistanceRequest& request) {
  DistanceOptions options{.budget = request.budget, .norm = request.norm, .with_systems = request.folder.has_value()};
  if (!request.to.empty()) options.to = request.to;
  return options;
}

std::string pair_target(const DistanceRequest& request) {
  return request.of_pair == Question::observability ? "unobservable" : "uncontrollable";
}

void add_target(DistanceRequest& request, const std::string& name) {
  const bool of_pair = name == "uncontrollable" || name == "unobservable";
  if (request.of_pair || (of_pair && !request.to.empty()))
    throw InputError("the distance of a pair is asked for alone");
  if (!of_pair) return request.to.push_back(parse_degeneracy(name));
  request.of_pair = name == "unobservable" ? Question::observability : Question::controllability;
}

void add_system_files(Files& files, const DistanceRequest& request) {
  if (!request.folder) return;
  if (request.to.empty()) files.outputs.push_back({"--systems", system_path(*request.folder, pair_target(request))});
  if (request.of_pair) return;
  const std::vector<Degeneracy> asked = options_of(request).to;
  for (const Degeneracy to : std::set(asked.begin(), asked.end())) {
    files.outputs.push_back({"--systems", system_path(*request.folder, to_string(to))});
  }
}

void write_systems(Session& session, const std::filesystem::path& folder, const Distances& distances) {
  std::vector<std::pair<std::string, std::string>> files;
  for (const DistanceBracket& bracket : distances.brackets) {
    if (bracket.system)
      files.emplace_back(system_path(folder, to_string(bracket.to)), to_json(named_matrices(*bracket.system)));
  }
  session.make_folder(folder);
  session.write_files(files);
}

Exit run_pair_distance(Session& session, const DistanceRequest& request) {
  if (request.norm == DistanceNorm::energy) throw InputError("a pair has no energy norm");
  const Question question = request.of_pair.value_or(Question::controllability);
  const Plant plant = read_plant(request.input, question, request.form);
  const PairDistance found = pair_distance(plant, question, request.budget);
  if (request.certificate.path && found.evidence)
    session.write_files({request.certificate.with(certificate(found), plant, question)});
  if (request.folder && found.pair) {
    session.make_folder(*request.folder);
    session.write_files({{system_path(*request.folder, pair_target(request)), to_json(plant_matrices(*found.pair))}});
  }
  session.answer(answer_of(found, session.advice()));
  return exit_for(found.status);
}

Exit run_distance(Session& session, const DistanceRequest& request) {
  if (request.of_pair) return run_pair_distance(session, request);
  const System system = read_system(request.input, request.form);
  Distances distances;
  try {
    distances = distance(system, options_of(request));
  } catch (const StructureError&) {
    // A pair has a distance too, whatever its A is.
    if (!request.to.empty() || system.E || system.M || !open_input(request.input).holds("B")) throw;
    return run_pair_distance(session, request);
  }
  if (request.certificate.path && distances.evidence)
    session.write_files({request.certificate.with(certificate(distances), system)});
  if (request.folder) write_systems(session, *request.folder, distances);
  session.answer(answer_of(distances, session.advice()));
  return exit_for(distances.status);
}

}  // namespace

Command distance_command() {
  const auto request = std::make_shared<DistanceRequest>();
  Command command{
      .name = "distance",
      .summary = "Prove lower and upper bounds on the distance to a larger index, an undamped mode and the like",
      .example = "hypocert distance examples/index-drop-delta-1e-400.json --to larger-index",
      .run = [request](Session& session) { return run_distance(session, *request); }};
  add_plant_input(command, request->input, request->form);
  command.arguments.push_back({"--to", "WHAT",
                               "undamped-mode, larger-index, singular-pencil or dae-index-2 (default all); for a pair, "
                               "uncontrollable or unobservable",
                               [request](const std::string& text) { add_target(*request, text); }, false, true});
  command.option("--systems", "FOLDER", request->folder, "Write the system that attains each upper bound").writes =
      true;
  command.arguments.push_back({"--norm", "spectral|energy",
                               "Measure the matrices as given (default), or in the norm of E",
                               [request](const std::string& text) { request->norm = parse_distance_norm(text); }});
  add_certificate_options(command, request->certificate);
  add_budget_options(command, request->budget);
  add_threads_option(command, &request->budget);
  add_json_flag(command);
  command.amend_files = [request](Files& files) { add_system_files(files, *request); };
  command.empty_answer = [] { return to_json(Distances()); };
  return command;
}

}  // namespace hypocert::cli
