// The exact check of a relation.

#include <algorithm>

#include "proof/exact/relations.hpp"
#include "system/integer_matrix.hpp"

namespace hypocert::detail {
namespace {

/// A row as the sum of root * integer row.
using RootRows = std::map<Root, std::vector<Fmpz>>;

/// row * matrix, for a matrix without denominators. The result has room for as many entries as the row.
RootRows times_parts(const RootRows& row, const IntegerParts& matrix) {
  RootRows product;
  Fmpz factor;
  for (const auto& [left_root, left] : row) {
    for (const auto& [right_root, right] : matrix.parts) {
      const Exact root = left_root.value() * right_root.value();
      const bool imaginary = root.real().is_zero();
      const Surd::Term term = (imaginary ? root.imag() : root.real()).terms().front();
      const Fmpz outside(mpq_numref(term.coefficient.backend().data()));
      std::vector<Fmpz>& sums = product[{term.radicand, imaginary}];
      sums.resize(left.size());
      for (std::size_t i = 0; i < left.size(); ++i) {
        if (left[i].is_zero()) continue;
        fmpz_mul(factor.get(), left[i].get(), outside.get());
        for (const auto& [j, value] : right.rows[i]) fmpz_addmul(sums[j].get(), factor.get(), value.get());
      }
    }
  }
  return product;
}

// With the common denominator d of U and C, the rows y = [y, d^(degree - j) p_j] * d [U; C] stay integers.
bool horner_vanishes(const RankProblem& problem, const ExactMatrix& weights, const Meter& meter) {
  const Index n = problem.C.cols();
  const ExactMatrix stacked = assemble({{*problem.U}, {problem.C}});
  const Integer denominator = common_denominator(stacked);
  const auto step = integer_parts(scaled(stacked, Surd(Rational(denominator))), Scaling::rows);
  const auto p = integer_parts(scaled(weights, Surd(Rational(common_denominator(weights)))), Scaling::rows);
  if (!step || !p) return false;
  RootRows y;
  Fmpz power(1);
  for (Index j = weights.rows() - 1; j >= 0; --j) {
    meter.check_time();
    for (const auto& [root, part] : p->parts) {
      std::vector<Fmpz>& row = y[root];
      row.resize(stacked.rows());
      for (const auto& [a, value] : part.rows[j]) fmpz_mul(row[n + a].get(), value.get(), power.get());
    }
    y = times_parts(y, *step);
    fmpz_mul(power.get(), power.get(), Fmpz(denominator.backend().data()).get());
  }
  return std::ranges::all_of(y, [](const auto& part) { return std::ranges::all_of(part.second, &Fmpz::is_zero); });
}

}  // namespace

Integer common_denominator(const ExactMatrix& matrix) {
  Integer result = 1;
  const auto include = [&](const Surd& x) {
    if (x.is_double() && x.as_double() == std::floor(x.as_double())) return;
    for (const Surd::Term& term : x.terms()) result = lcm(result, denominator(term.coefficient));
  };
  for (std::size_t k = 0; k < matrix.nonzeros(); ++k) {
    include(matrix.real(k));
    include(matrix.imag(k));
  }
  return result;
}

bool is_relation(const RankProblem& problem, const Relation& relation, const Meter& meter) {
  if (!problem.D) return horner_vanishes(problem, relation.weights, meter);
  if (!relation.iterates) return false;
  const ExactMatrix zero(1, problem.C.cols());
  const ExactMatrix& Z = *relation.iterates;
  const ExactMatrix rows = assemble({{assemble({{zero}, {Z}}), assemble({{Z}, {zero}}), relation.weights}});
  return (rows * assemble({{*problem.D}, {-*problem.U}, {-problem.C}})).is_zero();
}

}  // namespace hypocert::detail
