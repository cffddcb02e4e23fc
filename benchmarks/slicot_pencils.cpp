// SLICOT's routines for pencils and descriptor systems, with their default tolerances.

#include <algorithm>
#include <stdexcept>
#include <string>

#include "slicot.hpp"

extern "C" {
void ag08bd_(const char* equil, const int* l, const int* n, const int* m, const int* p, double* a, const int* lda,
             double* e, const int* lde, double* b, const int* ldb, double* c, const int* ldc, double* d, const int* ldd,
             int* nfz, int* nrank, int* niz, int* dinfz, int* nkror, int* ninfe, int* nkrol, int* infz, int* kronr,
             int* infe, int* kronl, const double* tol, int* iwork, double* dwork, const int* ldwork, int* info,
             std::size_t equil_size);
void ab08nd_(const char* equil, const int* n, const int* m, const int* p, double* a, const int* lda, double* b,
             const int* ldb, double* c, const int* ldc, double* d, const int* ldd, int* nu, int* rank, int* dinfz,
             int* nkror, int* nkrol, int* infz, int* kronr, int* kronl, double* af, const int* ldaf, double* bf,
             const int* ldbf, const double* tol, int* iwork, double* dwork, const int* ldwork, int* info,
             std::size_t equil_size);
void tg01hd_(const char* jobcon, const char* compq, const char* compz, const int* n, const int* m, const int* p,
             double* a, const int* lda, double* e, const int* lde, double* b, const int* ldb, double* c, const int* ldc,
             double* q, const int* ldq, double* z, const int* ldz, int* ncont, int* niucon, int* nrblck, int* rtau,
             const double* tol, int* iwork, double* dwork, int* info, std::size_t jobcon_size, std::size_t compq_size,
             std::size_t compz_size);
}

namespace hypocert::benchmarks {
namespace {

constexpr double slicot_tolerance = 0;

void require_accepted(const char* routine, int info) {
  if (info != 0) throw std::runtime_error(routine + (" refused argument " + std::to_string(-info)));
}

/// Fortran wants an array of at least one row.
double* with_a_row(Eigen::MatrixXd& matrix) {
  if (matrix.rows() == 0) matrix.setZero(1, matrix.cols());
  return matrix.data();
}

std::vector<Index> ascending(const std::vector<int>& list, int count) {
  std::vector<Index> sizes(list.begin(), list.begin() + count);
  std::ranges::sort(sizes);
  return sizes;
}

}  // namespace

KroneckerStructure slicot_zeros(DensePlant plant, bool standard, bool balance) {
  const int l = static_cast<int>(plant.A.rows());
  const int n = static_cast<int>(plant.A.cols());
  const int m = static_cast<int>(plant.B.cols());
  const int p = static_cast<int>(plant.C.rows());
  const int height = std::max(l, 1);
  const int outputs = std::max(p, 1);
  const int size = std::max(l + p, n + m) + 1;
  const int work_size = size * (size + 128);
  std::vector<double> work(work_size);
  std::vector<int> degrees(size), right(size), left(size), blocks(size), pivots(size);
  int finite = 0, rank = 0, infinite_zeros = 0, longest = 0, rights = 0, lefts = 0, count = 0, info = 0;
  const char* equil = balance ? "S" : "N";
  if (standard) {
    Eigen::MatrixXd AF(size, size), BF(size, size);
    ab08nd_(equil, &n, &m, &p, with_a_row(plant.A), &height, with_a_row(plant.B), &height, with_a_row(plant.C),
            &outputs, with_a_row(plant.D), &outputs, &finite, &rank, &longest, &rights, &lefts, degrees.data(),
            right.data(), left.data(), AF.data(), &size, BF.data(), &size, &slicot_tolerance, pivots.data(),
            work.data(), &work_size, &info, 1);
    // An infinite zero of degree i is a block of size i + 1. The rest of the rank of the transfer function has size 1.
    for (int i = 0; i < longest; ++i)
      count = static_cast<int>(std::fill_n(blocks.begin() + count, degrees[i], i + 2) - blocks.begin());
    while (count < rank) blocks[count++] = 1;
  } else {
    ag08bd_(equil, &l, &n, &m, &p, with_a_row(plant.A), &height, with_a_row(plant.E), &height, with_a_row(plant.B),
            &height, with_a_row(plant.C), &outputs, with_a_row(plant.D), &outputs, &finite, &rank, &infinite_zeros,
            &longest, &rights, &count, &lefts, degrees.data(), right.data(), blocks.data(), left.data(),
            &slicot_tolerance, pivots.data(), work.data(), &work_size, &info, 1);
  }
  require_accepted(standard ? "AB08ND" : "AG08BD", info);
  return {l + p, n + m, ascending(right, rights), ascending(left, lefts), ascending(blocks, count)};
}

SlicotReach slicot_reach(DensePlant plant) {
  const int n = static_cast<int>(plant.A.rows());
  const int m = static_cast<int>(plant.B.cols());
  const int no_outputs = 0;
  const int one = 1;
  std::vector<double> work(n + 2 * m), unused(n + 1);
  std::vector<int> stairs(n), pivots(m + 1);
  int reached = 0, infinite = 0, count = 0, info = 0;
  tg01hd_("C", "N", "N", &n, &m, &no_outputs, plant.A.data(), &n, plant.E.data(), &n, plant.B.data(), &n, unused.data(),
          &one, unused.data(), &one, unused.data(), &one, &reached, &infinite, &count, stairs.data(), &slicot_tolerance,
          pivots.data(), work.data(), &info, 1, 1, 1);
  require_accepted("TG01HD", info);
  return {reached, n - reached - infinite};
}

}  // namespace hypocert::benchmarks
