#pragma once

// Proved brackets on the distance to more degenerate systems.

#include "hypocert/proof/certify.hpp"

namespace hypocert {

namespace detail {
struct BracketEvidence;
struct DistanceEvidence;
struct PairDistanceEvidence;
}  // namespace detail

/// What the perturbed system is to have.
enum class Degeneracy { undamped_mode, larger_index, singular_pencil, dae_index_two };

/// "undamped-mode", "larger-index", "singular-pencil" or "dae-index-2". Parsing throws InputError for other text.
std::string to_string(Degeneracy degeneracy);
Degeneracy parse_degeneracy(std::string_view text);

/// The norm of a matrix X: the spectral one, or that of E^-1/2 X E^-1/2, which no choice of units or basis changes.
/// The second needs an E whose Hermitian part is definite, and takes that part.
enum class DistanceNorm { spectral, energy };

/// "spectral" or "energy". Parsing throws InputError for other text.
std::string to_string(DistanceNorm norm);
DistanceNorm parse_distance_norm(std::string_view text);

/// Proved bounds on the distance, as CertifyOptions defines it, to the semi-dissipative systems with a degeneracy.
/// Those may be complex although the data is real.
struct DistanceBracket {
  Degeneracy to;
  /// Infinite if there is no such system, as when the degeneracy needs an E and the data has none to perturb.
  BigFloat lower = 0;
  /// Empty if no such system was found.
  std::optional<BigFloat> upper{};
  /// A system within `upper` that has the degeneracy exactly. Where a distance of 0 is not attained, the note says how
  /// near it is.
  std::optional<System> system{};
  /// Why a bound is missing or trivial.
  std::string note{};
  std::shared_ptr<const detail::BracketEvidence> evidence{};
};

struct DistanceOptions {
  std::vector<Degeneracy> to{Degeneracy::undamped_mode, Degeneracy::larger_index, Degeneracy::singular_pencil,
                             Degeneracy::dae_index_two};
  Budget budget{};
  DistanceNorm norm = DistanceNorm::spectral;
  /// Whether each upper bound comes with its system. Without, long chains get sharper bounds, and sooner.
  bool with_systems = true;
};

struct Distances {
  /// Undecided if the budget ran out; the brackets so far still hold.
  Status status = Status::undecided;
  std::string reason;
  /// The answer for the data, whose index `larger_index` refers to: exact if possible, otherwise nearby.
  Verdict reference;
  std::vector<DistanceBracket> brackets;
  /// As in the options.
  DistanceNorm norm = DistanceNorm::spectral;
  /// A hint: E is definite but badly scaled, so these distances owe much to units, and the energy norm would not.
  bool units_matter = false;
  std::shared_ptr<const detail::DistanceEvidence> evidence{};
};

/// Throws StructureError if the data is not semi-dissipative within the tolerance of `data_precision`.
Distances distance(const System& system, const DistanceOptions& options = {});

/// Proved bounds on the distance from (A, B) to the uncontrollable pairs, or from (A, C) to the unobservable ones. It
/// is the larger of |dA| / |A| and |dB| / |B| in the spectral norm, and the pairs may be complex although the data is
/// real.
struct PairDistance {
  /// Undecided if the budget ran out; the bounds so far still hold.
  Status status = Status::undecided;
  std::string reason{};
  Index n = 0;
  /// Whether the question was observability.
  bool dual = false;
  BigFloat lower = 0;
  std::optional<BigFloat> upper{};
  /// Such a pair within `upper`.
  std::optional<Plant> pair{};
  /// Why a bound is missing or trivial.
  std::string note{};
  std::shared_ptr<const detail::PairDistanceEvidence> evidence{};
};

/// Throws InputError for a plant with an E, and for a question other than controllability or observability.
PairDistance pair_distance(const Plant& plant, Question question = Question::controllability,
                           const Budget& budget = {});

}  // namespace hypocert
