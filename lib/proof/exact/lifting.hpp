#pragma once

// The search for exact vectors, one prime at a time.

#include <deque>
#include <functional>

#include "proof/modular/lifter.hpp"

namespace hypocert::detail {

/// Lifting needs 2^g images a prime for g generators.
inline constexpr std::size_t max_lifted_generators = 4;

/// Other primes for the search that an elimination modulo this one starts, so that no two searches meet the same run
/// of unlucky primes.
PrimeChoice primes_after(PrimeChoice choice, const Embedding& embedding);

/// Gathers images of some vectors and guesses the vectors, until a guess passes. Threads change nothing of its course.
class Lifting {
 public:
  /// The images under one embedding. It throws UnluckyPrime to dissent, and may run in several threads at once.
  using Images = std::function<SparseRows<Residue>(const Embedding&)>;
  /// Checks a guess, and keeps it if it holds.
  using Accept = std::function<bool(const SparseRows<Exact>&)>;
  enum class State { running, accepted, outvoted, out_of_primes };

  /// The vectors belong to a problem with `states` columns, which says whether an image repays a thread.
  Lifting(std::shared_ptr<const RootBase> base, const PrimeChoice& choice, Index states, Images images, Accept accept,
          const Meter& meter);

  /// Takes one more prime.
  State step();
  std::size_t primes() const { return lifter_.primes(); }
  /// About the multiplications of the last step, given those of one image.
  double step_work(double image_work) const;

 private:
  struct Prepared {
    Embedding embedding;
    /// For each choice of roots; none if the prime dissents.
    std::vector<SparseRows<Residue>> images{};
  };
  void prepare();

  std::shared_ptr<const RootBase> base_;
  PrimeSource source_;
  std::size_t forced_primes_;
  Index states_;
  Images images_;
  Accept accept_;
  const Meter& meter_;
  Lifter lifter_;
  std::deque<Prepared> prepared_;
  std::size_t dissent_ = 0;
  std::size_t next_guess_ = 1;
  std::size_t entries_ = 0;
};

}  // namespace hypocert::detail
