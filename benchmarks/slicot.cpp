#include "slicot.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

extern "C" void ab01nd_(const char* jobz, const int* n, const int* m, double* a, const int* lda, double* b,
                        const int* ldb, int* ncont, int* indcon, int* nblk, double* z, const int* ldz, double* tau,
                        const double* tol, int* iwork, double* dwork, const int* ldwork, int* info,
                        std::size_t jobz_size);

namespace hypocert::benchmarks {

std::vector<Eigen::Index> slicot_block_sizes(Eigen::MatrixXd& A, Eigen::MatrixXd& B, Eigen::MatrixXd* Z) {
  const int n = static_cast<int>(A.rows());
  const int m = static_cast<int>(B.cols());
  const int one = 1;
  const double default_tolerance = 0;
  // Far more than the least workspace, so that LAPACK may use blocked code.
  const int work_size = 128 * std::max(n, 3 * m);
  std::vector<double> work(work_size);
  std::vector<double> reflectors(n);
  std::vector<int> pivots(m);
  std::vector<int> sizes(n);
  double no_transformation = 0;
  int dimension = 0;
  int blocks = 0;
  int info = 0;
  if (Z != nullptr) Z->resize(n, n);
  ab01nd_(Z != nullptr ? "I" : "N", &n, &m, A.data(), &n, B.data(), &n, &dimension, &blocks, sizes.data(),
          Z != nullptr ? Z->data() : &no_transformation, Z != nullptr ? &n : &one, reflectors.data(),
          &default_tolerance, pivots.data(), work.data(), &work_size, &info, 1);
  if (info != 0) throw std::runtime_error("AB01ND refused argument " + std::to_string(-info));
  return {sizes.begin(), sizes.begin() + blocks};
}

}  // namespace hypocert::benchmarks
