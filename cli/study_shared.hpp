#pragma once

// What study sweep, random and merge have in common.

#include "command.hpp"
#include "hypocert/study/merge.hpp"

namespace hypocert::cli {

struct StudyOutput {
  std::optional<std::string> csv;
  std::optional<std::string> html;
  std::optional<std::string> svg;
  std::optional<std::string> worst_folder;
};

/// --csv, --html, --svg and --json.
void add_study_output(Command& command, StudyOutput& output);
void add_save_worst_option(Command& command, StudyOutput& output);

/// --methods, --precisions, --threads, --state and --shard, and the progress bar.
void add_study_options(Command& command, std::vector<Method>& methods, std::vector<Arithmetic>& precisions,
                       Execution& execution);

/// Refuses, before the work, an output that has no folder.
void require_usable_output(const StudyOutput& output);
/// The same, and refuses any report of one shard of several.
void require_usable_output(const StudyOutput& output, const Execution& execution);

/// Writes the files and prints the summary; for one shard of several, only that it is done.
Exit report_study(Session& session, const Sweep& sweep, const StudyOutput& output, Shard shard = {});
Exit report_study(Session& session, const RandomStudy& study, const StudyOutput& output, Shard shard = {});

}  // namespace hypocert::cli
