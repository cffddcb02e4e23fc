#pragma once

// The samples of a random study.

#include <random>

#include "hypocert/study/random_study.hpp"

namespace hypocert::detail {

/// Makes one sample in exact arithmetic. It draws only raw bits, which the C++ standard fixes for every platform.
class Sampler {
 public:
  Sampler(const System& system, const RandomOptions& options, std::uint64_t number);

  /// It has the structure of the sample, in shorter numbers.
  System before_change_of_basis() const { return as_system(perturbed_); }
  System sample() const { return as_system(turned_); }

 private:
  /// Whole numbers in [-bound, bound].
  ExactMatrix draw(Index rows, Index cols, int bound);
  Triple perturb(const Triple& x, const Surd& size);
  Triple turn(const Triple& x, std::size_t reflections);
  System as_system(const Triple& x) const;

  std::mt19937_64 bits_;
  bool given_as_A_;
  bool real_ = true;
  Triple perturbed_;
  Triple turned_;
};

}  // namespace hypocert::detail
