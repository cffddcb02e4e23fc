#pragma once

// The short-time decay law, and enclosures of the propagator.

#include "hypocert/stability/rounding.hpp"

namespace hypocert {

/// Proved: lower <= value <= upper.
struct Enclosure {
  BigFloat lower;
  BigFloat upper;
};

struct DecayOptions {
  /// How many equal steps the time grid has after t = 0. With none, only the short-time law is found.
  Index steps = 0;
  /// The end of the grid. The default is a few times the slowest time constant.
  std::optional<Rational> until{};
  /// A column to follow along the grid.
  std::optional<ExactMatrix> initial{};
  /// Start from the nearest consistent value instead of refusing an inconsistent one.
  bool project = false;
  Budget budget{};
  /// As in CertifyOptions.
  bool exact = false;
  std::optional<BigFloat> tolerance{};
};

/// The propagator S(t) at one time. Norms are those of |x|^2 = x^H E x, over the consistent values.
struct DecaySample {
  Rational time;
  Enclosure norm;
  /// 1 - |S(t)|, with its own relative accuracy where that is affordable.
  Enclosure deficit;
  /// Computed: the norms of some fixed solutions that start at norm 1.
  std::vector<double> solutions{};
  /// With an initial value: x(t), within `state_error` in the Euclidean norm.
  std::optional<ExactMatrix> state{};
  BigFloat state_error{};
};

struct Decay {
  Status status = Status::undecided;
  std::string reason;
  Index n = 0;
  std::optional<HcIndex> hc_index;
  /// |S(t)| = 1 - constant t^exponent + ... Both are empty if the index is infinite or there is no dynamic part.
  std::optional<Index> exponent;
  std::optional<Enclosure> constant;
  /// The propagator at a time so short that its deficit is within 1% of the law. Empty where that costs too much.
  std::optional<DecaySample> cross_check;
  /// The equal steps from t = 0 on, and the first step halved again and again, by ascending time.
  std::vector<DecaySample> grid;
  std::vector<DecaySample> short_times;
  RoundingNotes rounding{};
};

/// An initial value breaks the algebraic constraints.
class InconsistentValue : public InputError {
 public:
  InconsistentValue(const std::string& message, ExactMatrix nearest)
      : InputError(message), nearest_(std::move(nearest)) {}
  /// The consistent value nearest to it in the Euclidean norm, exactly.
  const ExactMatrix& nearest() const { return nearest_; }

 private:
  ExactMatrix nearest_;
};

/// Proves the short-time law and encloses the propagator, for the system that `certify` answers for.
/// Throws StructureError as that does, and InputError for a singular pencil.
Decay decay(const System& system, const DecayOptions& options = {});

}  // namespace hypocert
