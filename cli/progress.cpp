#include "progress.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cmath>
#include <utility>

namespace hypocert::cli {
namespace {

std::string duration_text(double seconds) {
  if (seconds < 120) return fmt::format("{:.0f} s", seconds);
  if (seconds < 7200) return fmt::format("{:.0f} min", seconds / 60);
  return seconds < 172800 ? fmt::format("{:.0f} h", seconds / 3600) : fmt::format("{:.0f} days", seconds / 86400);
}

/// A longer line would wrap, and could not be drawn over.
std::size_t usable_columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 1 ? size.ws_col - 1 : 79;
}

}  // namespace

void Progress::advance(std::uint64_t items_done, std::uint64_t items) {
  done = items_done;
  total = items;
  ++done_now;
}

std::optional<double> Progress::seconds_left(double seconds) const {
  if (done_now == 0) return std::nullopt;
  return seconds * static_cast<double>(total - done) / static_cast<double>(done_now);
}

std::string Progress::text(double seconds) const {
  constexpr std::uint64_t width = 20;
  const auto left = seconds_left(seconds);
  if (!left || done == total) return fmt::format("{:.0f} s: {}", seconds, work.empty() ? "working" : work);
  return fmt::format("[{:<{}}] {} of {}, {:.0f} s, about {} left", std::string(width * done / total, '#'), width, done,
                     total, seconds, duration_text(std::ceil(*left)));
}

ProgressLine::ProgressLine(bool wait_for_work) : hidden_(wait_for_work) {
  try {
    thread_ = std::thread([this] { keep_drawing(); });
  } catch (const std::system_error&) {
    finished_ = true;  // There is no room for its stack, and the work can do without it.
  }
}

ProgressLine::~ProgressLine() {
  finish();
  if (thread_.joinable()) thread_.join();
}

void ProgressLine::update(const std::function<void(Progress&)>& change) {
  const std::scoped_lock lock(mutex_);
  hidden_ = false;
  change(progress_);
}

void ProgressLine::make_room(const std::function<void()>& print) {
  const std::scoped_lock lock(mutex_);
  clear();
  print();
}

void ProgressLine::finish() {
  const std::scoped_lock lock(mutex_);
  clear();
  finished_ = true;
  finishing_.notify_one();
}

void ProgressLine::keep_drawing() {
  std::unique_lock lock(mutex_);
  while (!finishing_.wait_for(lock, std::chrono::milliseconds(200), [this] { return finished_; })) {
    const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    if (hidden_ || seconds < 1) continue;
    std::fputs(("\r" + progress_.text(seconds).substr(0, usable_columns()) + "\033[K").c_str(), stderr);
    drawn_ = true;
  }
}

void ProgressLine::clear() {
  if (std::exchange(drawn_, false)) std::fputs("\r\033[K", stderr);
}

}  // namespace hypocert::cli
