#pragma once

// Products and eliminations of residues held in doubles.

#include <cstdint>
#include <vector>

#include "hypocert/scalar/traits.hpp"

namespace hypocert::detail {

/// A row-major block of residues held in doubles, each of size at most p/2 + 1.
struct Block {
  double* data;
  Index rows;
  Index cols;
  Index stride;

  double* row(Index i) const { return data + i * stride; }
  Block part(Index row, Index col, Index height, Index width) const {
    return {data + row * stride + col, height, width, stride};
  }
};

/// c += sign * a * b in floating point. With integers that stay below 2^53 a correct one never rounds.
using Gemm = void (*)(const Block& c, double sign, const Block& a, const Block& b);
void blas_gemm(const Block& c, double sign, const Block& a, const Block& b);

/// Matrix arithmetic modulo a prime below 2^22.
class DenseKernel {
 public:
  /// Without a `gemm`, products run on the project's own AVX-512 code where the processor has that, else on BLAS.
  explicit DenseKernel(std::uint32_t prime, Gemm gemm = nullptr) : p_(prime), gemm_(gemm) {}

  /// c += sign * a * b. A product left to BLAS or `gemm` is checked with a random vector (Freivalds), which a wrong one
  /// passes with probability 1/p; one that fails throws Undecided.
  void multiply_add(const Block& c, double sign, const Block& a, const Block& b);
  void scale(double* row, Index count, double factor) const;

  double centre(std::uint32_t x) const { return 2.0 * x > p_ ? x - p_ : x; }
  std::uint32_t lift(double x) const { return static_cast<std::uint32_t>(x < 0 ? x + p_ : x); }

 private:
  void checked_gemm(const Block& c, double sign, const Block& a, const Block& b);
  std::vector<double> apply(const Block& a, const std::vector<double>& x) const;

  double p_;
  Gemm gemm_;
  std::vector<double> probe_;
};

}  // namespace hypocert::detail
