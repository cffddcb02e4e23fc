// The bracket on the distance from a pair to an uncontrollable one.

#include "hypocert/proof/controllability.hpp"
#include "hypocert/proof/distance.hpp"
#include "proof/distance/hautus.hpp"
#include "proof/distance/unit_triple.hpp"
#include "proof/undecided.hpp"
#include "staircase/dispatch.hpp"

namespace hypocert {
namespace {

using detail::Ball;

/// A multiple of a matrix with a norm of at most 1, and not much less.
struct UnitMultiple {
  explicit UnitMultiple(const ExactMatrix& given)
      : factor(detail::unit_factor(given, 0.01)),
        matrix(scaled(given, Surd(factor.value))),
        least_norm(detail::norm_below(Ball::around(matrix, 64))) {}

  /// At least |row| / (|y| |matrix|).
  Rational share(const ExactMatrix& row, const ExactMatrix& y) const {
    if (row.is_zero()) return 0;
    return Ball::around(row.adjoint(), 64).length_above() / (Ball::around(y, 64).length_below() * least_norm.value);
  }

  detail::UnitFactor factor;
  ExactMatrix matrix;
  detail::NormBelow least_norm;
};

/// Taking the projection onto y off A - z I and B makes y a left eigenvector that B misses.
void offer_point(PairDistance& result, detail::PairDistanceEvidence& evidence, const UnitMultiple& A,
                 const UnitMultiple& B, const detail::HautusPoint& point) {
  const ExactMatrix& y = point.y;
  const ExactMatrix row = y.adjoint();
  const ExactMatrix miss = A.matrix.is_zero() ? row * A.matrix : row * A.matrix - scaled(row, point.z);
  const ExactMatrix seen = row * B.matrix;
  const BigFloat upper = detail::reported_bound(std::max(A.share(miss, y), B.share(seen, y)), Rounding::up);
  if (result.upper && *result.upper <= upper) return;
  const ExactMatrix unit = scaled(y, Exact(1) / (row * y)(0, 0));
  const Plant pair{.A = scaled(A.matrix - unit * miss, Surd(1 / A.factor.value)),
                   .B = scaled(B.matrix - unit * seen, Surd(1 / B.factor.value))};
  result.pair = result.dual ? dual_plant(pair) : pair;
  std::tie(evidence.y, evidence.z) = std::pair(y, A.matrix.is_zero() ? Exact() : point.z);
  result.upper = upper;
}

/// A relative change d of both moves [A, B] by at most sqrt(2) d.
void bracket_pair(PairDistance& result, detail::PairDistanceEvidence& evidence, const Plant& pair,
                  detail::Meter& meter) {
  detail::require_dense_size(std::max(result.n, pair.B->cols()));
  meter.check_memory(1000.0 * static_cast<double>(result.n * (result.n + pair.B->cols())));
  meter.begin("bounding the distance to an uncontrollable pair");
  const UnitMultiple A(pair.A);
  const UnitMultiple B(*pair.B);
  std::tie(evidence.A_factor, evidence.B_factor) = std::pair(A.factor, B.factor);
  evidence.norm_vectors = {A.least_norm.vector, B.least_norm.vector};
  const detail::UnitPair unit{A.matrix, B.matrix};
  const auto level_below = [&](const std::optional<Exact>& start) {
    const detail::HautusPoint point = find_hautus_point(unit, start, meter);
    offer_point(result, evidence, A, B, point);
    return detail::shortened(point.length * 3 / 4, Rounding::down, 12);
  };
  const auto lowered = [&](const Exact& z, const Rational& level) { return std::min(level * 3 / 4, level_below(z)); };
  const auto keep = [&](const Rational& level) {
    result.lower = std::max(result.lower, detail::reported_bound(level / detail::root_above(2), Rounding::down));
  };
  const Rational aim = level_below(std::nullopt);
  evidence.modal = prove_modal_level(unit, meter);
  keep(evidence.modal.level);
  if (evidence.modal.level < aim) evidence.cover = prove_hautus_level(unit, aim, lowered, meter);
  keep(evidence.cover.level);
  if (result.lower == 0) result.note = "no positive lower bound was proved";
}

}  // namespace

PairDistance pair_distance(const Plant& plant, Question question, const Budget& budget) {
  if (question != Question::controllability && question != Question::observability) {
    throw InputError("the distance of a pair is to one that is not controllable, or not observable");
  }
  const Plant given = part_for(plant, question);
  if (given.E) throw InputError("the distance of a pair needs E = I");
  PairDistance result{.n = given.A.rows(), .dual = question == Question::observability};
  const Plant pair = result.dual ? dual_plant(given) : given;
  detail::Meter meter(budget);
  detail::or_undecided(result, [&] {
    const ControllabilityVerdict exact = plant_controllability(pair, {.budget = meter.inner_budget()});
    if (exact.status != Status::proved) throw Undecided(exact.reason);
    const auto evidence = std::make_shared<detail::PairDistanceEvidence>(detail::PairDistanceEvidence{pair.A, *pair.B});
    if (result.n > 0) result.evidence = evidence;
    if (result.n == 0) {
      result.lower = std::numeric_limits<double>::infinity();
      result.note = "there are too few states";
    } else if (*exact.controllable) {
      bracket_pair(result, *evidence, pair, meter);
    } else {
      evidence->exact = exact.evidence;
      std::tie(result.upper, result.pair, result.note) = std::tuple(BigFloat(0), given, "the data has it");
    }
    result.reason = "the lower bound rests on checked inequalities, and the upper bound on an exact pair";
    result.status = Status::proved;
  });
  return result;
}

}  // namespace hypocert
