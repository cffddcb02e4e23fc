#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace hypocert {

enum class Status { proved, undecided };

/// What a proof may spend before it ends as undecided.
struct Budget {
  /// Wall-clock time. The clock is read between steps, so a proof can overrun by one step.
  double seconds = 600;
  /// Working memory beyond the input, estimated before each large allocation.
  std::size_t megabytes = 4096;
  /// The threads of the prover itself; 0 for one a core. They change no answer. BLAS keeps its own setting.
  unsigned threads = 0;
  /// Called from the calling thread a few times a second, with the work in hand and the seconds so far, and at the
  /// end with no work.
  std::function<void(const std::string& work, double seconds)> progress{};
};

/// The primes that a proof tries. They change its time and its evidence, never its answer.
struct PrimeChoice {
  std::uint64_t seed = 1;
  /// Odd primes below 2^22 to try first.
  std::vector<std::uint32_t> first{};
};

/// All that is proved of an integer: lower <= value <= upper.
struct Range {
  std::ptrdiff_t lower = 0;
  std::ptrdiff_t upper = 0;
  friend bool operator==(const Range&, const Range&) = default;
};

namespace detail {
struct Evidence;
}

}  // namespace hypocert
