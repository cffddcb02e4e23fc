// The types of Boost.Multiprecision as it ships them, in the proofs and in the staircases.

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <boost/multiprecision/cpp_int.hpp>
#include <boost/multiprecision/eigen.hpp>
#include <boost/multiprecision/gmp.hpp>
#include <boost/multiprecision/mpfr.hpp>
#include <boost/test/unit_test.hpp>
#include <tuple>

#include "hypocert/proof/certify.hpp"
#include "hypocert/staircase/dae_staircase.hpp"
#include "hypocert/staircase/pair_staircase.hpp"

using namespace hypocert;
namespace mp = boost::multiprecision;

namespace {

using Rationals = std::tuple<mp::mpq_rational, mp::cpp_rational>;
using Floats = std::tuple<mp::mpfr_float, mp::mpfr_float_100, mp::cpp_bin_float_50>;
using Scalars = decltype(std::tuple_cat(Rationals(), Floats()));

/// Gives new values of mpfr_float this many digits while it lives.
struct DefaultDigits {
  explicit DefaultDigits(unsigned digits = 60) { mp::mpfr_float::default_precision(digits); }
  ~DefaultDigits() { mp::mpfr_float::default_precision(before); }

  unsigned before = mp::mpfr_float::default_precision();
};

/// Two oscillators with the frequencies 1 and 1 + 2^-100, damped through their sum. The HC-index is 3, but infinite
/// if the second frequency is rounded to 1.
template <class T>
struct Twins {
  Twins() {
    const T second = T(1) + T(0x1p-100);
    J = Matrix<T>{{0, 1, 0, 0}, {-1, 0, 0, 0}, {0, 0, 0, second}, {0, 0, -second, 0}};
  }

  Matrix<T> J;
  Matrix<T> R{{1, 0, 1, 0}, {0, 0, 0, 0}, {1, 0, 1, 0}, {0, 0, 0, 0}};
};

/// Whether two matrices agree as closely as T should manage: exactly, or in 150 bits.
template <class T>
bool agree(const ExactMatrix& a, const ExactMatrix& b) {
  return ExactScalar<T> ? a == b : detail::largest_entry((a - b).to_dense<double>()) < 0x1p-150;
}

/// Whether P x P^H is the form, multiplied out exactly.
template <class T>
bool transforms(const ExactMatrix& P, const ExactMatrix& x, const ExactMatrix& form) {
  return agree<T>(P * x * P.adjoint(), form);
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(boost_scalars, DefaultDigits)

BOOST_AUTO_TEST_CASE_TEMPLATE(fractions_enter_exactly, T, Rationals) {
  const char* text = "-123456789012345678901234567890123456789/1000000000000000000000000000000000000000007";
  BOOST_CHECK(to_exact(T(text)) == Exact(Rational(text)));
  BOOST_CHECK(from_exact<T>(Exact(Rational(text))) == T(text));
}

BOOST_AUTO_TEST_CASE_TEMPLATE(floats_enter_with_their_last_bit_and_their_whole_range, T, Floats) {
  const int bits = RealTraits<T>::precision(T(1));
  BOOST_REQUIRE(bits > 160 && bits < 340);
  for (const int exponent : {0, -5000, 5000}) {
    const T x = ldexp(T(T(ldexp(T(1), -bits)) - T(1)), exponent);
    const Exact value(times_power_of_two(times_power_of_two(1, -bits) - 1, exponent));
    BOOST_CHECK(to_exact(x) == value && from_exact<T>(value) == x);
  }
  BOOST_CHECK_THROW(to_exact(T(std::numeric_limits<double>::infinity())), InputError);
  BOOST_CHECK_THROW(to_exact(T(std::numeric_limits<double>::quiet_NaN())), InputError);
}

BOOST_AUTO_TEST_CASE_TEMPLATE(certify_sees_what_a_double_would_lose, T, Scalars) {
  Twins<T> twins;
  const Verdict verdict = certify({.J = twins.J, .R = twins.R}, {.exact = true});
  BOOST_CHECK(verdict.status == Status::proved && verdict.hc_index == 3);
  twins.J(2, 3) = 1;
  twins.J(3, 2) = -1;
  BOOST_CHECK(certify({.A = twins.J - twins.R}, {.exact = true}).hc_index == HcIndex::infinite());
}

BOOST_AUTO_TEST_CASE_TEMPLATE(the_staircases_compute_in_the_scalar, T, Scalars) {
  const auto [J, R] = Twins<T>();
  const Staircase<T> ode = staircase(J, R);
  BOOST_CHECK(ode.hc_index == 3 && transforms<T>(ode.P, J, ode.J) && transforms<T>(ode.P, R, ode.R));

  const PairStaircase<T> pair = pair_staircase(J, R);
  BOOST_CHECK(pair.block_sizes == ode.block_sizes);
  BOOST_CHECK(agree<T>(ExactMatrix(J) * ExactMatrix(pair.U), ExactMatrix(pair.U) * ExactMatrix(pair.A)));

  const Matrix<T> E{{2, 1, 0, 0}, {1, 3, 0, 0}, {0, 0, 5, 0}, {0, 0, 0, 0}};
  const DaeStaircase<T> dae = dae_staircase(E, J, R);
  BOOST_CHECK(dae.dae_blocks == (std::array<Index, 5>{1, 2, 0, 1, 0}) && dae.hc_index == 1);
  BOOST_CHECK(transforms<T>(dae.P, E, dae.E) && transforms<T>(dae.P, J, dae.J));
}

BOOST_AUTO_TEST_CASE(an_mpfr_float_is_never_rounded_to_the_default_precision) {
  const auto [J, R] = Twins<mp::mpfr_float>();
  {
    const DefaultDigits fewer(20);
    BOOST_CHECK(certify({.J = J, .R = R}, {.exact = true}).hc_index == 3);
    BOOST_CHECK_THROW(staircase(J, R), InputError);
  }
  const DefaultDigits more(200);
  const ExactMatrix P = staircase(J, R).P;
  BOOST_CHECK(detail::largest_entry((P * P.adjoint() - ExactMatrix::identity(4)).to_dense<double>()) < 1e-190);
}

BOOST_AUTO_TEST_SUITE_END()
