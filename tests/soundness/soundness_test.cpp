// Seeded planted systems and graphs through the prover, a reference and the verifier. CI runs a share of each.

#include <boost/test/unit_test.hpp>
#include <iostream>
#include <map>
#include <numeric>

#include "hypocert/certificate/certificate.hpp"
#include "hypocert/certificate/verify.hpp"
#include "hypocert/proof/controllability.hpp"
#include "hypocert/staircase/run.hpp"
#include "support/graphs.hpp"
#include "support/plantings.hpp"
#include "support/rounded.hpp"
#include "tally.hpp"

using namespace hypocert;
using namespace hypocert::test;

namespace {

/// At most 10 states, which keeps the reference quick and still reaches both ways of finding a witness.
models::Planting small_planting(std::uint64_t seed, bool dae) {
  for (std::uint64_t attempt = 0;; ++attempt) {
    models::Planting planting = random_planting(seed * 1000 + attempt, dae);
    const auto blocks = planted_blocks(planting);
    const Index n = std::accumulate(blocks.begin(), blocks.end(), Index{0});
    if (n > 0 && n <= 10) return planting;
  }
}

bool is_planted(const models::Planting& planting, const std::array<Index, 5>& blocks, const Sizes& sizes) {
  return blocks == planted_blocks(planting) && (planting.n5 > 0 || sizes == planting.block_sizes);
}

/// Checks one system, and returns the names of the counts that it adds to.
std::vector<std::string> try_seed(std::uint64_t seed) {
  const bool dae = seed % 2 == 1;
  const bool rounded = seed / 2 % 4 == 0;
  const bool unlucky = seed / 8 % 2 == 0;
  models::Planting planting = small_planting(seed, dae);
  // The weak coupling vanishes modulo each of the forced primes.
  if (!rounded)
    planting.weak_coupling = Surd(power_of_ten(-static_cast<int>(seed % 5) * 5) * (unlucky ? 3 * 5 * 13 * 17 : 1));
  const System exact = models::planted(planting);
  const System system = rounded ? rotated_and_rounded(exact, seed) : exact;
  CertifyOptions options{.exact = !rounded, .primes = {.seed = seed}};
  if (rounded) options.tolerance = 1e-10;
  if (unlucky) options.primes.first = {3, 5, 13, 17};

  std::vector<std::string> counts{dae ? "DAE" : "ODE", planting.complex ? "complex" : "real",
                                  rounded ? "rounded" : "exact"};
  if (unlucky) counts.emplace_back("with forced unlucky primes");
  const Verdict verdict = certify(system, options);
  if (verdict.status != Status::proved) return {"undecided"};
  const bool found = is_planted(planting, *verdict.dae_blocks, verdict.block_sizes);
  bool right = (found || rounded) && verdict.backward_error.value_or(0) <= 1e-10;
  // Rounded data may have another structure within the tolerance; the verifier then judges that claim.
  if (rounded && !found) counts.emplace_back("rounded, with another structure");
  if (is_double_checked(seed) || !found) {
    const ComputedStructure reference =
        compute_structure(exact, {.method = Method::kalman, .arithmetic = {Arithmetic::Kind::rational}});
    right = right && is_planted(planting, reference.dae_blocks, reference.block_sizes) &&
            verify(certificate(verdict), system).verified;
    counts.emplace_back("double-checked");
  }
  counts.emplace_back(right ? "right" : "wrong");
  return counts;
}

/// Whether the bounds, which an undecided answer has too, hold the sums of the stairs.
bool bounds_hold(const std::vector<Range>& bounds, const Sizes& stairs) {
  Index rank = 0;
  for (std::size_t k = 0; k < bounds.size(); ++k) {
    rank += k < stairs.size() ? stairs[k] : 0;
    if (rank < bounds[k].lower || rank > bounds[k].upper) return false;
  }
  return true;
}

/// Holds an answer against the oracle and the verifier, and returns the counts that it adds to.
template <class Answer, class... Inputs>
std::vector<std::string> judge(std::uint64_t seed, const Answer& answer, const Sizes& stairs, const Inputs&... input) {
  bool right = bounds_hold(answer.kalman_rank_bounds, stairs);
  std::vector<std::string> counts;
  if (answer.status == Status::proved) {
    const std::string text = certificate(answer);
    right = right && answer.block_sizes == stairs && verify(text, input...).verified;
    for (const std::string route : {"relations", "sequence", "annihilator"}) {
      if (text.find(route) != std::string::npos) counts.push_back("by " + route);
    }
  }
  BOOST_CHECK_MESSAGE(right, "wrong at graph " << seed);
  counts.emplace_back(!right ? "wrong" : answer.status == Status::proved ? "right" : "undecided");
  return counts;
}

/// One graph in five has 150 to 300 states. Each is an ODE, a DAE or a pair.
std::vector<std::string> try_graph(std::uint64_t seed, double seconds) {
  const System ode = graph_system(seed, seed % 5 == 0 ? 300 : 12 * static_cast<Index>(seed % 5));
  PrimeChoice primes{.seed = seed};
  if (seed % 2 == 0) primes.first = {3, 5, 13, 17};
  if (seed % 3 == 0) {
    const ExactMatrix A = ode.E ? *ode.E * *ode.J : *ode.J - *ode.R;
    return judge(seed, controllability(A, *ode.R, {.budget = {.seconds = seconds}, .primes = primes}),
                 oracle_stairs(*ode.R, A.adjoint()), A, *ode.R);
  }
  const System system = seed % 3 == 1 ? ode : with_constraints(ode);
  return judge(seed, certify(system, {.exact = true, .budget = {.seconds = seconds}, .primes = primes}),
               oracle_stairs(*ode.R, *ode.J, ode.E), system);
}

}  // namespace

BOOST_AUTO_TEST_CASE(no_planted_system_is_wrong) { tally("systems", setting("HYPOCERT_SYSTEMS", 1000), try_seed); }

// With HYPOCERT_GRAPH_SECONDS, a graph may stay undecided after that time, as long as its bounds are true.
BOOST_AUTO_TEST_CASE(no_answer_on_a_graph_is_wrong) {
  const std::uint64_t first = setting("HYPOCERT_FIRST_SEED", 0);
  const std::uint64_t graphs = setting("HYPOCERT_GRAPHS", 100);
  const auto seconds = static_cast<double>(setting("HYPOCERT_GRAPH_SECONDS", 0));
  std::map<std::string, std::uint64_t> counts{{"wrong", 0}, {"undecided", 0}};
  for (std::uint64_t seed = first; seed < first + graphs; ++seed) {
    for (const std::string& name : try_graph(seed, seconds > 0 ? seconds : std::numeric_limits<double>::infinity()))
      ++counts[name];
  }
  for (const auto& [name, count] : counts) std::cout << "graphs, " << name << ": " << count << '\n';
  BOOST_CHECK_EQUAL(counts["right"] + (seconds > 0 ? counts["undecided"] : 0), graphs);
}
