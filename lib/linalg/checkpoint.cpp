#include "hypocert/detail/checkpoint.hpp"

#include <utility>

namespace hypocert::detail {
namespace {

// Set only for the life of a Watching, so nothing is kept between calls or shared between threads.
thread_local const Watch* thread_watch = nullptr;

}  // namespace

Watching::Watching(const Watch* watch) : before_(std::exchange(thread_watch, watch)) {}

Watching::~Watching() { thread_watch = before_; }

const Watch* Watching::current() { return thread_watch; }

void checkpoint() {
  if (thread_watch != nullptr) thread_watch->check_time();
}

void expect_memory(double bytes) {
  if (thread_watch != nullptr) thread_watch->check_memory(bytes);
}

}  // namespace hypocert::detail
