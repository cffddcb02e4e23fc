#include "job.hpp"

#include "hypocert/detail/blas_threads.hpp"
#include "hypocert/detail/plain_locale.hpp"
#include "hypocert/files/input.hpp"
#include "hypocert/proof/budget.hpp"
#include "hypocert/study/execution.hpp"
#include "session.hpp"
#include "subcommands.hpp"

namespace hypocert::python {
namespace {

/// The threads of BLAS belong to the whole process, so they are put back.
class BlasThreads {
 public:
  explicit BlasThreads(std::optional<int> threads) : before_(threads ? detail::blas_threads() : 0) {
    if (threads) detail::set_blas_threads(*threads);
  }
  BlasThreads(const BlasThreads&) = delete;
  BlasThreads& operator=(const BlasThreads&) = delete;
  ~BlasThreads() {
    if (before_ > 0) detail::set_blas_threads(before_);
  }

 private:
  int before_;
};

Outcome refusal(const char* kind, const std::exception& error) { return {{{"kind", kind}, {"error", error.what()}}}; }

}  // namespace

class Job::Recorder : public cli::Session {
 public:
  Recorder(const cli::Invocation& invocation, Job& job) : Session(invocation), job_(job) {
    if (command().budget == nullptr) return;
    command().budget->progress = [&job](const std::string& work, double) {
      const std::scoped_lock lock(job.mutex_);
      job.progress_.work = work;
    };
  }

  Outcome run() && {
    try {
      const BlasThreads threads(command().limits->threads);
      if (command().input != nullptr) offer_sources(*command().input);
      run_command([this] { return job_.cancelled_.load(); });
    } catch (const Undecided& stop) {
      answer_undecided(stop.what());
    } catch (const std::bad_alloc&) {
      answer_undecided(cli::out_of_memory);
    }
    return std::move(outcome_);
  }

  void begin_answer() override {
    if (job_.cancelled_) throw Undecided("it was cancelled");
  }
  void advance(std::uint64_t done, std::uint64_t total) override {
    const std::scoped_lock lock(job_.mutex_);
    job_.progress_.advance(done, total);
  }
  void data(const std::string& bytes) override { outcome_.parts["data"] = bytes; }
  void warn(const std::string& lines) override { outcome_.parts["warnings"] += lines; }
  void make_folder(const std::filesystem::path& folder) override {
    if (!job_.kept_.contains(folder)) Session::make_folder(folder);
  }

 private:
  void offer_sources(const Input& input) const {
    for (auto& [name, source] : job_.sources_) {
      if (!source.json.empty()) {
        const MatrixFile parsed = parse_matrix_json(name, source.json, input.options);
        for (MatrixFile::Variable variable : parsed.variables()) {
          variable.is_exact = true;
          source.variables.push_back(std::move(variable));
        }
      }
      input.record->streams.emplace(name, MatrixFile(name, std::move(source.variables)));
    }
  }

  void answer_undecided(const std::string& reason) {
    outcome_.parts = {{"json", undecided_answer(true, reason)}, {"text", undecided_answer(false, reason)}};
  }

  void deliver(const cli::Answer& answer) override {
    outcome_.parts["json"] = answer.json();
    outcome_.parts["text"] = answer.text();
    if (answer.latex) outcome_.parts["latex"] = answer.latex();
    if (answer.plot) outcome_.parts["plot"] = answer.plot();
  }

  void write_file(const std::string& path, const std::string& content) override {
    if (job_.kept_.contains(path) || job_.kept_.contains(std::filesystem::path(path).parent_path())) {
      outcome_.files[path] = content;
    } else {
      Session::write_file(path, content);
    }
  }

  Job& job_;
  Outcome outcome_;
};

void Job::add_variable(const std::string& source, MatrixFile::Variable variable) {
  variable.is_exact = true;
  sources_[source].variables.push_back(std::move(variable));
}

Outcome Job::run(const std::vector<std::string>& words) try {
  const detail::PlainLocale locale;
  const cli::Command root = cli::root_command();
  const cli::Invocation invocation = cli::parse_command_line(root, words);
  if (invocation.command == nullptr) throw InputError("there is no command to run");
  return Recorder(invocation, *this).run();
} catch (const StructureError& error) {
  Outcome outcome = refusal("StructureError", error);
  if (error.direction().cols() > 0) outcome.parts["direction"] = to_json(NamedMatrices{{"x", error.direction()}});
  return outcome;
} catch (const LimitError& error) {
  return refusal("LimitError", error);
} catch (const InputError& error) {
  return refusal("InputError", error);
} catch (const std::exception& error) {
  return refusal("RuntimeError", error);
}

Progress Job::progress() const {
  const std::scoped_lock lock(mutex_);
  return progress_;
}

}  // namespace hypocert::python
