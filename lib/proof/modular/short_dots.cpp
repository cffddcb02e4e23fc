#include "proof/modular/short_dots.hpp"

#include <algorithm>
#include <array>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace hypocert::detail {
namespace {

void plain_dots(const ShortRows& a, const ShortRows& b, Index length, std::int32_t* sums) {
  for (Index j = 0; j < b.rows; ++j) {
    for (Index i = 0; i < a.rows; ++i) {
      std::int32_t sum = 0;
      // An inner loop of fixed length is one that compilers turn into vector code.
      for (Index k = 0; k < length; k += short_lanes) {
        for (Index l = 0; l < short_lanes; ++l) sum += a.row(i)[k + l] * b.row(j)[k + l];
      }
      sums[i * b.rows + j] = sum;
    }
  }
}

#ifdef __x86_64__
/// Stores the sum of the lanes of each of four vectors.
[[gnu::target("avx2")]] inline void store_totals(std::int32_t* totals, __m256i a, __m256i b, __m256i c, __m256i d) {
  const __m256i halves = _mm256_hadd_epi32(_mm256_hadd_epi32(a, b), _mm256_hadd_epi32(c, d));
  _mm_storeu_si128(reinterpret_cast<__m128i*>(totals),
                   _mm_add_epi32(_mm256_castsi256_si128(halves), _mm256_extracti128_si256(halves, 1)));
}

template <int Rows>
[[gnu::target("avx2")]] void avx2_rows(const ShortRows& a, const ShortRows& b, Index length, std::int32_t* sums) {
  for (Index j = 0; j < b.rows; j += short_tile) {
    __m256i parts[Rows][short_tile] = {};
    for (Index k = 0; k < length; k += 16) {
#pragma GCC unroll 4
      for (int c = 0; c < short_tile; ++c) {
        const __m256i y = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(b.row(j + c) + k));
#pragma GCC unroll 2
        for (int i = 0; i < Rows; ++i) {
          const __m256i x = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(a.row(i) + k));
          parts[i][c] = _mm256_add_epi32(parts[i][c], _mm256_madd_epi16(x, y));
        }
      }
    }
#pragma GCC unroll 2
    for (int i = 0; i < Rows; ++i)
      store_totals(sums + i * b.rows + j, parts[i][0], parts[i][1], parts[i][2], parts[i][3]);
  }
}

/// Sixteen registers hold the sums of two rows.
void avx2_dots(const ShortRows& a, const ShortRows& b, Index length, std::int32_t* sums) {
  for (Index i = 0; i < a.rows; i += 2) {
    (i + 1 < a.rows ? avx2_rows<2> : avx2_rows<1>)({a.row(i), 0, a.stride}, b, length, sums + i * b.rows);
  }
}

[[gnu::target("avx512f")]] inline __m256i folded(__m512i x) {
  return _mm256_add_epi32(_mm512_maskz_extracti64x4_epi64(0xF, x, 0), _mm512_maskz_extracti64x4_epi64(0xF, x, 1));
}

template <int Rows>
[[gnu::target("avx512f,avx512vnni")]] void vnni_rows(const ShortRows& a, const ShortRows& b, Index length,
                                                     std::int32_t* sums) {
  for (Index j = 0; j < b.rows; j += short_tile) {
    __m512i parts[Rows][short_tile] = {};
    for (Index k = 0; k < length; k += 32) {
#pragma GCC unroll 4
      for (int c = 0; c < short_tile; ++c) {
        const __m512i y = _mm512_loadu_si512(b.row(j + c) + k);
#pragma GCC unroll 4
        for (int i = 0; i < Rows; ++i)
          parts[i][c] = _mm512_dpwssd_epi32(parts[i][c], _mm512_loadu_si512(a.row(i) + k), y);
      }
    }
#pragma GCC unroll 4
    for (int i = 0; i < Rows; ++i) {
      store_totals(sums + i * b.rows + j, folded(parts[i][0]), folded(parts[i][1]), folded(parts[i][2]),
                   folded(parts[i][3]));
    }
  }
}

void vnni_dots(const ShortRows& a, const ShortRows& b, Index length, std::int32_t* sums) {
  constexpr std::array<ShortDots, short_tile> by_rows{vnni_rows<1>, vnni_rows<2>, vnni_rows<3>, vnni_rows<4>};
  by_rows[a.rows - 1](a, b, length, sums);
}
#endif

}  // namespace

ShortDots short_dots([[maybe_unused]] unsigned max_bits) {
#ifdef __x86_64__
  if (max_bits >= 512 && __builtin_cpu_supports("avx512vnni")) return vnni_dots;
  if (max_bits >= 256 && __builtin_cpu_supports("avx2")) return avx2_dots;
#endif
  return plain_dots;
}

}  // namespace hypocert::detail
