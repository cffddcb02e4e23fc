#include "backstop.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <limits>

#include "session.hpp"

namespace hypocert::cli {

Backstop::Backstop(const Limits& limits, std::FILE* stream,
                   const std::function<std::string(const std::string&)>& answer)
    : limits_(limits), stream_(stream), memory_answer_(answer(out_of_memory)) {
  if (limits.seconds) late_answer_ = answer(fmt::format("the time limit of {} s ran out", *limits.seconds));
  if (limits.megabytes) large_answer_ = answer(fmt::format("the memory limit of {} MB ran out", *limits.megabytes));
  try {
    if (limits.seconds || limits.megabytes) thread_ = std::thread([this] { watch(); });
  } catch (const std::system_error&) {
    throw std::bad_alloc();  // There is no room for its stack.
  }
  active_ = this;
  on_terminate_before_ = std::set_terminate(on_terminate);
}

Backstop::~Backstop() {
  stand_down();
  if (thread_.joinable()) thread_.join();
  std::set_terminate(on_terminate_before_);
  active_ = nullptr;
}

bool Backstop::stand_down() {
  const std::scoped_lock lock(mutex_);
  stood_down_.notify_one();
  return std::exchange(on_guard_, false);
}

void Backstop::print(const std::string& answer) const {
  std::fputs(answer.c_str(), stream_);
  std::fflush(stream_);
}

// The library gets a little longer than the limit, since its own answer has the bounds so far.
void Backstop::watch() {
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

void Backstop::end_with(const std::string& answer) const {
  if (isatty(STDERR_FILENO) != 0) std::fputs("\r\033[K", stderr);  // The line of progress.
  print(answer);
  std::_Exit(static_cast<int>(Exit::undecided));
}

// Memory can run out where no exception may pass, as in a destructor.
void Backstop::on_terminate() {
  try {
    if (const auto error = std::current_exception()) std::rethrow_exception(error);
  } catch (const std::bad_alloc&) {
    active_->mutex_.lock();
    active_->end_with(active_->on_guard_ ? active_->memory_answer_ : std::string());
  } catch (...) {
    active_->on_terminate_before_();
  }
  std::abort();
}

}  // namespace hypocert::cli
