#pragma once

// A parallel loop.

#include <algorithm>
#include <atomic>
#include <future>
#include <system_error>
#include <vector>

#include "scalar/thread_caches.hpp"

namespace hypocert::detail {

/// Calls job(k) for k = 0, ..., count - 1 on up to `threads` threads, the caller's among them. An exception stops the
/// rest and is thrown again here.
template <class Job>
void in_parallel(std::size_t count, unsigned threads, const Job& job) {
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    free_caches_at_thread_exit();
    try {
      for (std::size_t k = next++; k < count; k = next++) job(k);
    } catch (...) {
      next = count;
      throw;
    }
  };
  std::vector<std::future<void>> helpers;
  try {
    while (helpers.size() + 1 < std::min<std::size_t>(threads, count))
      helpers.push_back(std::async(std::launch::async, work));
  } catch (const std::system_error&) {
    // There is no room for another thread, so those that started do it all.
  }
  work();
  for (auto& helper : helpers) helper.get();
}

}  // namespace hypocert::detail
