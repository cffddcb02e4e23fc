#include "verifier/kronecker.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "verifier/echelon.hpp"

namespace hypocert::verifier {
namespace {

long sum_of(const std::vector<long>& sizes) { return std::accumulate(sizes.begin(), sizes.end(), 0L); }

/// The right indices and infinite blocks of the image, from its Wong sequence. Among the rows [E^H, I], those that end
/// up zero on the left hold its first members w on the right. Each adds the row [(A w)^H, 0], and so on.
Kronecker image_structure(const MatrixPencil& x, Field& field) {
  const auto [E, A] = adjoint(x);
  const long m = E.cols;
  Echelon echelon(field, m + E.height());
  std::vector<bool> open(m + E.height(), true);
  std::vector<Vector> A_rows;
  for (long i = 0; i < E.height(); ++i) {
    A_rows.push_back(field.image(A.rows[i]));
    echelon.add({1, 0}, field.image(E.rows[i]));
    echelon.add({1, 0}, {{m + i, {1, 0}}});
    echelon.keep_remainder(open);
  }
  Kronecker result;
  for (long k = 0, done = 0, last_rank = 0;; ++k) {
    const long end = std::ssize(echelon.rows);
    long members = 0;
    for (; done < end; ++done) {
      if (echelon.rows[done].first < m) continue;
      ++members;
      for (const auto& [col, value] : echelon.rows[done].second) echelon.add(value, A_rows[col - m]);
      echelon.keep_remainder(open);
    }
    if (k > 0) result.infinite.insert(result.infinite.end(), last_rank - members, k);
    if (members == 0) return result;
    last_rank = std::ssize(echelon.rows) - end;
    result.right.insert(result.right.end(), members - last_rank, k);
  }
}

/// Requires a bound of at least `wanted` among those of a list that are for this many blocks.
void require_nullity(const MatrixPencil& x, long blocks, bool closed, long wanted, const Json& list) {
  for (const Json& json : list) {
    if (json.at("blocks") == blocks && check_nullity(x, blocks, closed, json) >= wanted) return;
  }
  throw Refuted("nothing bounds the nullity of " + std::to_string(blocks) + " blocks by " + std::to_string(wanted));
}

/// The nullity of T_k is convex in k and at most that of the image, so it is the same if it is at each k = e + 1.
/// Where the number of indices is known and their sum is at most `room`, it is at least k #e - room.
void check_indices(const MatrixPencil& x, const std::vector<long>& indices, std::optional<long> room,
                   const Json& list) {
  for (const long index : std::set(indices.begin(), indices.end())) {
    const long k = index + 1;
    long wanted = 0;
    for (const long other : indices) wanted += std::max(0L, k - other);
    if (!room || k * std::ssize(indices) - *room < wanted) require_nullity(x, k, true, wanted, list);
  }
}

/// The nullity of P_k is concave, so it is that of the image if it is at each k = d.
void check_infinite_blocks(const MatrixPencil& x, const Kronecker& image, const Json& list) {
  for (const long k : std::set(image.infinite.begin(), image.infinite.end())) {
    long wanted = k * std::ssize(image.right);
    for (const long size : image.infinite) wanted += std::min(k, size);
    require_nullity(x, k, false, wanted, list);
  }
}

/// Columns X with A X in the span of E X: both lie in a space that E X fills.
Matrix check_deflation(const MatrixPencil& x, const Json& json) {
  Reducing pair = check_reducing(x, json);
  require(check_least_rank(x.E * pair.X, json) == pair.image, "E X does not fill the null space of the annihilator");
  return std::move(pair.X);
}

}  // namespace

Kronecker check_right_side(const MatrixPencil& x, const Json& json) {
  Field field = step(json, "field", [](const Json& own) { return Field(own); });
  Kronecker result = image_structure(x, field);
  step(json, "right", [&](const Json& list) { check_indices(x, result.right, std::nullopt, list); });
  step(json, "infinite", [&](const Json& list) { check_infinite_blocks(x, result, list); });
  result.rank = x.E.cols - std::ssize(result.right);
  result.finite = result.rank - sum_of(result.right) - sum_of(result.infinite);
  return result;
}

Kronecker check_kronecker(const MatrixPencil& x, const Json& json) {
  if (x.E.cols > x.E.height()) {
    Kronecker turned = check_kronecker(adjoint(x), json);
    std::swap(turned.right, turned.left);
    return turned;
  }
  Kronecker result = check_right_side(x, json);
  if (result.rank == x.E.height()) return result;
  const MatrixPencil turned = adjoint(x);
  Field field(json.at("field"));
  result.left = image_structure(turned, field).right;
  require(std::ssize(result.left) + result.rank == x.E.height(), "the image of the adjoint has another normal rank");
  step(json, "left", [&](const Json& list) { check_indices(turned, result.left, result.finite, list); });
  result.finite -= sum_of(result.left);
  return result;
}

MatrixPencil check_finite_part(const MatrixPencil& x, long count, const Json& evidence) {
  if (count == x.E.cols && count == x.E.height()) return x;
  return step(evidence, "finite_part", [&](const Json& json) {
    const Matrix X = step(json, "columns", [&](const Json& own) { return check_deflation(x, own); });
    const Matrix Y = adjoint(step(json, "rows", [&](const Json& own) { return check_deflation(adjoint(x), own); }));
    const Matrix E = Y * (x.E * X);
    const std::vector<long> rows = read_counts(json.at("elimination").at("rows"), 0, Y.height() - 1);
    const std::vector<long> columns = check_elimination({E}, json.at("elimination")).front();
    require(std::ssize(rows) == count && std::ssize(columns) == count, "the part does not hold all finite eigenvalues");
    const Matrix left = selection(rows, Y.height());
    const Matrix right = adjoint(selection(columns, X.cols));
    return MatrixPencil{left * E * right, left * Y * (x.A * (X * right))};
  });
}

}  // namespace hypocert::verifier
