#include "proof/meter.hpp"

#include <fmt/core.h>

#include <cfenv>
#include <limits>

#include "hypocert/error.hpp"
#include "scalar/thread_caches.hpp"

namespace hypocert::detail {
namespace {

/// The steps of a proof that compute in double count on rounding to nearest and on gradual underflow.
bool doubles_behave() {
  const volatile double smallest_normal = std::numeric_limits<double>::min();
  const volatile double subnormal = smallest_normal / 4;
  return std::fegetround() == FE_TONEAREST && subnormal * 4 == smallest_normal;
}

}  // namespace

Meter::Meter(Budget budget) : budget_(std::move(budget)) {
  if (!(budget_.seconds >= 0)) throw InputError("the time limit must be a number of seconds >= 0");
  free_caches_at_thread_exit();
  if (!doubles_behave()) {
    throw std::runtime_error(
        "a proof needs doubles that round to nearest and are not flushed to zero; "
        "restore the rounding mode, and link without -ffast-math");
  }
}

Meter::~Meter() {
  if (last_report_ > 0) budget_.progress("", elapsed());
}

unsigned Meter::threads() const {
  return budget_.threads > 0 ? budget_.threads : std::max(std::thread::hardware_concurrency(), 1U);
}

void Meter::begin(std::string task) {
  task_ = std::move(task);
  check_time();
}

double Meter::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Meter::check_forecast(double seconds, const std::string& step) const {
  if (elapsed() + seconds >= budget_.seconds) {
    throw Undecided(fmt::format("the time limit of {} s does not cover {}, which needs about {:.2g} s", budget_.seconds,
                                step, seconds));
  }
}

void Meter::check_time() const {
  constexpr double report_seconds = 0.25;
  const double now = elapsed();
  if (budget_.progress && std::this_thread::get_id() == owner_ && now > last_report_ + report_seconds) {
    budget_.progress(task_, last_report_ = now);
  }
  if (now >= budget_.seconds) {
    throw Undecided(fmt::format("the time limit of {} s ran out while {}", budget_.seconds, task_));
  }
}

bool Meter::has_memory(double bytes) const { return bytes <= static_cast<double>(budget_.megabytes) * 0x1p20; }

void Meter::check_memory(double bytes) const {
  if (!has_memory(bytes)) {
    throw Undecided(fmt::format("the memory limit of {} MB does not cover {:.0f} MB needed while {}", budget_.megabytes,
                                std::ceil(bytes / 0x1p20), task_));
  }
}

}  // namespace hypocert::detail
