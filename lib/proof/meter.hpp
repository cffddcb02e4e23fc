#pragma once

// Watching the time and memory of a proof.

#include <chrono>
#include <cmath>
#include <string>
#include <thread>

#include "hypocert/detail/checkpoint.hpp"
#include "hypocert/proof/budget.hpp"

namespace hypocert::detail {

using hypocert::Undecided;

/// Holds a proof to its budget, and to those of the meters that were alive on its thread when it was made.
/// It watches that thread, so the dense algorithms stop with it.
class Meter final : public Watch {
 public:
  /// Throws InputError if the time is negative or NaN, and std::runtime_error if doubles round in another way than
  /// the default one.
  explicit Meter(Budget budget);
  Meter(const Meter&) = delete;
  Meter& operator=(const Meter&) = delete;
  ~Meter();

  unsigned threads() const;
  /// The least Budget::vector_bits of this meter and those around it.
  unsigned vector_bits() const;

  /// A budget with no limits of its own, for a meter within this one.
  Budget inner_budget() const {
    return {.seconds = HUGE_VAL, .megabytes = budget_.megabytes, .threads = budget_.threads};
  }

  /// Names the work in hand, for the message if the budget runs out.
  void begin(std::string task);
  /// Throws Undecided if the time is up. Any thread may call it.
  void check_time() const override;
  /// Throws Undecided if a step that cannot be interrupted is expected to overrun the time.
  void check_forecast(double seconds, const std::string& step) const;
  /// Throws Undecided if the budget does not cover this many bytes at once.
  void check_memory(double bytes) const override;
  bool has_memory(double bytes) const;

 private:
  double elapsed() const;
  /// Checks this meter alone, for work that is called `task`.
  void check_own(const std::string& task) const;

  Budget budget_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::string task_ = "computing";
  std::thread::id owner_ = std::this_thread::get_id();
  mutable double last_report_ = 0;  // Only the owner touches it.
  std::ptrdiff_t integer_bytes_at_start_;
  const Meter* outer_ = dynamic_cast<const Meter*>(Watching::current());
  Watching watching_{this};
};

}  // namespace hypocert::detail
