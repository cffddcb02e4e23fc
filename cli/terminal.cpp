#include "terminal.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <iostream>
#include <limits>
#include <new>

#include "backstop.hpp"
#include "hypocert/detail/blas_threads.hpp"
#include "hypocert/study/execution.hpp"
#include "hypocert/system/system.hpp"
#include "session.hpp"
#include "subcommands.hpp"

namespace hypocert::cli {
namespace {

/// Redraws one line of standard error ten times a second, and clears it at the end.
struct ProgressBar {
  std::chrono::steady_clock::time_point drawn{};

  void operator()(std::uint64_t done, std::uint64_t total) {
    constexpr std::uint64_t width = 30;
    const auto now = std::chrono::steady_clock::now();
    if (done == total) std::cerr << "\r\033[K";
    if (done == total || now - drawn < std::chrono::milliseconds(100)) return;
    drawn = now;
    std::cerr << fmt::format("\r[{:<{}}] {} of {}\033[K", std::string(width * done / total, '#'), width, done, total);
  }
};

/// Shows long work on one line of standard error, and clears it for no work.
void show_work(const std::string& work, double seconds) {
  if (seconds > 1) fmt::print(stderr, "\r\033[K{}", work.empty() ? "" : fmt::format("{:.0f} s: {}", seconds, work));
}

class Terminal : public Session {
 public:
  // Where standard output is the product, as for a model, an undecided answer must not pass for it.
  Terminal(const Command& chosen, bool json)
      : Session(chosen),
        json_(json),
        backstop_(*chosen.limits, chosen.prints_data && !json ? stderr : stdout,
                  [&](const std::string& reason) { return undecided_answer(json, reason); }) {
    if (chosen.limits->threads) detail::set_blas_threads(*chosen.limits->threads);
    if (isatty(STDERR_FILENO) == 0) return;
    if (chosen.budget != nullptr) chosen.budget->progress = show_work;
    if (chosen.execution != nullptr) chosen.execution->progress = ProgressBar();
  }

  Exit run() {
    try {
      return run_command();
    } catch (const Undecided& stop) {
      if (!backstop_.stand_down()) throw;
      backstop_.print(undecided_answer(json_, stop.what()));
    } catch (const std::bad_alloc&) {
      if (!backstop_.stand_down()) throw;
      backstop_.print(backstop_.memory_answer());
    }
    return Exit::undecided;
  }

  void begin_answer() override { backstop_.stand_down(); }

  std::function<void(const std::string&)> early_text() override {
    if (json_ || isatty(STDOUT_FILENO) == 0) return {};
    return [this](const std::string& text) {
      begin_answer();
      if (isatty(STDERR_FILENO) != 0) show_work("", std::numeric_limits<double>::infinity());
      std::cout << text << std::flush;
      shown_ = text.size();
    };
  }

  void data(const std::string& bytes) override {
    begin_answer();
    std::cout << bytes;
  }

  void warn(const std::string& lines) override { std::cerr << lines; }

 private:
  void deliver(const Answer& answer) override {
    std::cout << (answer.latex ? answer.latex() : json_ ? answer.json() : answer.text().substr(shown_));
  }

  bool json_;
  std::size_t shown_ = 0;
  Backstop backstop_;
};

Exit run_and_report(int argc, const char* const* argv) {
  tune_memory();
  try {
    const Command root = root_command();
    const auto [command, json] = parse_command_line(root, {argv + std::min(argc, 1), argv + argc});
    const Exit status = command != nullptr ? Terminal(*command, json).run() : Exit::done;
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
