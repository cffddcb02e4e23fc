#include "scalar/allocation.hpp"

#include <dlfcn.h>

#include <cstdlib>
#include <new>

#include "scalar/flint.hpp"

extern "C" void* __gmp_default_allocate(std::size_t size);

namespace hypocert::detail {
namespace {

// GMP does not expect an allocation to throw. mpz_mul frees the block of its result and notes the new size before it
// allocates, so a failure leaves a number that claims a block of the failed size, but points to the block just freed
// or to a constant in the library. The ledger lets us recognise that number when its owner destroys it.
struct Ledger {
  std::ptrdiff_t bytes = 0;
  /// The block that was freed since the last allocation, if any.
  void* just_freed = nullptr;
  /// Of the last allocation that failed: its size, and `just_freed` at that time.
  std::size_t failed_size = 0;
  void* dangling = nullptr;
  bool needs_recovery = false;
};

thread_local Ledger ledger;

[[noreturn]] void fail_allocation(std::size_t size) {
  ledger.failed_size = size;
  ledger.dangling = std::exchange(ledger.just_freed, nullptr);
  ledger.needs_recovery = true;
  throw std::bad_alloc();
}

/// Whether the block is that of a number which a failed allocation left broken. It says so once.
bool is_broken_block(void* block, std::size_t size) {
  if (size != ledger.failed_size) return false;
  Dl_info library;
  if (block != ledger.dangling && dladdr(block, &library) == 0) return false;
  ledger.dangling = nullptr;
  return true;
}

void* allocate_for_gmp(std::size_t size) {
  void* block = std::malloc(size);
  if (block == nullptr) fail_allocation(size);
  ledger.just_freed = nullptr;
  ledger.bytes += static_cast<std::ptrdiff_t>(size);
  return block;
}

void* reallocate_for_gmp(void* block, std::size_t old_size, std::size_t size) {
  if (is_broken_block(block, old_size)) return allocate_for_gmp(size);
  ledger.just_freed = nullptr;
  void* moved = std::realloc(block, size);
  if (moved == nullptr) fail_allocation(size);
  ledger.bytes += static_cast<std::ptrdiff_t>(size) - static_cast<std::ptrdiff_t>(old_size);
  return moved;
}

void free_for_gmp(void* block, std::size_t size) {
  if (is_broken_block(block, size)) return;
  ledger.just_freed = block;
  ledger.bytes -= static_cast<std::ptrdiff_t>(size);
  std::free(block);
}

auto gmp_allocator() {
  void* (*allocate)(std::size_t) = nullptr;
  mp_get_memory_functions(&allocate, nullptr, nullptr);
  return allocate;
}

struct FlintFunctions {
  void* (*allocate)(std::size_t) = nullptr;
  void* (*allocate_zeros)(std::size_t, std::size_t) = nullptr;
  void* (*reallocate)(void*, std::size_t) = nullptr;
  void (*release)(void*) = nullptr;

  static FlintFunctions installed() {
    FlintFunctions found;
    __flint_get_memory_functions(&found.allocate, &found.allocate_zeros, &found.reallocate, &found.release);
    return found;
  }
  void install() const { __flint_set_memory_functions(allocate, allocate_zeros, reallocate, release); }
};

/// Written once, when the library is loaded.
constinit FlintFunctions flint_before;

void* allocated_for_flint(void* block) {
  if (block != nullptr) return block;
  ledger.needs_recovery = true;
  throw std::bad_alloc();
}

constexpr FlintFunctions throwing_for_flint{
    [](std::size_t size) { return allocated_for_flint(flint_before.allocate(size)); },
    [](std::size_t count, std::size_t size) { return allocated_for_flint(flint_before.allocate_zeros(count, size)); },
    [](void* block, std::size_t size) { return allocated_for_flint(flint_before.reallocate(block, size)); },
    [](void* block) { flint_before.release(block); }};

}  // namespace

ThrowingAllocation::ThrowingAllocation()
    : serves_gmp_(gmp_allocator() == __gmp_default_allocate), serves_flint_(flint_before.allocate == nullptr) {
  if (serves_gmp_) mp_set_memory_functions(allocate_for_gmp, reallocate_for_gmp, free_for_gmp);
  if (!serves_flint_) return;
  flint_before = FlintFunctions::installed();
  throwing_for_flint.install();
}

// A plug-in that is unloaded must leave no pointer to its code behind.
ThrowingAllocation::~ThrowingAllocation() {
  if (serves_gmp_ && gmp_allocator() == allocate_for_gmp) mp_set_memory_functions(nullptr, nullptr, nullptr);
  if (serves_flint_ && FlintFunctions::installed().allocate == throwing_for_flint.allocate) flint_before.install();
}

std::ptrdiff_t integer_bytes() { return ledger.bytes; }

void recover_from_exhaustion() {
  if (std::exchange(ledger.needs_recovery, false)) _fmpz_cleanup();
}

}  // namespace hypocert::detail
