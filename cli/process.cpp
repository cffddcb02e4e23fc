#include "process.hpp"

#include <cblas.h>
#include <fmt/core.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

#include <cstdint>
#include <cstdlib>

namespace hypocert::cli {

void tune_memory() {
#ifdef __GLIBC__
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  constexpr std::size_t reserve = std::size_t{1} << 30;
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
  // The heap keeps the advice after the untouched block is freed. Small runs stay in its first pages.
  char* block = static_cast<char*>(std::malloc(reserve));
  if (block == nullptr) return;
  madvise(block + 2 * huge_page - reinterpret_cast<std::uintptr_t>(block) % huge_page, reserve - 2 * huge_page,
          MADV_HUGEPAGE);
  std::free(block);
#endif
}

void set_blas_threads(int threads) { openblas_set_num_threads(threads); }

std::function<void(const std::string&, double)> terminal_progress() {
  if (isatty(STDERR_FILENO) == 0) return {};
  return [](const std::string& work, double seconds) {
    if (seconds > 1) fmt::print(stderr, "\r\033[K{}", work.empty() ? "" : fmt::format("{:.0f} s: {}", seconds, work));
  };
}

}  // namespace hypocert::cli
