// The algorithms on scalar types for which the library holds no compiled code.

#include <boost/multiprecision/eigen.hpp>
#include <boost/multiprecision/mpfr.hpp>
#include <hypocert/stability/equations.hpp>
#include <hypocert/staircase/mode_tests.hpp>
#include <iostream>

namespace {

using Digits60 =
    boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<60>, boost::multiprecision::et_off>;

/// A chain of three states with one weak link: HC-index 2 if the scalar resolves the link.
template <class T>
bool resolves(const T& link) {
  const hypocert::Matrix<T> J{{0, 1, 0}, {-1, 0, link}, {0, -link, 0}};
  const hypocert::Matrix<T> R{{1, 0, 0}, {0, 0, 0}, {0, 0, 0}};
  const hypocert::Matrix<T> E = hypocert::Matrix<T>::Identity(3, 3);
  return hypocert::staircase(J, R).hc_index == 2 && hypocert::eigenvector_test(J, R).undamped_dimension == 0 &&
         hypocert::solve_generalized_lyapunov(E, J, R, E)(2, 2) > 0;
}

}  // namespace

int main() try {
  return resolves(1e-3F) && !resolves(1e-9F) && resolves(1e-6L) && resolves(Digits60(1e-20)) ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
