#include "definite/systems.hpp"

#include <boost/test/unit_test.hpp>
#include <random>

#include "certificate/text.hpp"
#include "hypocert/certificate/certificate.hpp"
#include "hypocert/certificate/verify.hpp"

namespace hypocert::test {

ExactMatrix tridiagonal(Index n, const Exact& ends, const Exact& diagonal, const Exact& beside) {
  std::vector<ExactMatrix::Triplet> entries;
  for (Index i = 0; i < n; ++i) {
    entries.push_back({i, i, i == 0 || i == n - 1 ? ends : diagonal});
    if (i > 0) entries.insert(entries.end(), {{i, i - 1, beside}, {i - 1, i, conj(beside)}});
  }
  return {n, n, entries};
}

ExactMatrix grid_laplacian(Index side, bool fixed) {
  std::vector<ExactMatrix::Triplet> entries;
  for (const auto& [i, j, value] : tridiagonal(side, fixed ? 2 : 1, 2, -1).triplets()) {
    for (Index k = 0; k < side; ++k) {
      entries.insert(entries.end(), {{side * k + i, side * k + j, value}, {side * i + k, side * j + k, value}});
    }
  }
  return {side * side, side * side, entries};
}

ExactMatrix direct_sum(const ExactMatrix& a, const ExactMatrix& b) {
  return assemble({{a, ExactMatrix(a.rows(), b.cols())}, {ExactMatrix(b.rows(), a.cols()), b}});
}

ExactMatrix random_integers(Index rows, Index cols, std::uint64_t seed, bool complex) {
  std::mt19937_64 random(seed);
  const auto next = [&] { return static_cast<int>(random() % 19) - 9; };
  ExactMatrix::Builder builder(cols);
  for (Index i = 0; i < rows; ++i) {
    for (Index j = 0; j < cols; ++j) builder.add(j, Exact{next(), complex ? next() : 0});
    builder.end_row();
  }
  return std::move(builder).finish();
}

Verdict verified_verdict(const System& system) {
  Verdict verdict = certify(system, {.exact = true, .primes = {.first = {3, 5, 13}}, .undamped_basis = true});
  BOOST_REQUIRE_MESSAGE(verdict.status == Status::proved, verdict.reason);
  BOOST_CHECK_EQUAL(verify(certificate(verdict), system).refutation, "");
  return verdict;
}

void check_refuted(nlohmann::json certificate, const System& system, const std::string& words) {
  certificate["input"]["sha256"] = detail::input_digest(named_matrices(system));
  const std::string reason = verify(certificate.dump(), system).refutation;
  BOOST_CHECK_MESSAGE(reason.find(words) != std::string::npos, "'" << words << "' is not in '" << reason << "'");
}

}  // namespace hypocert::test
