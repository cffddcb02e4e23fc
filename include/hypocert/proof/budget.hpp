#pragma once

// What a proof may spend, and how it ends when that runs out.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "hypocert/scalar/range.hpp"

namespace hypocert {

enum class Status { proved, undecided };

/// What a proof may spend before it ends as undecided.
struct Budget {
  /// Wall-clock time. The clock is read between calls of LAPACK, FLINT and GMP, so a proof can overrun by one of them.
  double seconds = 600;
  /// Working memory beyond the input, estimated before each large allocation; long integers are counted.
  std::size_t megabytes = 4096;
  /// The threads of the prover itself; 0 for one a core that the process may use. They change no answer.
  /// BLAS keeps its own setting.
  unsigned threads = 0;
  /// Called from the calling thread a few times a second, with the work in hand and the seconds so far, and at the
  /// end with no work.
  std::function<void(const std::string& work, double seconds)> progress{};
  /// Asked at every check of the budget, from any thread of the proof. True ends the proof as undecided.
  std::function<bool()> cancelled{};
  /// The widest vectors for the prover's own modular arithmetic, where the processor has them: 512 allows AVX-512,
  /// 256 AVX2, and less neither. They change no answer.
  unsigned vector_bits = 512;
};

/// Work stopped without an answer. A function whose result has a Status returns Status::undecided instead.
class Undecided : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

enum class BudgetPart { none, time, memory };

/// The part of the budget that ran out, given the reason of an undecided answer. With `none`, a larger budget would
/// not help.
BudgetPart exhausted_part(std::string_view reason);

namespace detail {
class Meter;
}

/// While it lives, all that its thread asks of hypocert shares one budget, on top of the budget of each call.
/// Functions without a budget of their own, such as `staircase` and `lyapunov_solution`, then throw Undecided.
/// It must be a local variable: scopes end in the reverse of the order in which they began.
class BudgetScope {
 public:
  explicit BudgetScope(Budget budget);
  BudgetScope(const BudgetScope&) = delete;
  BudgetScope& operator=(const BudgetScope&) = delete;
  ~BudgetScope();

 private:
  std::unique_ptr<detail::Meter> meter_;
};

/// The primes that a proof tries. They change its time and its evidence, never its answer.
struct PrimeChoice {
  std::uint64_t seed = 1;
  /// Odd primes below 2^22 to try first.
  std::vector<std::uint32_t> first{};
};

namespace detail {
struct Evidence;
}

}  // namespace hypocert
