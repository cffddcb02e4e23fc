// Dense arithmetic modulo a prime, at every width of vector that the processor has.

#include <boost/test/unit_test.hpp>
#include <random>

#include "proof/meter.hpp"
#include "proof/modular/dense_kernel.hpp"

using namespace hypocert;
using namespace hypocert::detail;

namespace {

constexpr std::array widths{128U, 256U, 512U};

void faulty_gemm(const Block& c, double sign, const Block& a, const Block& b) {
  blas_gemm(c, sign, a, b);
  c.row(3)[2] += 1;
}

}  // namespace

BOOST_AUTO_TEST_CASE(vectors_are_no_wider_than_allowed) {
  for (const unsigned bits : widths) BOOST_CHECK_LE(vector_code(bits).bits, bits);
  BOOST_CHECK_EQUAL(vector_code(0).bits, 128);
  const BudgetScope scope({.vector_bits = 256});
  BOOST_CHECK_EQUAL(Meter({}).vector_bits(), 256);
  BOOST_CHECK_EQUAL(Meter({.vector_bits = 128}).vector_bits(), 128);
}

BOOST_AUTO_TEST_CASE(without_avx512_products_go_to_blas_and_a_wrong_one_is_caught) {
  std::vector<double> a(400, 5);
  const Block factor{a.data(), 20, 20, 20};
  for (const unsigned bits : {128U, 256U}) {
    std::vector<double> c(400, 0);
    const Block sum{c.data(), 20, 20, 20};
    DenseKernel(1009, bits).multiply_add(sum, 1, factor, factor);
    BOOST_CHECK(std::ranges::count(c, 500.0) == 400);
    BOOST_CHECK_THROW(DenseKernel(1009, bits, faulty_gemm).multiply_add(sum, 1, factor, factor), Undecided);
  }
}

BOOST_AUTO_TEST_CASE(long_modular_sums_do_not_round) {
  const std::uint32_t p = 4194301;
  const Index terms = 5001;
  const std::uint32_t largest = (p - 1) / 2 - 1;
  std::vector<double> a(6 * terms, largest);
  for (const unsigned bits : widths) {
    std::vector<double> c(36);
    DenseKernel kernel(p, bits);
    kernel.multiply_add({c.data(), 6, 6, 6}, 1, {a.data(), 6, terms, terms}, {a.data(), terms, 6, 6});
    BOOST_CHECK_EQUAL(kernel.lift(c[35]), std::uint64_t{largest} * largest % p * terms % p);
  }
}

BOOST_AUTO_TEST_CASE(every_shape_of_product_matches_integer_arithmetic) {
  const long p = 4194301;
  std::mt19937_64 random(9);
  for (int trial = 0; trial < 3 * 3 * 29; ++trial) {
    const Index m = 1 + trial % 29;
    const auto k = static_cast<Index>(1 + random() % 300);
    const auto n = static_cast<Index>(1 + random() % 80);
    std::vector<double> data(m * (k + 1) + (k + m) * (n + 3));
    for (double& x : data) x = static_cast<double>(random() % p) - std::floor(p / 2.0);
    const Block a{data.data(), m, k, k + 1};
    const Block b{a.row(m), k, n, n + 3};
    const Block c{b.row(k), m, n, n + 3};
    std::vector<double> expected = data;
    for (Index i = 0; i < m * n; ++i) {
      auto sum = static_cast<long>(c.row(i / n)[i % n]);
      for (Index l = 0; l < k; ++l) sum -= static_cast<long>(a.row(i / n)[l]) * static_cast<long>(b.row(l)[i % n]);
      expected[c.row(i / n) + i % n - data.data()] = static_cast<double>(sum % p);
    }
    DenseKernel(p, widths[trial % 3]).multiply_add(c, -1, a, b);
    BOOST_REQUIRE(
        std::ranges::equal(data, expected, [&](double x, double y) { return static_cast<long>(x - y) % p == 0; }));
  }
}
