// The product of integer matrices, on each side of every size at which it changes its method.

#include "scalar/integer_product.hpp"

#include <boost/test/unit_test.hpp>
#include <random>

#include "scalar/flint.hpp"
#include "scalar/sliced_product.hpp"

using namespace hypocert;
using namespace hypocert::detail;

namespace {

enum class Entries { random, largest, most_negative };

void fill_with(FmpzMatrix& x, int bits, Entries entries, std::mt19937_64& random) {
  for (Index k = 0; k < x.rows() * x.cols(); ++k) {
    fmpz* entry = x(k / x.cols(), k % x.cols());
    for (int filled = 0; filled < bits; filled += 32) {
      const int count = std::min(32, bits - filled);
      fmpz_mul_2exp(entry, entry, count);
      fmpz_add_ui(entry, entry, (entries == Entries::random ? random() : ~std::uint64_t{0}) >> (64 - count));
    }
    if (entries == Entries::random ? random() % 2 == 0 : entries == Entries::most_negative) fmpz_neg(entry, entry);
  }
}

/// Compares with FLINT's product, for random entries and for those that make the sums as large as they can be.
void check_product(Index rows, Index inner, Index cols, int a_bits, int b_bits) {
  std::mt19937_64 random(rows + a_bits);
  for (const Entries entries : {Entries::random, Entries::largest, Entries::most_negative}) {
    FmpzMatrix a(rows, inner);
    FmpzMatrix b(inner, cols);
    FmpzMatrix c(rows, cols);
    FmpzMatrix expected(rows, cols);
    fill_with(a, a_bits, entries, random);
    fill_with(b, b_bits, entries == Entries::random ? entries : Entries::largest, random);
    fill_with(c, 70, Entries::random, random);
    multiply_exactly(c, a, b);
    fmpz_mat_mul(expected.get(), a.get(), b.get());
    BOOST_CHECK_MESSAGE(fmpz_mat_equal(c.get(), expected.get()) != 0,
                        rows << " x " << inner << " x " << cols << " with " << a_bits << " and " << b_bits << " bits");
  }
}

}  // namespace

BOOST_AUTO_TEST_CASE(integer_products_are_exact_for_every_length_of_entry) {
  for (const int a_bits : {0, 1, 31, 62, 63, 64, 127, 128, 129, 600}) {
    for (const int b_bits : {1, 62, 127, 128}) {
      check_product(0, 3, 2, a_bits, b_bits);
      check_product(3, 0, 2, a_bits, b_bits);
      check_product(1, 1, 1, a_bits, b_bits);
      check_product(2, 7, 3, a_bits, b_bits);
      check_product(33, 31, 35, a_bits, b_bits);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_primes_of_an_integer_product_suffice_for_its_largest_entries) {
  for (int bits = 128; bits < 128 + 60; ++bits) check_product(28, 31, 27, bits, 3);
}

BOOST_AUTO_TEST_CASE(large_integer_products_of_odd_sizes_are_exact) {
  check_product(161, 165, 163, 64, 20);
  check_product(323, 321, 322, 63, 2);
}

BOOST_AUTO_TEST_CASE(products_by_slices_are_exact_and_survive_a_faulty_blas) {
  for (const int a_bits : {1, 23, 24, 46, 62, 63, 64, 130, 200}) {
    for (const int b_bits : {1, 23, 47, 128}) check_product(41, 63, 40, a_bits, b_bits);
  }
  std::mt19937_64 random(1);
  FmpzMatrix a(50, 50);
  FmpzMatrix c(50, 50);
  FmpzMatrix expected(50, 50);
  for (const int bits : {40, 90}) {
    fmpz_mat_zero(a.get());
    fill_with(a, bits, Entries::random, random);
    BOOST_TEST(multiply_by_slices(c, a, a, bits, bits, 37));
    fmpz_mat_mul(expected.get(), a.get(), a.get());
    for (Index k = 0; k < 2500; ++k) fmpz_fdiv_q_2exp(expected(k / 50, k % 50), expected(k / 50, k % 50), 37);
    BOOST_TEST(fmpz_mat_equal(c.get(), expected.get()) != 0);
  }
  const DoubleProduct faulty = [](double* z, const double* x, const double* y, Index rows, Index inner, Index cols) {
    blas_product(z, x, y, rows, inner, cols);
    z[77] += 1;
  };
  BOOST_TEST(!multiply_by_slices(c, a, a, 90, 90, 0, faulty));
}
