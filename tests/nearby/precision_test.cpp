// Data that was saved in single precision, printed, assembled, or given in awkward units.

#include "hypocert/proof/precision.hpp"

#include <fmt/format.h>

#include <sstream>

#include "hypocert/certificate/certificate.hpp"
#include "hypocert/certificate/verify.hpp"
#include "hypocert/files/entry.hpp"
#include "hypocert/system/models/mass_chain.hpp"
#include "support/plantings.hpp"
#include "support/rounded.hpp"
#include "support/throws.hpp"

using namespace hypocert;
using namespace hypocert::test;

namespace {

ExactMatrix printed(const ExactMatrix& matrix, const std::string& format) {
  std::vector<ExactMatrix::Triplet> entries = matrix.triplets();
  for (auto& entry : entries) {
    const double x = from_exact<double>(entry.value.real());
    entry.value = format == "single" ? Exact(static_cast<float>(x)) : parse_exact(fmt::format(fmt::runtime(format), x));
  }
  return {matrix.rows(), matrix.cols(), entries};
}

System printed(System system, const std::string& format) {
  for (const auto member : {&System::E, &System::J, &System::R, &System::M, &System::D, &System::K}) {
    if (system.*member) system.*member = printed(*(system.*member), format);
  }
  return system;
}

/// A ring of masses with a damper between two of them, whose entries are a few units in the last place off.
System assembled_ring(Index masses) {
  std::vector<ExactMatrix::Triplet> M;
  std::vector<ExactMatrix::Triplet> K;
  const auto off = [](double x, Index k) { return Exact(x * (1 + 0x1p-52 * static_cast<double>(k % 3))); };
  for (Index i = 0; i < masses; ++i) {
    const Index next = (i + 1) % masses;
    M.push_back({i, i, off(0.1, i)});
    K.insert(K.end(), {{i, i, off(7.0 / 3, i)}, {i, next, off(-1.0 / 3, i)}, {next, i, off(-1.0 / 3, i + 1)}});
  }
  return {.M = ExactMatrix(masses, masses, M),
          .D = ExactMatrix(masses, masses, {{0, 0, 0.3}, {0, 1, -0.1 * 3}, {1, 0, -0.1 * 3}, {1, 1, 0.3}}),
          .K = ExactMatrix(masses, masses, K)};
}

}  // namespace

BOOST_AUTO_TEST_CASE(printed_systems_get_their_structure_back_or_a_warning_that_names_it) {
  const std::vector<std::pair<std::string, std::string>> formats{
      {"single", "single"}, {"{:.8g}", "8 digits"}, {"{:.6f}", "6 decimals"}, {"{:.4f}", "4 decimals"}};
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const auto& [format, name] = formats[seed % 4];
    const models::Planting planting{
        .block_sizes = seed % 3 == 0 ? Sizes{3, 1} : Sizes{2, 2, 1}, .n3 = seed % 5 == 4 ? 1 : 0, .seed = seed};
    const System data = printed(rotated_and_rounded(models::planted(planting), seed), format);
    const Verdict verdict = certify(data);
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    // Numbers of one size do not tell digits from decimals.
    BOOST_TEST((to_string(verdict.precision.value()) == name || (seed == 10 && verdict.precision->count == 7)));
    const Verdict& found = verdict.fragile ? *verdict.fragile : verdict;
    BOOST_CHECK(found.block_sizes == planting.block_sizes && found.dae_blocks == planted_blocks(planting));
    BOOST_CHECK(found.backward_error <= verdict.tolerance);
  }
}

