#include "verifier/relations.hpp"

#include <set>

namespace hypocert::verifier {
namespace {

/// The sum of p_j C F^j, by Horner's rule.
Matrix relation_sum(const Matrix& C, const Matrix& F, const Matrix& weights) {
  const Matrix terms = weights * C;
  Matrix sum = zero(1, C.cols);
  for (long j = terms.height() - 1; j >= 0; --j) sum = sum * F + Matrix{C.cols, {terms.rows[j]}};
  return sum;
}

/// What is left of z_(j-1) D - z_j U = p_j C for j = 0, ..., degree. Times F^j these equations add up to the relation.
Matrix iterate_residuals(const Problem& problem, const Matrix& weights, const Json& iterates) {
  require(problem.D != nullptr, "iterates need a D");
  const Matrix Z = read_matrix(iterates, weights.height() - 1, problem.C.cols);
  const Matrix none = zero(1, Z.cols);
  return stack(none, Z) * *problem.D - stack(Z, none) * *problem.U - weights * problem.C;
}

void check_relation(const Problem& problem, const Matrix& weights, const Json& json) {
  const Matrix rest = json.contains("iterates") ? iterate_residuals(problem, weights, json["iterates"])
                      : problem.D != nullptr    ? relation_sum(problem.C, diagonal_quotient(problem), weights)
                                                : relation_sum(problem.C, *problem.U, weights);
  require(rest.is_zero(), "a relation does not hold");
}

}  // namespace

Matrix read_independent(const Json& json, long n) {
  const std::vector<long> leads = read_counts(json.at("leads"), 0, n - 1);
  Matrix X = read_matrix(json.at("vectors"), n, std::ssize(leads));
  for (long j = 0; j < X.cols; ++j) {
    const Row& row = X.rows[leads[j]];
    require(!row.empty() && row[0].col == j, "the vectors are not triangular");
  }
  return X;
}

Matrix diagonal_quotient(const Problem& problem) {
  Matrix inverse = *problem.D;
  for (long i = 0; i < inverse.height(); ++i) {
    Row& row = inverse.rows[i];
    require(row.size() == 1 && row[0].col == i, "the iterates are missing, and D is not diagonal with single terms");
    // The square of a term's root and i is rational.
    Term& term = row[0];
    if (term.root != 0) term.value *= term.root;
    term.value = (term.imaginary ? -1 : 1) / term.value;
  }
  return inverse * *problem.U;
}

void check_annihilator(const Problem& problem, const Matrix& X, const Json& annihilator) {
  const Matrix rows = adjoint(read_independent(annihilator, X.height()));
  require(rows.height() + X.cols == X.height(), "it and the vectors do not fill the space");
  require((rows * (problem.D != nullptr ? *problem.D * X : X)).is_zero(), "it does not annihilate D X");
  require((rows * (*problem.U * X)).is_zero(), "it does not annihilate U X");
}

std::vector<long> check_relations(const Problem& problem, long first_pivots, const Json& evidence) {
  if (!evidence.contains("relations")) return {};
  return step(evidence, "relations", [&](const Json& list) {
    const std::vector<long> rows = read_counts(evidence.at("elimination").at("rows"), 0, problem.C.height() - 1);
    require(!evidence.contains("sequence") && std::ssize(rows) == first_pivots, "the listed rows are not independent");
    const Matrix C = selection(rows, problem.C.height()) * problem.C;
    std::vector<long> degrees;
    std::set<long> ends;
    for (const Json& json : list) {
      const long degree = std::ssize(json.at("weights").at("rows")) - 1;
      require(degree >= 1 && degree <= C.cols, "a degree is out of range");
      const Matrix weights = read_matrix(json["weights"], degree + 1, first_pivots);
      const Row& last = weights.rows.back();
      require(!last.empty() && ends.insert(last.back().col).second, "the last rows of the weights are not independent");
      check_relation({C, problem.U, problem.D}, weights, json);
      degrees.push_back(degree);
    }
    return degrees;
  });
}

}  // namespace hypocert::verifier
