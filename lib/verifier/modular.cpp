#include "verifier/modular.hpp"

#include <algorithm>

#include "verifier/field.hpp"

namespace hypocert::verifier {
namespace {

/// Rows that are 1 at their pivot and 0 at the pivots of earlier rows, and so independent.
class Echelon {
 public:
  Echelon(const Field& field, long width) : field_(field), sum_(width) {}

  /// Adds factor * row to the vector in hand, whose parts are left unreduced while they are below 2^62.
  void add(Element factor, const Vector& row) {
    const Word twisted = factor.b * field_.t2 % field_.p;
    for (const auto& [col, x] : row) {
      Element& sum = sum_[col];
      sum = {sum.a + factor.a * x.a + twisted * x.b, sum.b + factor.a * x.b + factor.b * x.a};
      if ((sum.a | sum.b) >> 62U != 0) sum = at(col);
    }
  }

  /// Takes the vector in hand, less the multiples of the rows that clear their pivots.
  Vector take_remainder() {
    for (const auto& [pivot, row] : rows) {
      if (sum_[pivot] != Element{}) add(field_.times(at(pivot), {field_.p - 1, 0}), row);
    }
    Vector remainder;
    for (long col = 0; col < std::ssize(sum_); ++col) {
      if (sum_[col] != Element{} && at(col) != Element{}) remainder.emplace_back(col, at(col));
      sum_[col] = {};
    }
    return remainder;
  }

  /// Makes the remainder a row, if it is nonzero in a column that is still `open`, and closes that column.
  void keep_remainder(std::vector<bool>& open) {
    Vector row = take_remainder();
    const auto pivot = std::ranges::find_if(row, [&](const auto& entry) { return open[entry.first]; });
    if (pivot == row.end()) return;
    const Element inverse = field_.inverse(pivot->second);
    for (auto& entry : row) entry.second = field_.times(entry.second, inverse);
    open[pivot->first] = false;
    rows.emplace_back(pivot->first, row);
  }

  std::vector<std::pair<long, Vector>> rows;

 private:
  Element at(long col) const { return {sum_[col].a % field_.p, sum_[col].b % field_.p}; }

  const Field& field_;
  std::vector<Element> sum_;
};

/// Multiplies rows by -F, as the remainder of [row, 0] against the rows of [D, U]. Without D that is row * U.
class Step {
 public:
  Step(const Problem& problem, Field& field)
      : n_(problem.C.cols), solver_(field, 2 * n_), has_D_(problem.D != nullptr) {
    require(problem.U != nullptr, "a rank has one level only");
    std::vector<bool> open(n_, true);
    open.resize(2 * n_, false);
    for (long i = 0; i < n_; ++i) {
      U_.push_back(field.image(problem.U->rows[i], n_));
      if (!has_D_) continue;
      solver_.add({1, 0}, field.image(problem.D->rows[i]));
      solver_.add({1, 0}, U_[i]);
      solver_.keep_remainder(open);
    }
    require(!has_D_ || std::ssize(solver_.rows) == n_, "D is singular modulo the prime");
  }

  Vector operator()(const Vector& row) {
    if (has_D_) solver_.add({1, 0}, row);
    for (std::size_t k = 0; !has_D_ && k < row.size(); ++k) solver_.add(row[k].second, U_[row[k].first]);
    Vector result = solver_.take_remainder();
    for (auto& entry : result) entry.first -= n_;
    return result;
  }

 private:
  long n_;
  Echelon solver_;
  bool has_D_;
  std::vector<Vector> U_;
};

}  // namespace

std::vector<std::vector<long>> check_elimination(const Problem& problem, const Json& elimination) {
  const long n = problem.C.cols;
  Field field(elimination);
  const std::vector<long> first_rows = read_counts(elimination.at("rows"), 0, problem.C.height() - 1);
  Echelon echelon(field, n);
  std::optional<Step> next;
  std::vector<std::vector<long>> levels;
  std::vector<bool> open(n, false);
  for (const Json& pivots : elimination.at("pivots")) {
    const long done = std::ssize(echelon.rows);
    const long candidates = std::ssize(levels.empty() ? first_rows : levels.back());
    if (levels.size() == 1) next.emplace(problem, field);
    levels.push_back(read_counts(pivots, 0, n - 1));
    require(levels.size() == 1 || !levels.back().empty(), "a level has no pivot");
    for (const long pivot : levels.back()) open[pivot] = true;
    const long goal = done + std::ssize(levels.back());
    for (long k = 0; k < candidates && std::ssize(echelon.rows) < goal; ++k) {
      echelon.add({1, 0}, next ? (*next)(echelon.rows[done - candidates + k].second)
                               : field.image(problem.C.rows[first_rows[k]]));
      echelon.keep_remainder(open);
    }
    require(std::ssize(echelon.rows) == goal, "a pivot is zero");
  }
  require(!levels.empty(), "there are no levels");
  return levels;
}

}  // namespace hypocert::verifier
