#pragma once

// How far long work has come, and the line of a terminal that shows it.

#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

namespace hypocert::cli {

struct Progress {
  /// The step of a proof that is in hand.
  std::string work{};
  /// The items of a study or the cases of a check.
  std::uint64_t done = 0;
  std::uint64_t total = 0;
  /// Those of `done` that this run did; the others came from a state file.
  std::uint64_t done_now = 0;

  void advance(std::uint64_t items_done, std::uint64_t items);
  /// At the pace of the `seconds` so far. Empty until an item is done.
  std::optional<double> seconds_left(double seconds) const;
  /// "[###       ] 30 of 100, 12 s, about 28 s left", or "12 s: " and the work.
  std::string text(double seconds) const;
};

/// After the first second, redraws one line of standard error from a thread of its own, so that it moves during a long
/// step too. Any thread may call it.
class ProgressLine {
 public:
  /// With `wait_for_work`, it stays hidden until the first update, as a user may still be typing the input.
  explicit ProgressLine(bool wait_for_work);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  void update(const std::function<void(Progress&)>& change);
  /// Clears the line while something else is printed.
  void make_room(const std::function<void()>& print);
  /// Clears it for good.
  void finish();

 private:
  void keep_drawing();
  void clear();

  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::mutex mutex_;
  std::condition_variable finishing_;
  Progress progress_;
  bool hidden_;
  bool drawn_ = false;
  bool finished_ = false;
  std::thread thread_;
};

}  // namespace hypocert::cli
