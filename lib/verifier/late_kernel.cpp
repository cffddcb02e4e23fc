#include "verifier/late_kernel.hpp"

#include <algorithm>

#include "verifier/modular.hpp"

namespace hypocert::verifier {
namespace {

void require_image(const Matrix& matrix, long p) {
  for (const Row& row : matrix.rows) {
    for (const Term& x : row)
      require(x.root == 0 && x.value.get_den() % p != 0,
              "an entry holds a square root, or the prime divides a denominator");
  }
}

/// For a matrix that has an image, and a checked field whose only root, if any, is that of -1.
void require_zero_image(const Matrix& matrix, const Json& field, long p) {
  for (const Row& row : matrix.rows) {
    std::map<long, std::pair<mpq_class, mpq_class>> images;
    for (const Term& x : row) {
      auto& [a, b] = images[x.col];
      a += x.value * (x.imaginary ? read_count(field.at("roots").at(0).at(1), 0, p) : 1);
      b += x.value * (x.imaginary ? read_count(field.at("roots").at(0).at(2), 0, p) : 0);
    }
    for (const auto& [col, image] : images)
      require(image.first.get_num() % p == 0 && image.second.get_num() % p == 0, "M E is not zero modulo the prime");
  }
}

/// The prime of two eliminations in the same field.
long common_prime(const Json& first, const Json& second) {
  for (const char* key : {"prime", "nonresidue", "roots"})
    require(first.at(key) == second.at(key), "the eliminations are in different fields");
  const Json& roots = first.at("roots");
  require(roots.empty() || (roots.size() == 1 && read_rational(roots.at(0).at(0)) == -1), "a root is not that of -1");
  return read_count(first.at("prime"), 3, 1 << 22);
}

}  // namespace

std::vector<long> check_late_kernel(const Triple& x, const std::vector<long>& rows, long rank_R, const Json& evidence) {
  const long n = x.E.cols;
  const long q = n - std::ssize(rows);
  const Matrix M = read_matrix(evidence.at("left_kernel"), q, n);
  const long p = common_prime(evidence.at("algebraic"), evidence.at("kalman"));
  for (const Matrix* matrix : {&x.E, &x.J, &x.R, &M}) require_image(*matrix, p);
  const Matrix pick = selection(rows, n);
  const Matrix MJ = M * x.J;
  const Matrix D = stack(pick * x.E, MJ - M * x.R);
  step(evidence, "algebraic", [&](const Json& json) {
    require(std::ssize(check_elimination({D}, json).front()) == n, "D is not shown nonsingular");
  });
  require_zero_image(M * x.E, evidence["algebraic"], p);
  const Matrix C = stack(MJ, x.R);
  const Matrix U = stack(pick * x.J, zero(q, n));
  return step(evidence, "kalman", [&](const Json& json) {
    std::vector<long> sizes;
    long rank = 0;
    for (const auto& level : check_elimination({C, &U, &D}, json)) {
      const long before = std::max(rank, q);
      rank += std::ssize(level);
      require(rank == std::min(n, before + rank_R), "a rank is below the counted bound");
      if (rank > before) sizes.push_back(rank - before);
    }
    require(rank == n, "the ranks do not reach n");
    return sizes;
  });
}

}  // namespace hypocert::verifier
