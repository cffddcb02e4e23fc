// Seeded pairs and pencils with a planted structure through the prover and the verifier.

#include <numeric>
#include <random>

#include "hypocert/certificate/certificate.hpp"
#include "hypocert/certificate/verify.hpp"
#include "support/pencils.hpp"
#include "support/plantings.hpp"
#include "tally.hpp"

using namespace hypocert;
using namespace hypocert::test;

namespace {

/// One seed in eleven forces primes modulo which the links vanish.
bool has_unlucky_primes(std::uint64_t seed) { return seed % 11 == 0; }

Exact link_for(std::uint64_t seed) { return has_unlucky_primes(seed) ? 3 * 5 * 13 * 73 : 1; }

PrimeChoice primes_at(std::uint64_t seed) {
  return {seed, has_unlucky_primes(seed) ? std::vector<std::uint32_t>{3, 5, 13, 73} : std::vector<std::uint32_t>()};
}

Entries entries_at(std::uint64_t seed) { return static_cast<Entries>(seed % 7 < 5 ? 0 : seed % 7 - 4); }

TimeDomain time_at(std::uint64_t seed) { return seed % 3 == 0 ? TimeDomain::discrete : TimeDomain::continuous; }

Counts counts_at(std::uint64_t seed, bool right) {
  Counts counts{right ? "right" : "wrong"};
  if (entries_at(seed) != Entries::integer)
    counts.emplace_back(entries_at(seed) == Entries::roots ? "with roots" : "complex");
  if (has_unlucky_primes(seed)) counts.emplace_back("with forced unlucky primes");
  if (is_double_checked(seed)) counts.emplace_back("double-checked");
  return counts;
}

bool has_modes(const std::optional<Modes>& modes, const std::vector<Exact>& eigenvalues, TimeDomain time) {
  return modes && std::array{modes->stable, modes->marginal, modes->unstable} == kinds_of(eigenvalues, time);
}

/// A pair in the staircase form of Algorithm 4, with a triangular hidden part, after a change of basis.
class PlantedPair {
 public:
  explicit PlantedPair(std::uint64_t seed) : seed_(seed), random_(seed), stairs(below(5)) {
    for (Index& size : stairs) size = 1 + below(3);
    std::ranges::sort(stairs, std::greater<>());
    const Index reached = std::accumulate(stairs.begin(), stairs.end(), Index{0});
    const Index n = reached + (reached == 0 ? 1 : below(4));
    const Index inputs = (stairs.empty() ? 1 : stairs[0]) + below(2);
    // The columns of [B, A]. Each stair is fed by those of the block before it, through a triangle of full rank.
    Matrix<Exact> form(n, inputs + n);
    Index row = 0;
    for (std::size_t k = 0; k < stairs.size(); row += stairs[k++]) {
      const Index feeding = k == 0 ? 0 : inputs + row - stairs[k - 1];
      for (Index i = 0; i < stairs[k]; ++i) fill_row(form, row + i, feeding + i, link_for(seed) * (1 + below(3)));
    }
    for (; row < n; ++row) fill_row(form, row, inputs + row, hidden.emplace_back(below(5) - 3));
    for (Index step = n < 2 ? 0 : n * below(4); step > 0; --step) mix(form, inputs);
    plant = {.A = Matrix<Exact>(form.rightCols(n)), .B = Matrix<Exact>(form.leftCols(inputs))};
  }

 private:
  Index below(Index limit) { return static_cast<Index>(random_() % limit); }

  Exact entry() {
    if (entries_at(seed_) == Entries::integer || below(4) > 0) return below(5) - 2;
    return entries_at(seed_) == Entries::complex ? Exact(0, 1) : Exact(Surd::root(3));
  }

  void fill_row(Matrix<Exact>& form, Index row, Index first, const Exact& pivot) {
    form(row, first) = pivot;
    for (Index j = first + 1; j < form.cols(); ++j) form(row, j) = entry();
  }

  /// A similarity by an elementary matrix.
  void mix(Matrix<Exact>& form, Index inputs) {
    const Index i = below(form.rows());
    const Index j = (i + 1 + below(form.rows() - 1)) % form.rows();
    const Exact factor = entry();
    for (Index k = 0; k < form.cols(); ++k) form(i, k) += factor * form(j, k);
    for (Index k = 0; k < form.rows(); ++k) form(k, inputs + j) -= factor * form(k, inputs + i);
  }

  std::uint64_t seed_;
  std::mt19937_64 random_;

 public:
  Sizes stairs;
  std::vector<Exact> hidden;
  Plant plant;
};

/// A quarter get a mass matrix, and a quarter are asked for observability.
Counts try_pair(std::uint64_t seed) {
  const PlantedPair planted(seed);
  Plant plant = planted.plant;
  if (seed % 4 == 1) {
    const Index n = plant.A.rows();
    const ExactMatrix E =
        ExactMatrix::identity(n) + ExactMatrix(n, n, {{n - 1, 0, 2}}) + ExactMatrix(n, n, {{0, n / 2, 3}});
    plant = {E, E * plant.A, E * *plant.B};
  }
  const bool dual = seed % 4 == 3;
  if (dual) plant = dual_plant(plant);
  const auto verdict = (dual ? plant_observability : plant_controllability)(
      plant, {.primes = primes_at(seed), .modes = ModeRequest::yes, .time = time_at(seed)});
  if (verdict.status != Status::proved) return {"undecided"};
  return counts_at(seed, verdict.block_sizes == planted.stairs &&
                             has_modes(verdict.modes, planted.hidden, time_at(seed)) &&
                             (!is_double_checked(seed) || verify_plant(certificate(verdict), plant).verified));
}

Counts try_pencil(std::uint64_t seed) {
  const PlantedPencil planted = planted_pencil({seed, seed % 5 == 0, entries_at(seed), link_for(seed)});
  const Plant plant{.E = planted.pencil.E, .A = planted.pencil.A};
  const auto verdict = kronecker(plant, {.modes = ModeRequest::yes, .time = time_at(seed), .primes = primes_at(seed)});
  if (verdict.status != Status::proved) return {"undecided"};
  return counts_at(seed, verdict.structure == planted.structure &&
                             has_modes(verdict.modes, planted.eigenvalues, time_at(seed)) &&
                             (!is_double_checked(seed) || verify_plant(certificate(verdict), plant).verified));
}

}  // namespace

BOOST_AUTO_TEST_CASE(no_planted_pair_is_wrong) { tally("pairs", setting("HYPOCERT_PAIRS", 1000), try_pair); }

BOOST_AUTO_TEST_CASE(no_planted_pencil_is_wrong) { tally("pencils", setting("HYPOCERT_PENCILS", 200), try_pencil); }
