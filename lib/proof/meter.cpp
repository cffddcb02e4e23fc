#include "proof/meter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cfenv>
#include <cmath>
#include <limits>

#include "hypocert/error.hpp"
#include "proof/cores.hpp"
#include "scalar/allocation.hpp"
#include "scalar/thread_caches.hpp"

namespace hypocert {
namespace {

// How the reasons start that a larger budget would cure.
constexpr std::string_view time_reason = "the time limit of";
constexpr std::string_view memory_reason = "the memory limit of";

}  // namespace

BudgetPart exhausted_part(std::string_view reason) {
  if (reason.starts_with(time_reason)) return BudgetPart::time;
  return reason.starts_with(memory_reason) ? BudgetPart::memory : BudgetPart::none;
}

BudgetScope::BudgetScope(Budget budget) : meter_(std::make_unique<detail::Meter>(std::move(budget))) {}

BudgetScope::~BudgetScope() = default;

}  // namespace hypocert

namespace hypocert::detail {
namespace {

/// The steps of a proof that compute in double count on rounding to nearest and on gradual underflow.
bool doubles_behave() {
  const volatile double smallest_normal = std::numeric_limits<double>::min();
  const volatile double subnormal = smallest_normal / 4;
  return std::fegetround() == FE_TONEAREST && subnormal * 4 == smallest_normal;
}

}  // namespace

Meter::Meter(Budget budget) : budget_(std::move(budget)), integer_bytes_at_start_(integer_bytes()) {
  if (!(budget_.seconds >= 0)) throw InputError("the time limit must be a number of seconds >= 0");
  free_caches_at_thread_exit();
  recover_from_exhaustion();
  if (!doubles_behave()) {
    throw std::runtime_error(
        "a proof needs doubles that round to nearest and are not flushed to zero; "
        "restore the rounding mode, and link without -ffast-math");
  }
}

Meter::~Meter() {
  recover_from_exhaustion();
  if (last_report_ > 0) budget_.progress("", elapsed());
}

unsigned Meter::threads() const { return budget_.threads > 0 ? budget_.threads : usable_cores(); }

unsigned Meter::vector_bits() const {
  return outer_ == nullptr ? budget_.vector_bits : std::min(budget_.vector_bits, outer_->vector_bits());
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
    throw Undecided(fmt::format("{} {} s does not cover {}, which needs about {:.2g} s", time_reason, budget_.seconds,
                                step, seconds));
  }
}

void Meter::check_own(const std::string& task) const {
  if (elapsed() >= budget_.seconds) {
    throw Undecided(fmt::format("{} {} s ran out while {}", time_reason, budget_.seconds, task));
  }
  // No estimate foresees how long exact numbers grow, so they are counted.
  if (std::this_thread::get_id() == owner_ && static_cast<double>(integer_bytes() - integer_bytes_at_start_) >
                                                  static_cast<double>(budget_.megabytes) * 0x1p20) {
    throw Undecided(fmt::format("{} {} MB ran out while {}", memory_reason, budget_.megabytes, task));
  }
  if (budget_.cancelled && budget_.cancelled()) throw Undecided("it was cancelled while " + task);
}

void Meter::check_time() const {
  constexpr double report_seconds = 0.25;
  if (budget_.progress && std::this_thread::get_id() == owner_ && elapsed() > last_report_ + report_seconds) {
    budget_.progress(task_, last_report_ = elapsed());
  }
  for (const Meter* meter = this; meter != nullptr; meter = meter->outer_) meter->check_own(task_);
}

bool Meter::has_memory(double bytes) const {
  return bytes <= static_cast<double>(budget_.megabytes) * 0x1p20 && (outer_ == nullptr || outer_->has_memory(bytes));
}

void Meter::check_memory(double bytes) const {
  if (budget_.cancelled && budget_.cancelled()) throw Undecided("it was cancelled while " + task_);
  if (has_memory(bytes)) return;
  std::size_t least = budget_.megabytes;
  for (const Meter* meter = outer_; meter != nullptr; meter = meter->outer_) {
    least = std::min(least, meter->budget_.megabytes);
  }
  throw Undecided(fmt::format("{} {} MB does not cover {:.0f} MB needed while {}", memory_reason, least,
                              std::ceil(bytes / 0x1p20), task_));
}

}  // namespace hypocert::detail
