#include "verifier/modular.hpp"

#include "verifier/echelon.hpp"

namespace hypocert::verifier {
namespace {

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
