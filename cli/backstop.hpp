#pragma once

// Holds the whole process to --time-limit and --memory-limit where the library cannot stop by itself.

#include <chrono>
#include <condition_variable>
#include <cstdio>
#include <exception>
#include <mutex>
#include <thread>

#include "command.hpp"
#include "process.hpp"

namespace hypocert::cli {

/// When a limit is passed before the answer has begun, as in one long call of LAPACK, FLINT or GMP, a second thread
/// prints an undecided answer and ends the process. The answers are ready from the start, since there may be no memory
/// left to make them.
class Backstop {
 public:
  /// `answer` makes the answer for a reason, which goes to `stream`.
  Backstop(const Limits& limits, std::FILE* stream, const std::function<std::string(const std::string&)>& answer);
  Backstop(const Backstop&) = delete;
  Backstop& operator=(const Backstop&) = delete;
  ~Backstop();

  /// Returns whether it was still on guard, so that nothing has been written.
  bool stand_down();
  void print(const std::string& answer) const;
  const std::string& memory_answer() const { return memory_answer_; }

 private:
  void watch();
  [[noreturn]] void end_with(const std::string& answer) const;
  static void on_terminate();

  /// The process has one way to end, and so one backstop.
  static inline Backstop* active_ = nullptr;

  Limits limits_;
  std::FILE* stream_;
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

}  // namespace hypocert::cli
