#pragma once

// Failure rates and their confidence intervals.

#include <cstdint>

#include "hypocert/staircase/run.hpp"

namespace hypocert {

/// How often one method at one precision missed the proved structure.
struct FailureRate {
  Method method = Method::staircase;
  Arithmetic precision{};
  /// 53 for double.
  int bits = 0;
  std::uint64_t failures = 0;
  std::uint64_t runs = 0;
  /// The 95% Wilson interval. A sweep is no random sample, and leaves it out.
  std::optional<std::pair<double, double>> interval{};

  double rate() const { return runs == 0 ? 0 : static_cast<double>(failures) / static_cast<double>(runs); }
};

/// The 95% Wilson score interval of a proportion; [0, 1] with no runs.
std::pair<double, double> wilson_interval(std::uint64_t failures, std::uint64_t runs);

}  // namespace hypocert
