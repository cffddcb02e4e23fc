#include "limits.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <chrono>
#include <condition_variable>
#include <cstdio>
#include <limits>
#include <mutex>
#include <nlohmann/json.hpp>
#include <thread>

#include "hypocert/files/write_atomically.hpp"
#include "hypocert/proof/budget.hpp"
#include "process.hpp"

namespace hypocert::cli {
namespace {

constexpr const char* out_of_memory = "the machine ran out of memory";

/// The answer of a command that got nowhere: nothing in it is more than the trivial bounds.
std::string undecided_answer(const Command& command, bool json, const std::string& reason) {
  if (!json) return undecided_text(reason, advice_for);
  auto answer = nlohmann::ordered_json::parse(command.empty_answer ? command.empty_answer() : "{}");
  answer["schema"] = 1;
  answer["status"] = "undecided";
  answer["reason"] = reason;
  answer["n"] = nullptr;
  if (answer.contains("controllable_dimension_bounds")) answer["controllable_dimension_bounds"][1] = "inf";
  return answer.dump(2) + "\n";
}

/// Where the standard output is the product, as for a model, the answer must not pass for it.
void print_undecided_answer(const Command& command, bool json, const std::string& answer) {
  std::FILE* stream = command.prints_data && !json ? stderr : stdout;
  std::fputs(answer.c_str(), stream);
  std::fflush(stream);
}

/// Ends the process when a limit is passed, unless the answer has begun. Its answers are ready from the start, since
/// there may be no memory left to make them.
class Backstop {
 public:
  Backstop(const Command& command, bool json)
      : command_(command),
        json_(json),
        limits_(*command.limits),
        memory_answer_(undecided_answer(command, json, out_of_memory)) {
    if (limits_.seconds) {
      late_answer_ = undecided_answer(command, json, fmt::format("the time limit of {} s ran out", *limits_.seconds));
    }
    if (limits_.megabytes) {
      large_answer_ =
          undecided_answer(command, json, fmt::format("the memory limit of {} MB ran out", *limits_.megabytes));
    }
    try {
      if (limits_.seconds || limits_.megabytes) thread_ = std::thread([this] { watch(); });
    } catch (const std::system_error&) {
      throw std::bad_alloc();  // There is no room for its stack.
    }
    active = this;
    on_terminate_before_ = std::set_terminate(on_terminate);
  }
  Backstop(const Backstop&) = delete;
  Backstop& operator=(const Backstop&) = delete;
  ~Backstop() {
    stand_down();
    if (thread_.joinable()) thread_.join();
    std::set_terminate(on_terminate_before_);
    active = nullptr;
  }

  /// Returns whether it was still on guard, so that nothing has been written.
  bool stand_down() {
    const std::scoped_lock lock(mutex_);
    stood_down_.notify_one();
    return std::exchange(on_guard_, false);
  }

  const Limits& limits() const { return limits_; }
  const std::string& memory_answer() const { return memory_answer_; }

  /// The process has one standard output and one way to end, and so one backstop.
  static inline Backstop* active = nullptr;

 private:
  /// The library gets a little longer than the limit, since its own answer has the bounds so far.
  void watch() {
    const double infinity = std::numeric_limits<double>::infinity();
    const double seconds = limits_.seconds.value_or(infinity);
    const double bytes = limits_.megabytes ? static_cast<double>(*limits_.megabytes) * 0x1p20 : infinity;
    const auto pause = std::chrono::milliseconds(limits_.megabytes ? 2 : 50);
    std::unique_lock lock(mutex_);
    while (!stood_down_.wait_for(lock, pause, [this] { return !on_guard_; })) {
      const double elapsed = std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
      if (elapsed > seconds + std::max(0.6, seconds / 20)) end_with(blas_is_starved() ? memory_answer_ : late_answer_);
      if (limits_.megabytes && resident_bytes() - resident_at_start_ > bytes + std::max(0x1p21, bytes / 50)) {
        end_with(large_answer_);
      }
    }
  }

  [[noreturn]] void end_with(const std::string& answer) const {
    if (isatty(STDERR_FILENO) != 0) std::fputs("\r\033[K", stderr);  // The line of progress.
    print_undecided_answer(command_, json_, answer);
    std::_Exit(static_cast<int>(Exit::undecided));
  }

  /// Memory can run out where no exception may pass, as in a destructor.
  static void on_terminate() {
    try {
      if (const auto error = std::current_exception()) std::rethrow_exception(error);
    } catch (const std::bad_alloc&) {
      active->mutex_.lock();
      active->end_with(active->on_guard_ ? active->memory_answer_ : std::string());
    } catch (...) {
      active->on_terminate_before_();
    }
    std::abort();
  }

  const Command& command_;
  bool json_;
  Limits limits_;
  std::string memory_answer_;
  std::string late_answer_;
  std::string large_answer_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double resident_at_start_ = resident_bytes();
  std::mutex mutex_;
  std::condition_variable stood_down_;
  bool on_guard_ = true;
  std::terminate_handler on_terminate_before_ = nullptr;
  std::thread thread_;
};

}  // namespace

Exit run_within_limits(const Command& command, bool json) {
  Backstop backstop(command, json);
  try {
    const Limits& limits = *command.limits;
    const BudgetScope scope({.seconds = limits.seconds.value_or(std::numeric_limits<double>::infinity()),
                             .megabytes = limits.megabytes.value_or(std::numeric_limits<std::size_t>::max())});
    return command.run();
  } catch (const Undecided& stop) {
    if (!backstop.stand_down()) throw;
    print_undecided_answer(command, json, undecided_answer(command, json, stop.what()));
  } catch (const std::bad_alloc&) {
    if (!backstop.stand_down()) throw;
    print_undecided_answer(command, json, backstop.memory_answer());
  }
  return Exit::undecided;
}

std::string advice_for(const std::string& reason) {
  const BudgetPart part = exhausted_part(reason);
  if (part != BudgetPart::time) return part == BudgetPart::memory ? "raise --memory-limit" : "";
  const auto each = Backstop::active != nullptr ? Backstop::active->limits().seconds_each : std::nullopt;
  const bool of_one_item = each && reason.starts_with(fmt::format("the time limit of {} s", *each));
  return of_one_item ? "raise --time-limit-each" : "raise --time-limit";
}

Advice advice_within(const Budget& budget) {
  return [seconds = budget.seconds, megabytes = budget.megabytes](const std::string& reason) {
    const BudgetPart part = exhausted_part(reason);
    if (part == BudgetPart::none) return std::string();
    return part == BudgetPart::time ? fmt::format("{} (now {} s)", advice_for(reason), seconds)
                                    : fmt::format("{} (now {} MB)", advice_for(reason), megabytes);
  };
}

void begin_answer() {
  if (Backstop::active != nullptr) Backstop::active->stand_down();
}

void write_files(const std::vector<std::pair<std::string, std::string>>& files) {
  begin_answer();
  for (const auto& [path, content] : files) write_atomically(path, content);
}

}  // namespace hypocert::cli
