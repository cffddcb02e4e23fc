// The floating staircase beside SLICOT, and beside the same template on Boost's MPFR type.

#include <boost/multiprecision/eigen.hpp>
#include <boost/multiprecision/mpfr.hpp>

#include "hypocert/staircase/staircase.hpp"
#include "inputs.hpp"
#include "measure.hpp"

namespace hypocert::benchmarks {
namespace {

/// 77 decimal digits are 257 bits.
using BoostFloat =
    boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<77>, boost::multiprecision::et_off>;

template <class T>
double staircase_seconds(const RandomSystem& system, int bits) {
  const Matrix<T> J = ExactMatrix(system.J).to_dense<T>(bits);
  const Matrix<T> R = ExactMatrix(system.R).to_dense<T>(bits);
  return seconds_of(
      [&] { expect(staircase(J, R).block_sizes.at(0) == system.factor.cols(), "the rank of R is found"); });
}

void staircase_vs_ab01nd_with_z(benchmark::State& state) {
  const RandomSystem system = random_system(1000, state.range(0));
  race(
      state, [&] { return staircase_seconds<double>(system, 0); }, [&] { return slicot_seconds(system, true); });
}

void mpfr_staircase_vs_boost(benchmark::State& state) {
  const RandomSystem system = random_system(200, state.range(0));
  race(
      state, [&] { return staircase_seconds<BigFloat>(system, 256); },
      [&] { return staircase_seconds<BoostFloat>(system, 0); }, 1);
}

BENCHMARK(staircase_vs_ab01nd_with_z)->Apply(once)->ArgName("rank")->Arg(1)->Arg(10)->Arg(100)->Arg(500);
BENCHMARK(mpfr_staircase_vs_boost)->Apply(once)->ArgName("rank")->Arg(1)->Arg(10);

}  // namespace
}  // namespace hypocert::benchmarks
