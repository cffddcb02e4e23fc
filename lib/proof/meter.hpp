#pragma once

#include <chrono>
#include <stdexcept>
#include <string>
#include <thread>

#include "hypocert/proof/budget.hpp"

namespace hypocert::detail {

/// A proof stops without an answer. The public functions turn this into Status::undecided.
class Undecided : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Holds a proof to its budget.
class Meter {
 public:
  /// Throws InputError if the time is negative or NaN, and std::runtime_error if doubles round in another way than
  /// the default one.
  explicit Meter(Budget budget);
  Meter(const Meter&) = delete;
  Meter& operator=(const Meter&) = delete;
  ~Meter();

  unsigned threads() const;

  /// Names the work in hand, for the message if the budget runs out.
  void begin(std::string task);
  /// Throws Undecided if the time is up. Any thread may call it.
  void check_time() const;
  /// Throws Undecided if a step that cannot be interrupted is expected to overrun the time.
  void check_forecast(double seconds, const std::string& step) const;
  /// Throws Undecided if the budget does not cover this many bytes at once.
  void check_memory(double bytes) const;
  bool has_memory(double bytes) const;

 private:
  double elapsed() const;

  Budget budget_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::string task_ = "starting";
  std::thread::id owner_ = std::this_thread::get_id();
  mutable double last_report_ = 0;  // Only the owner touches it.
};

}  // namespace hypocert::detail
