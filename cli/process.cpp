#include "process.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <array>
#include <cstdint>
#include <cstdio>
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

// It allocates nothing, since it is asked while memory runs out.
double resident_bytes() {
  std::array<char, 128> text{};
  const int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  const bool known = file >= 0 && read(file, text.data(), text.size() - 1) > 0;
  if (file >= 0) close(file);
  long resident = 0;
  long of_files = 0;
  if (known && std::sscanf(text.data(), "%*s %ld %ld", &resident, &of_files) == 2) {
    return static_cast<double>((resident - of_files) * sysconf(_SC_PAGESIZE));
  }
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
  return static_cast<double>(usage.ru_maxrss);
#else
  return static_cast<double>(usage.ru_maxrss) * 1024;
#endif
}

bool blas_is_starved() {
  constexpr std::size_t buffer = std::size_t{129} << 20;
  void* probe = mmap(nullptr, buffer, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (probe == MAP_FAILED) return true;
  munmap(probe, buffer);
  return false;
}

void exit_if_capped(int status) {
  rlimit cap{};
  if (getrlimit(RLIMIT_AS, &cap) != 0 || cap.rlim_cur == RLIM_INFINITY) return;
  std::fflush(nullptr);
  std::_Exit(status);
}

}  // namespace hypocert::cli
