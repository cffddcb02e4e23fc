#pragma once

// One run of a command for a caller in the same process, on matrices in memory.

#include <atomic>
#include <cstdint>
#include <map>
#include <mutex>
#include <set>
#include <string>
#include <vector>

#include "hypocert/files/matrix_file.hpp"
#include "progress.hpp"

namespace hypocert::python {

using cli::Progress;

struct Outcome {
  /// What there is of "json", "text", "latex", "plot", "data" and "warnings". A refusal has its "error", the "kind" of
  /// its exception, and perhaps a "direction".
  std::map<std::string, std::string> parts{};
  /// The outputs that were kept in memory.
  std::map<std::string, std::string> files{};
};

/// `cancel` and `progress` may be called from any thread while it runs.
class Job {
 public:
  /// The variables and the JSON text of a source stand for a file of that name.
  void add_variable(const std::string& source, MatrixFile::Variable variable);
  void add_json(const std::string& source, std::string text) { sources_[source].json = std::move(text); }
  /// Keeps the file of this name, or those in the folder of this name, in memory.
  void keep(std::string path) { kept_.insert(std::move(path)); }

  /// Runs the words of a command line.
  Outcome run(const std::vector<std::string>& words);
  /// The run ends at its next check of the budget, and begins to write no file.
  void cancel() { cancelled_ = true; }
  Progress progress() const;

 private:
  class Recorder;
  struct Source {
    std::vector<MatrixFile::Variable> variables;
    std::string json;
  };

  std::map<std::string, Source> sources_;
  std::set<std::string> kept_;
  std::atomic<bool> cancelled_ = false;
  mutable std::mutex mutex_;
  Progress progress_;
};

}  // namespace hypocert::python
