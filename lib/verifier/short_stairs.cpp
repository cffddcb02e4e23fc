#include "verifier/short_stairs.hpp"

#include "verifier/ranks.hpp"

namespace hypocert::verifier {
namespace {

/// The sign and the choice of columns cannot raise the rank; they let the matrix be definite.
void check_second_stair(const Triple& x, const Matrix& Z, const Json& json) {
  const long count = 2 * Z.cols;
  const Matrix rows = stack(adjoint(read_count(json.at("sign"), -1, 1) * (x.J * Z)), adjoint(x.E * Z));
  const Matrix both = adjoint(selection(read_counts(json.at("columns"), 0, count - 1), count) * rows);
  step(json, "rank",
       [&](const Json& rank) { require(check_rank(both, rank).value() == count, "the columns are dependent"); });
}

}  // namespace

std::vector<long> check_short_stairs(const Triple& x, const Pencil& pencil, const Json& evidence) {
  require(pencil.Z.has_value(), "the step for R has no kernel");
  const Matrix& Z = *pencil.Z;
  const auto constrained = [&](const Json& json) { return Z * check_rank(adjoint(pencil.N) * x.J * Z, json).kernel; };
  const Matrix K = pencil.N.cols == 0 ? Z : step(evidence, "first", constrained);
  std::vector<long> sizes{x.J.cols - pencil.N.cols - K.cols};
  if (K.cols > pencil.n1 && !(x.J * K).is_zero()) {
    require(pencil.N.cols == 0, "the ranks may grow past level 0");
    step(evidence, "second", [&](const Json& json) { check_second_stair(x, Z, json); });
    sizes.push_back(Z.cols);
  }
  std::erase(sizes, 0);
  return sizes;
}

}  // namespace hypocert::verifier
