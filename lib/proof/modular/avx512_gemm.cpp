#include "proof/modular/avx512_gemm.hpp"

#ifdef __x86_64__
#include <immintrin.h>

#include <algorithm>
#include <array>

namespace hypocert::detail {
namespace {

/// A tile of c is up to 6 rows of 4 vectors, which fills 24 of the 32 registers.
constexpr int tile_vectors = 4;
constexpr Index tile_cols = 8 * tile_vectors;
constexpr Index tile_rows = 6;

template <int Rows>
__attribute__((target("avx512f"))) void multiply_tile(const Block& c, double sign, const Block& a, const Block& b) {
  const std::uint64_t columns = (std::uint64_t{1} << c.cols) - 1;
  __mmask8 masks[tile_vectors];
  __m512d sums[Rows][tile_vectors];
#pragma GCC unroll 4
  for (int v = 0; v < tile_vectors; ++v) {
    masks[v] = static_cast<__mmask8>(columns >> (8 * v));
#pragma GCC unroll 6
    for (int i = 0; i < Rows; ++i) sums[i][v] = _mm512_setzero_pd();
  }
  for (Index k = 0; k < a.cols; ++k) {
    __m512d row[tile_vectors];
#pragma GCC unroll 4
    for (int v = 0; v < tile_vectors; ++v) row[v] = _mm512_maskz_loadu_pd(masks[v], b.row(k) + 8 * v);
#pragma GCC unroll 6
    for (int i = 0; i < Rows; ++i) {
      const __m512d factor = _mm512_set1_pd(a.row(i)[k]);
#pragma GCC unroll 4
      for (int v = 0; v < tile_vectors; ++v) sums[i][v] = _mm512_fmadd_pd(factor, row[v], sums[i][v]);
    }
  }
#pragma GCC unroll 6
  for (int i = 0; i < Rows; ++i) {
#pragma GCC unroll 4
    for (int v = 0; v < tile_vectors; ++v) {
      double* target = c.row(i) + 8 * v;
      const __m512d before = _mm512_maskz_loadu_pd(masks[v], target);
      _mm512_mask_storeu_pd(target, masks[v], _mm512_fmadd_pd(_mm512_set1_pd(sign), sums[i][v], before));
    }
  }
}

void multiply_panel(const Block& c, double sign, const Block& a, const Block& b) {
  constexpr std::array<Gemm, tile_rows> tiles{multiply_tile<1>, multiply_tile<2>, multiply_tile<3>,
                                              multiply_tile<4>, multiply_tile<5>, multiply_tile<6>};
  for (Index i = 0; i < c.rows; i += tile_rows) {
    const Index rows = std::min(tile_rows, c.rows - i);
    tiles[rows - 1](c.part(i, 0, rows, c.cols), sign, a.part(i, 0, rows, a.cols), b);
  }
}

}  // namespace

void avx512_gemm(const Block& c, double sign, const Block& a, const Block& b) {
  // With few rows, b is read once, in as many streams as the prefetcher follows. With many, each panel of it is
  // copied to stay in the first cache.
  constexpr Index packed_depth = 128;
  const bool pack = c.rows > 4 * tile_rows && a.cols > 16;
  const Index depth = pack ? packed_depth : 16;
  const Index band = pack ? 192 : std::max<Index>(c.rows > 4 * tile_rows ? tile_rows : c.rows, 1);
  alignas(64) std::array<double, packed_depth * tile_cols> packed;
  for (Index i = 0; i < c.rows; i += band) {
    const Index rows = std::min(band, c.rows - i);
    for (Index k = 0; k < a.cols; k += depth) {
      const Index terms = std::min(depth, a.cols - k);
      for (Index j = 0; j < c.cols; j += tile_cols) {
        Block panel = b.part(k, j, terms, std::min(tile_cols, c.cols - j));
        for (Index l = 0; pack && l < terms; ++l) std::copy_n(panel.row(l), panel.cols, &packed[l * tile_cols]);
        if (pack) panel = {packed.data(), terms, panel.cols, tile_cols};
        multiply_panel(c.part(i, j, rows, panel.cols), sign, a.part(i, k, rows, terms), panel);
      }
    }
  }
}

}  // namespace hypocert::detail
#endif
