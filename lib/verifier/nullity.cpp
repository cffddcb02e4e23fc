#include "verifier/nullity.hpp"

#include <algorithm>

#include "verifier/relations.hpp"
#include "verifier/sizes.hpp"

namespace hypocert::verifier {
namespace {

/// The rank is at most the number of the covered columns, plus that of the rows with a nonzero in another column.
long nullity_by_cover(const MatrixPencil& x, long blocks, bool closed, const Json& cover) {
  const long n = x.E.cols;
  std::vector<bool> covered(blocks * n);
  long nullity = blocks * n;
  for (const long col : read_counts(cover, 0, blocks * n - 1)) {
    covered[col] = true;
    --nullity;
  }
  const auto leaves_cover = [&](const Row& row, long block) {
    return block >= 0 && block < blocks &&
           std::ranges::any_of(row, [&](const Term& term) { return !covered[block * n + term.col]; });
  };
  for (long block = 0; block < blocks + (closed ? 1 : 0); ++block) {
    for (long i = 0; i < x.E.height(); ++i) {
      if (leaves_cover(x.E.rows[i], block) || leaves_cover(x.A.rows[i], block - 1)) --nullity;
    }
  }
  return nullity;
}

/// Each row that does not vanish on the span of the vectors takes at most one dimension from it.
long nullity_by_vectors(const MatrixPencil& x, long blocks, bool closed, const Json& json) {
  const long n = x.E.cols;
  const Matrix X = read_independent(json, blocks * n);
  Matrix before = zero(n, X.cols);
  long nullity = X.cols;
  for (long block = 0; block < blocks + (closed ? 1 : 0); ++block) {
    Matrix part = zero(n, X.cols);
    if (block < blocks) part.rows.assign(X.rows.begin() + block * n, X.rows.begin() + (block + 1) * n);
    nullity -= std::ranges::count_if((x.E * part + x.A * before).rows, [](const Row& row) { return !row.empty(); });
    before = std::move(part);
  }
  return nullity;
}

}  // namespace

Reducing check_reducing(const MatrixPencil& x, const Json& json) {
  Matrix X = read_independent(json, x.E.cols);
  const Matrix Z = adjoint(read_independent(json.at("annihilator"), x.E.height()));
  require((Z * x.E * X).is_zero() && (Z * x.A * X).is_zero(), "the annihilator does not annihilate");
  return {std::move(X), x.E.height() - Z.height()};
}

long check_nullity(const MatrixPencil& x, long blocks, bool closed, const Json& json) {
  require_room(static_cast<double>(blocks) * static_cast<double>(x.E.cols));
  if (json.contains("cover")) return nullity_by_cover(x, blocks, closed, json["cover"]);
  if (!json.contains("annihilator")) return nullity_by_vectors(x, blocks, closed, json);
  const Reducing pair = check_reducing(x, json);
  return blocks * pair.X.cols - (blocks + 1) * pair.image;
}

long check_least_rank(const Matrix& matrix, const Json& json) {
  if (json.contains("order")) {
    const Matrix chosen = selection(read_counts(json["order"], 0, matrix.cols - 1), matrix.cols);
    return check_least_rank(chosen * matrix * adjoint(chosen), {{"elimination", json.at("elimination")}});
  }
  return step(json, "elimination",
              [&](const Json& own) { return std::ssize(check_elimination({matrix}, own).front()); });
}

long check_plain_rank(const Matrix& matrix, const Json& json) {
  const long rank = check_least_rank(matrix, json);
  step(json, "nullity", [&](const Json& own) {
    require(rank + check_nullity({matrix, zero(matrix.height(), matrix.cols)}, 1, false, own) == matrix.cols,
            "the bound does not meet the pivots");
  });
  return rank;
}

}  // namespace hypocert::verifier
