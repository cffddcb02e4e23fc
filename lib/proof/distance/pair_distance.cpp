// The bracket on the distance from a pair to an uncontrollable one.

#include "hypocert/proof/controllability.hpp"
#include "hypocert/proof/distance.hpp"
#include "proof/bounds/spectral.hpp"
#include "proof/distance/hautus.hpp"
#include "proof/undecided.hpp"
#include "staircase/dispatch.hpp"

namespace hypocert {
namespace {

using detail::Ball;

/// A multiple of a matrix with a norm of at most 1, and not much less.
struct UnitMultiple {
  explicit UnitMultiple(const ExactMatrix& given) : matrix(given) {
    if (given.is_zero()) return;
    factor = detail::shortened(1 / detail::tight_norm_above(Ball::around(given, 64), 0.01).value, Rounding::down, 12);
    matrix = scaled(given, Surd(factor));
    least_norm = detail::norm_below(Ball::around(matrix, 64)).value;
  }

  /// At least |row| / (|y| |matrix|).
  Rational share(const ExactMatrix& row, const ExactMatrix& y) const {
    if (row.is_zero()) return 0;
    return Ball::around(row.adjoint(), 64).length_above() / (Ball::around(y, 64).length_below() * least_norm);
  }

  ExactMatrix matrix;
  Rational factor = 1;
  Rational least_norm = 0;
};

/// Taking the projection onto y off A - z I and B makes y a left eigenvector that B misses.
void offer_point(PairDistance& result, const UnitMultiple& A, const UnitMultiple& B, const detail::HautusPoint& point) {
  const ExactMatrix& y = point.y;
  const ExactMatrix row = y.adjoint();
  const ExactMatrix miss = A.matrix.is_zero() ? row * A.matrix : row * A.matrix - scaled(row, point.z);
  const ExactMatrix seen = row * B.matrix;
  const BigFloat upper = detail::reported_bound(std::max(A.share(miss, y), B.share(seen, y)), Rounding::up);
  if (result.upper && *result.upper <= upper) return;
  const ExactMatrix unit = scaled(y, Exact(1) / (row * y)(0, 0));
  const Plant pair{.A = scaled(A.matrix - unit * miss, Surd(1 / A.factor)),
                   .B = scaled(B.matrix - unit * seen, Surd(1 / B.factor))};
  result.pair = result.dual ? dual_plant(pair) : pair;
  result.upper = upper;
}

/// A relative change d of both moves [A, B] by at most sqrt(2) d.
void bracket_pair(PairDistance& result, const Plant& pair, detail::Meter& meter) {
  detail::require_dense_size(std::max(result.n, pair.B->cols()));
  meter.check_memory(1000.0 * static_cast<double>(result.n * (result.n + pair.B->cols())));
  meter.begin("bounding the distance to an uncontrollable pair");
  const UnitMultiple A(pair.A);
  const UnitMultiple B(*pair.B);
  const detail::UnitPair unit{A.matrix, B.matrix};
  const auto level_below = [&](const std::optional<Exact>& start) {
    const detail::HautusPoint point = find_hautus_point(unit, start, meter);
    offer_point(result, A, B, point);
    return detail::shortened(point.length * 3 / 4, Rounding::down, 12);
  };
  const auto lowered = [&](const Exact& z, const Rational& level) { return std::min(level * 3 / 4, level_below(z)); };
  const auto keep = [&](const Rational& level) {
    result.lower = std::max(result.lower, detail::reported_bound(level / detail::root_above(2), Rounding::down));
  };
  const Rational aim = level_below(std::nullopt);
  const Rational modal = prove_modal_level(unit, meter);
  keep(modal);
  if (modal < aim) keep(prove_hautus_level(unit, aim, lowered, meter));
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
    if (result.n == 0) {
      result.lower = std::numeric_limits<double>::infinity();
      result.note = "there are too few states";
    } else if (*exact.controllable) {
      bracket_pair(result, pair, meter);
    } else {
      std::tie(result.upper, result.pair, result.note) = std::tuple(BigFloat(0), given, "the data has it");
    }
    result.reason = "the lower bound rests on checked inequalities, and the upper bound on an exact pair";
    result.status = Status::proved;
  });
  return result;
}

}  // namespace hypocert
