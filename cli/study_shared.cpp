#include "study_shared.hpp"

#include <fmt/format.h>

#include <set>

#include "hypocert/files/named_matrices.hpp"
#include "hypocert/report/study_report.hpp"
#include "hypocert/report/summaries.hpp"
#include "shared_options.hpp"

namespace hypocert::cli {
namespace {

namespace fs = std::filesystem;

template <class T>
std::vector<T> parse_names(std::string_view text, T (*parse)(std::string_view)) {
  std::vector<T> list;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(',', start), text.size());
    list.push_back(parse(text.substr(start, end - start)));
    start = end + 1;
  }
  return list;
}

/// Adds the files in the folder of --save-worst that a sample could replace: those there, and those to be written.
void add_sample_files(Files& files, const fs::path& folder) {
  std::set<fs::path> names;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(folder, error)) names.insert(entry.path().filename());
  for (const NamedFile& output : files.outputs) names.insert(output.path.filename());
  for (const fs::path& name : names) {
    const std::string stem = name.stem();
    const bool numbered = stem.starts_with("sample-") && stem.find_first_not_of("0123456789", 7) == std::string::npos;
    if (numbered && name.extension() == ".json") files.outputs.push_back({"--save-worst", folder / name});
  }
}

template <class Study>
Exit write_study(Session& session, const Study& study, const StudyOutput& output, Shard shard, bool undecided) {
  std::vector<std::pair<std::string, std::string>> files;
  if (output.csv) files.emplace_back(*output.csv, to_csv(study));
  if (output.html) files.emplace_back(*output.html, to_html(study));
  if (output.svg) files.emplace_back(*output.svg, to_svg(study));
  session.write_files(files);
  const std::string read = study.reading ? to_text(*study.reading) : "";
  if (shard.count > 1) {
    const std::string json =
        fmt::format("{{\n  \"schema\": 1,\n  \"status\": \"{}\",\n  \"shard\": {},\n  \"shards\": {}\n}}\n",
                    undecided ? "undecided" : "computed", shard.number, shard.count);
    session.answer({[&] { return study.reading ? with_reading(json, *study.reading) : json; },
                    [&] { return to_text(shard) + read; }});
  } else {
    session.answer({.json = [&] { return to_json(study); },
                    .text = [&] { return to_text(study, session.advice()) + read; },
                    .plot = [&] { return to_svg(study); }});
  }
  return undecided ? Exit::undecided : Exit::done;
}

}  // namespace

void add_study_output(Command& command, StudyOutput& output) {
  command.output("--csv", output.csv, "Write the table");
  command.output("--html", output.html, "Write a report with plots");
  command.output("--svg", output.svg, "Write the first plot of that report");
  add_json_flag(command);
}

void add_save_worst_option(Command& command, StudyOutput& output) {
  command.option("--save-worst", "FOLDER", output.worst_folder, "Write the worst samples there, as inputs").writes =
      true;
  command.amend_files = [&output](Files& files) {
    if (output.worst_folder) add_sample_files(files, *output.worst_folder);
  };
}

void add_study_options(Command& command, std::vector<Method>& methods, std::vector<Arithmetic>& precisions,
                       Execution& execution) {
  command.execution = &execution;
  const auto set_threads = [&execution](const std::string& text) {
    assign(execution.threads, text);
    if (execution.threads < 1 || execution.threads > 1024) throw InputError("expected 1 to 1024");
  };
  command.arguments.insert(
      command.arguments.end(),
      {{"--methods", "NAME,...", "The methods to run, of staircase (default), kalman, tm, eigenvector and rank",
        [&methods](const std::string& text) { methods = parse_names(text, parse_method); }},
       {"--precisions", "SCALAR,...", "The precisions to run them in, of double (default) and mpfr:BITS",
        [&precisions](const std::string& text) { precisions = parse_names(text, Arithmetic::parse); }},
       {"--threads", "N", "Use this many threads (default: one for each core)", set_threads},
       {"--state", "FILE", "Keep finished work in this file; the same command then resumes after an interruption",
        [&execution](const std::string& path) { execution.state = path; }, false, false, true},
       {"--shard", "I/N", "Do only part I of N, for study merge; needs --state",
        [&execution](const std::string& text) { execution.shard = Shard::parse(text); }}});
}

void require_usable_output(const StudyOutput& output) {
  for (const auto& path : {output.csv, output.html, output.svg}) {
    if (!path || fs::is_other(*path)) continue;
    if (!fs::is_directory(fs::weakly_canonical(fs::absolute(*path)).parent_path())) {
      throw InputError(*path + ": its folder does not exist");
    }
  }
}

void require_usable_output(const StudyOutput& output, const Execution& execution) {
  if (execution.shard.count > 1 && (output.csv || output.html || output.svg || output.worst_folder)) {
    throw InputError("a shard writes only its --state file; ask study merge for the reports");
  }
  require_usable_output(output);
}

Exit report_study(Session& session, const Sweep& sweep, const StudyOutput& output, Shard shard) {
  if (output.worst_folder) throw InputError("--save-worst needs a random study, but this is a sweep");
  return write_study(session, sweep, output, shard,
                     std::ranges::count(sweep.rows, RunOutcome::undecided, &SweepRow::outcome) > 0);
}

Exit report_study(Session& session, const RandomStudy& study, const StudyOutput& output, Shard shard) {
  if (output.worst_folder) {
    const fs::path folder = *output.worst_folder;
    session.make_folder(folder);
    for (const WorstSample& sample : study.worst)
      session.write_files(
          {{folder / fmt::format("sample-{}.json", sample.number), to_json(named_matrices(sample.system))}});
  }
  return write_study(session, study, output, shard, study.undecided > 0);
}

}  // namespace hypocert::cli