BOOST_AUTO_TEST_CASE(short_typed_numbers_stay_exact) {
  for (const char* numbers : {"1 0.5 0.25", "0.999999 1.000001 1e-6", "0.0625 0.1875 0.3125 0.03125", "9.81 0.25 3.14",
                              "12345 67891 23456", "1.2345 2 3", "1e-400 1e400 1"}) {
    std::vector<ExactMatrix> matrices;
    std::istringstream words(numbers);
    for (std::string word; words >> word;) matrices.push_back(ExactMatrix{{parse_exact(word)}});
    BOOST_CHECK_MESSAGE(data_precision(matrices).tolerance == default_tolerance, numbers);
  }
  BOOST_TEST(to_string(data_precision({.A = ExactMatrix{{std::sqrt(2.0)}}})) == "double");
  const ExactMatrix singles = printed(rotated_and_rounded(chain({1, 2, 3, 1, 2, 3}), 1).J.value(), "single");
  BOOST_TEST(to_string(data_precision({.A = printed(singles, "{:.9g}")})) == "single");
}

BOOST_AUTO_TEST_CASE(a_refusal_names_a_tolerance_that_covers_it) {
  for (int exponent = -9; exponent < -1; ++exponent) {
    const System system{.J = ExactMatrix{{0, 1}, {-1, 0}},
                        .R = ExactMatrix{{1, 1}, {1, Surd(Rational(1 - 7 * power_of_ten(exponent)))}}};
    for (const bool exact : {false, true}) {
      std::string message;
      try {
        certify(system, {.exact = exact});
      } catch (const StructureError& error) {
        message = error.what();
      }
      BOOST_REQUIRE(message.find("--tol ") != std::string::npos);
      const double tolerance = std::stod(message.substr(message.find("--tol ") + 6));
      BOOST_CHECK(certify(system, {.tolerance = tolerance}).hc_index == 1 && tolerance < 10 * std::pow(10, exponent));
    }
  }
}

BOOST_AUTO_TEST_CASE(units_decide_no_index_of_printed_data) {
  const System chain = models::mass_chain({.masses = 4});
  const ExactMatrix sensor{{0.7310585786, 0.2689414214, 0, 0}};
  for (const double stiffness : {1.0, 3.1415926536e4, 2.7182818285e9}) {
    const System model{
        .M = scaled(*chain.M, 0.0123456789), .D = sensor.transpose() * sensor, .K = scaled(*chain.K, stiffness)};
    const Verdict verdict = certify(printed(model, "{:.8g}"));
    BOOST_CHECK((verdict.fragile ? *verdict.fragile : verdict).hc_index == 7);
    BOOST_CHECK(certify(printed(model, "{:.12g}"), {.tolerance = 1e-7}).hc_index == 7);
  }
}

BOOST_AUTO_TEST_CASE(assembled_sparse_data_is_repaired_in_place) {
  for (const Index masses : {32, 600}) {
    const System data = assembled_ring(masses);
    const Verdict verdict = certify(data);
    // The damper misses the modes that are even about it.
    BOOST_CHECK(verdict.basis == Basis::nearby && verdict.undamped_dimension == masses &&
                verdict.backward_error < 1e-14);
    const std::string proof = certificate(verdict);
    BOOST_TEST(verify(proof, data).refutation == "");
  }
  System far = assembled_ring(600);
  far.D = *far.D - ExactMatrix(600, 600, {{5, 5, 0.001}});
  CHECK_THROWS_WITH(certify(far), StructureError, "would cover");
}

BOOST_AUTO_TEST_CASE(a_rounded_block_of_low_rank_gets_its_rank_back) {
  const System small = rotated_and_rounded(models::planted({.block_sizes = {2, 2}, .complex = true}), 3);
  const System rest = chain(std::vector<Exact>(79, 1));
  const ExactMatrix O(4, 80);
  const auto beside = [&](const ExactMatrix& a, const ExactMatrix& b) {
    return assemble({{a, O}, {O.transpose(), b}});
  };
  const System data{.J = beside(*small.J, *rest.J), .R = beside(*small.R, *rest.R)};
  const Verdict verdict = certify(data, {.robust_radius = false});
  BOOST_CHECK(verdict.hc_index == 79 && verdict.block_sizes[0] == 3 && verdict.backward_error < 1e-13);
  BOOST_CHECK(verdict.reason.find("sparse") != std::string::npos && verify(certificate(verdict), data).verified);
}
