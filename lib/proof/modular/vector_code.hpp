#pragma once

// The inner loops of dense modular arithmetic, compiled for each width of vector.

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

/// Adding and subtracting this rounds a double below 2^51 to an integer.
inline constexpr double rounder = 0x1.8p52;

/// x - q p for an integer q near x / p. Both terms are integers below 2^53, so nothing rounds.
inline double centred(double x, double p) { return x - ((x * (1 / p) + rounder) - rounder) * p; }

/// The loops for one instruction set.
struct VectorCode {
  /// 512 for AVX-512, 256 for AVX2, and 128 for what the compiler may assume of every processor.
  unsigned bits;
  /// Each x becomes centred(x * factor, p).
  void (*reduce_row)(double* x, Index count, double factor, double p);
  double (*dot)(const double* x, const double* y, Index count);
  /// A product row by row, which is quick only if a is thin.
  Gemm thin_gemm;
  /// A product that beats BLAS; null if there is none.
  Gemm gemm;
};

/// The widest code that this processor runs, of at most `max_bits` bits or else the narrowest.
const VectorCode& vector_code(unsigned max_bits);

}  // namespace hypocert::detail
