#pragma once

// Products and eliminations of residues held in doubles.

#include <cstdint>
#include <vector>

#include "proof/modular/vector_code.hpp"

namespace hypocert::detail {

void blas_gemm(const Block& c, double sign, const Block& a, const Block& b);

/// Matrix arithmetic modulo a prime below 2^22.
class DenseKernel {
 public:
  /// Uses vectors of at most `vector_bits` bits. Large products go to `blas`, unless AVX-512 is allowed and there.
  DenseKernel(std::uint32_t prime, unsigned vector_bits, Gemm blas = blas_gemm)
      : p_(prime), code_(&vector_code(vector_bits)), blas_(blas) {}

  /// c += sign * a * b. A product left to BLAS is checked with a random vector (Freivalds), which a wrong one
  /// passes with probability 1/p; one that fails throws Undecided.
  void multiply_add(const Block& c, double sign, const Block& a, const Block& b);
  void scale(double* row, Index count, double factor) const;

  double centre(std::uint32_t x) const { return 2.0 * x > p_ ? x - p_ : x; }
  std::uint32_t lift(double x) const { return static_cast<std::uint32_t>(x < 0 ? x + p_ : x); }

 private:
  void reducing_gemm(Gemm gemm, const Block& c, double sign, const Block& a, const Block& b) const;
  void checked_gemm(const Block& c, double sign, const Block& a, const Block& b);
  std::vector<double> apply(const Block& a, const std::vector<double>& x) const;

  double p_;
  const VectorCode* code_;
  Gemm blas_;
  std::vector<double> probe_;
};

}  // namespace hypocert::detail
