#pragma once

// The proved HC-index, block sizes and DAE structure of a system.

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "hypocert/proof/budget.hpp"
#include "hypocert/proof/precision.hpp"
#include "hypocert/system/hc_index.hpp"
#include "hypocert/system/plant.hpp"
#include "hypocert/system/system.hpp"

namespace hypocert {

/// What a proved answer is true of.
enum class Basis {
  /// The numbers as given.
  exact,
  /// A semi-dissipative system within the backward error of them.
  nearby
};

/// Whether the search for a nearby DAE first scales its states so that the diagonal of E is near 1.
enum class Balancing { automatic, always, never };

/// How the search for a more degenerate system near an exact answer went. It is left out for large systems, and where
/// the options ask for an exact or a nearby answer alone.
enum class FragilitySearch { left_out, stopped, done };

struct Verdict;

/// The distance between two systems is the largest |dX| / |X| in the spectral norm, over the matrices X as given:
/// J and R, or A, and E if there is one.
///
/// By default, data that is exactly semi-dissipative gets the exact answer and a search for a more degenerate system
/// within the tolerance of `data_precision`. Other data gets the nearby answer for that tolerance.
struct CertifyOptions {
  /// Answer for the numbers as given, and nothing else.
  bool exact = false;
  /// Answer for the most degenerate system that can be found within this distance, in [0, 1).
  std::optional<BigFloat> tolerance{};
  Balancing balancing = Balancing::automatic;
  /// Seek a robust radius for a nearby answer.
  bool robust_radius = true;
  Budget budget{};
  PrimeChoice primes{};
  /// Also return an exact basis of the undamped subspace, for an answer with Basis::exact.
  bool undamped_basis = false;
  /// Called with the proved exact answer before the search for fragility, which can take longer than the proof.
  /// The answer that `certify` returns differs from it only in `fragile`, `fragility_search` and added `warnings`.
  std::function<void(const Verdict&)> before_search{};
  /// In discrete time the system is E x_(k+1) = A x_k, with F = E^-1 A a contraction in the norm of a definite E, and
  /// the index is the least m with |F^(m+1)| < 1. This and the next give an exact answer, and take no tolerance.
  TimeDomain time = TimeDomain::continuous;
  /// Answer for what is left when the equilibria, the kernel of J and R, are divided out. Q and K may then be singular.
  bool modulo_kernel = false;
};

/// What `certify` proved. With Status::undecided only `n`, `reason` and the bounds hold; the rest stays empty.
struct Verdict {
  Status status = Status::undecided;
  Basis basis = Basis::exact;
  /// One line: why the answer is proved, or which budget ran out and where.
  std::string reason;
  Index n = 0;

  std::optional<bool> regular;
  /// n1 to n5 of the staircase form of (E, J, R); {0, n, 0, 0, 0} for an ODE.
  std::optional<std::array<Index, 5>> dae_blocks;
  /// This and the next five describe a regular pencil, and stay empty for a singular one.
  std::optional<int> dae_index;
  std::optional<HcIndex> hc_index;
  /// The positive increments of `kalman_ranks`.
  std::vector<Index> block_sizes;
  /// rank [R, JR, ..., J^k R] of the dynamic part for k = 0, 1, ..., as long as it grows.
  std::vector<Index> kalman_ranks;
  std::optional<Index> undamped_dimension;
  /// Columns that span the undamped subspace, if asked for.
  std::optional<ExactMatrix> undamped_basis;
  std::optional<bool> asymptotically_stable;
  /// For a singular pencil: a column x != 0 with E x = J x = R x = 0.
  std::optional<ExactMatrix> common_null_vector;

  /// For Basis::nearby: a system with exactly this structure lies within this distance.
  std::optional<BigFloat> backward_error;
  /// For Basis::nearby, where proved: no semi-dissipative system closer than this has a larger HC-index.
  /// For a singular E that is said of the systems with the same DAE blocks.
  std::optional<BigFloat> robust_radius;
  /// Whether the nearby system was found after balancing. Its backward error is that of the data as given.
  bool balanced = false;
  /// For Basis::exact: the proved answer for a more degenerate system within `tolerance`, if one was found.
  std::shared_ptr<const Verdict> fragile;
  /// Sentences for people: a fragile answer, or data that does not determine the index.
  std::vector<std::string> warnings;

  /// Bounds on the first Kalman ranks and on the index. They meet when the answer is proved.
  std::vector<Range> kalman_rank_bounds;
  HcIndex hc_index_lower = 0;
  HcIndex hc_index_upper = HcIndex::infinite();

  /// The primes, pivots, witnesses and factors behind a proved answer.
  std::shared_ptr<const detail::Evidence> evidence;
  /// An empty `fragile` means that nothing was found only if this is `done`.
  FragilitySearch fragility_search = FragilitySearch::left_out;
  /// As in the options.
  TimeDomain time = TimeDomain::continuous;
  /// With `modulo_kernel`: the dimension of the kernel of J and R, which holds the equilibria and the steady rigid
  /// motions. All but `n` is then about what is left, `regular` too, and `asymptotically_stable` stays empty if a state
  /// of that kernel holds no energy.
  std::optional<Index> kernel_dimension{};
  /// A hint, not a proof: the index is infinite or the pencil singular, and `modulo_kernel` would say more.
  bool has_equilibria = false;
  /// The distance within which a nearby or a more degenerate system was sought, if one was.
  std::optional<BigFloat> tolerance{};
  /// What that tolerance follows from, unless the options gave it.
  std::optional<DataPrecision> precision{};
};

/// Proves the structure of a system, or of one nearby.
/// Throws StructureError if it is not semi-dissipative, or not within the tolerance, and InputError if it is malformed.
Verdict certify(const System& system, const CertifyOptions& options = {});

}  // namespace hypocert
