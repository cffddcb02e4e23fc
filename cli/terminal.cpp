#include "terminal.hpp"

#include <unistd.h>

#include <iostream>
#include <new>

#include "backstop.hpp"
#include "hypocert/detail/blas_threads.hpp"
#include "hypocert/study/execution.hpp"
#include "hypocert/system/system.hpp"
#include "last_words.hpp"
#include "progress.hpp"
#include "session.hpp"
#include "subcommands.hpp"

namespace hypocert::cli {
namespace {

/// Whether the user may be typing the input.
bool reads_keyboard(const std::string& line) {
  const std::string words = line + " ";
  const auto has = [&](const char* part) { return words.find(part) != std::string::npos; };
  return isatty(STDIN_FILENO) != 0 && (has(" - ") || has("=- ") || has("/dev/"));
}

class Terminal : public Session {
 public:
  // Where standard output is the product, as for a model, an undecided answer must not pass for it.
  explicit Terminal(const Invocation& invocation)
      : Session(invocation),
        json_(invocation.json),
        backstop_(*command().limits, command().prints_data && !json_ ? stderr : stdout,
                  [this](const std::string& reason) { return undecided_answer(json_, reason); }) {
    const Command& chosen = command();
    if (chosen.limits->threads) detail::set_blas_threads(*chosen.limits->threads);
    if (isatty(STDERR_FILENO) != 0) progress_.emplace(reads_keyboard(line()));
    if (chosen.execution != nullptr)
      last_words_.emplace((progress_ ? "\r\033[K" : "") + interruption_text(chosen.execution->state));
    if (!progress_ || chosen.budget == nullptr) return;
    chosen.budget->progress = [this](const std::string& work, double) {
      progress_->update([&](Progress& now) { now.work = work; });
    };
  }

  Exit run() {
    try {
      return run_command();
    } catch (const Undecided& stop) {
      if (!end_work()) throw;
      backstop_.print(undecided_answer(json_, stop.what()));
    } catch (const std::bad_alloc&) {
      if (!end_work()) throw;
      backstop_.print(backstop_.memory_answer());
    }
    return Exit::undecided;
  }

  void begin_answer() override { end_work(); }

  void advance(std::uint64_t done, std::uint64_t total) override {
    if (progress_) progress_->update([&](Progress& now) { now.advance(done, total); });
  }

  std::function<void(const std::string&)> early_text() override {
    if (json_ || isatty(STDOUT_FILENO) == 0) return {};
    return [this](const std::string& text) {
      backstop_.stand_down();
      print(std::cout, text);
      shown_ = text.size();
    };
  }

  void data(const std::string& bytes) override {
    begin_answer();
    std::cout << bytes;
  }

  void warn(const std::string& lines) override { print(std::cerr, lines); }

 private:
  /// False if the work was over before.
  bool end_work() {
    if (progress_) progress_->finish();
    return backstop_.stand_down();
  }

  void print(std::ostream& stream, const std::string& text) {
    const auto write = [&] { stream << text << std::flush; };
    progress_ ? progress_->make_room(write) : write();
  }

  void deliver(const Answer& answer) override {
    std::cout << (answer.latex ? answer.latex() : json_ ? answer.json() : answer.text().substr(shown_));
  }

  bool json_;
  std::size_t shown_ = 0;
  Backstop backstop_;
  std::optional<ProgressLine> progress_;
  std::optional<LastWords> last_words_;
};

Exit run_and_report(int argc, const char* const* argv) {
  tune_memory();
  try {
    const Command root = root_command();
    const Invocation invocation = parse_command_line(root, {argv + std::min(argc, 1), argv + argc});
    const Exit status = invocation.command != nullptr ? Terminal(invocation).run() : Exit::done;
    if (!std::cout.flush()) throw InputError("cannot write to standard output");
    return status;
  } catch (const StructureError& error) {
    std::cerr << "hypocert: " << error.what() << '\n';
    if (error.direction().cols() > 0) std::cerr << "  x = " << column_text(error.direction(), 0) << '\n';
  } catch (const Undecided& stop) {
    std::cerr << "hypocert: undecided: " << stop.what() << '\n';
    return Exit::undecided;
  } catch (const std::bad_alloc&) {
    std::cerr << "hypocert: undecided: the machine ran out of memory\n";
    return Exit::undecided;
  } catch (const std::exception& error) {
    std::cerr << "hypocert: " << error.what() << '\n';
  }
  return Exit::bad_input;
}

}  // namespace

int run_tool(int argc, const char* const* argv) {
  const int status = static_cast<int>(run_and_report(argc, argv));
  exit_if_capped(status);
  return status;
}

}  // namespace hypocert::cli
