#include "study/sampling/work.hpp"

#include <fmt/format.h>

#include <mutex>
#include <thread>

#include "hypocert/detail/blas_threads.hpp"
#include "hypocert/detail/checkpoint.hpp"
#include "proof/cores.hpp"
#include "scalar/thread_caches.hpp"

namespace hypocert {
namespace detail {
namespace {

/// Hands out the missing items of a shard and collects their records.
class WorkQueue {
 public:
  WorkQueue(const Record& plan, const StudyWork& work, const Execution& execution)
      : work_(work), execution_(execution), done_(execution.shard, work.items) {
    if (execution.state) state_.emplace(*execution.state, plan, execution.shard, done_, work.absorb);
    next_ = done_.first_missing();
  }

  std::uint64_t missing() const { return done_.total() - done_.count(); }

  void drain() {
    const Watching watching(watch_);
    try {
      while (const auto item = take()) {
        const Record record = work_.compute(*item);
        // An item that the budget of the whole study cut short must stay missing, so that it is resumed.
        checkpoint();
        commit(*item, record);
      }
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (!error_) error_ = std::current_exception();
    }
  }

  void finish() {
    if (error_) std::rethrow_exception(error_);
    if (state_) state_->synchronise();
  }

 private:
  std::optional<std::uint64_t> take() {
    const std::lock_guard lock(mutex_);
    while (next_ < work_.items && done_.contains(next_)) next_ += execution_.shard.count;
    if (error_ || next_ >= work_.items) return std::nullopt;
    return std::exchange(next_, next_ + execution_.shard.count);
  }

  void commit(std::uint64_t item, const Record& record) {
    const std::lock_guard lock(mutex_);
    if (error_) return;
    try {
      if (state_) state_->append(item, record);
      done_.add(item);
      work_.absorb(item, record);
      if (execution_.progress) execution_.progress(done_.count(), done_.total());
    } catch (...) {
      error_ = std::current_exception();  // Under the lock, so that nothing is appended after a torn record.
    }
  }

  const StudyWork& work_;
  const Execution& execution_;
  const Watch* watch_ = Watching::current();
  DoneItems done_;
  std::optional<StateWriter> state_;
  std::uint64_t next_ = 0;
  std::mutex mutex_;
  std::exception_ptr error_;
};

void require_all_shards(const Record& plan, const std::vector<std::filesystem::path>& states) {
  const std::uint64_t count = StateReader(states.front()).shard().count;
  std::map<std::uint64_t, std::string> files;
  for (const auto& path : states) {
    const StateReader reader(path);
    const Shard shard = reader.shard();
    reader.require_plan(plan, states.front().string());
    if (shard.count != count) {
      reader.reject(fmt::format("is one of {} shards, but {} is one of {}", shard.count, states[0].string(), count));
    }
    if (!files.emplace(shard.number, path.string()).second) {
      reader.reject(fmt::format("shard {}/{} is given twice, first as {}", shard.number, count, files[shard.number]));
    }
  }
  for (std::uint64_t number = 1; number <= count; ++number) {
    if (files.contains(number)) continue;
    throw InputError(fmt::format("shard {}/{} is missing; {} of {} are given", number, count, files.size(), count));
  }
}

/// The thread count of OpenBLAS belongs to the process, so studies that overlap must share their hold on it.
struct BlasHold {
  std::mutex mutex;
  int holders = 0;
  int threads_before = 0;
};

BlasHold& blas_hold() {
  static BlasHold hold;
  return hold;
}

}  // namespace

SerialBlas::SerialBlas() {
  BlasHold& hold = blas_hold();
  const std::scoped_lock lock(hold.mutex);
  if (hold.holders++ > 0) return;
  hold.threads_before = blas_threads();
  set_blas_threads(1);
}

SerialBlas::~SerialBlas() {
  BlasHold& hold = blas_hold();
  const std::scoped_lock lock(hold.mutex);
  if (--hold.holders == 0) set_blas_threads(hold.threads_before);
}

void run_work(const Record& plan, const StudyWork& work, const Execution& execution) {
  const Shard shard = Shard::parse(fmt::format("{}/{}", execution.shard.number, execution.shard.count));
  if (shard.count > 1 && !execution.state) throw InputError("a shard needs a state file to leave its results in");
  WorkQueue queue(plan, work, execution);
  const std::uint64_t wanted = execution.threads > 0 ? execution.threads : usable_cores();
  const std::uint64_t threads = std::min(wanted, queue.missing());
  std::vector<std::thread> others;
  others.reserve(threads);
  try {
    while (others.size() + 1 < threads) {
      others.emplace_back([&queue] {
        free_caches_at_thread_exit();
        queue.drain();
      });
    }
  } catch (const std::exception&) {
    // There is no room for another thread, so those that started do it all.
  }
  queue.drain();
  for (std::thread& other : others) other.join();
  queue.finish();
}

void merge_work(const Record& plan, const StudyWork& work, const std::vector<std::filesystem::path>& states) {
  require_all_shards(plan, states);
  for (const auto& path : states) {
    StateReader reader(path);
    DoneItems done(reader.shard(), work.items);
    reader.read_records(done, work.absorb);
    if (done.count() == done.total()) continue;
    reader.reject(fmt::format("shard {}/{} is unfinished, with {} of {} items; run it again to resume",
                              reader.shard().number, reader.shard().count, done.count(), done.total()));
  }
}

}  // namespace detail

std::variant<Sweep, RandomStudy> merge_studies(const std::vector<std::filesystem::path>& states) {
  if (states.empty()) throw InputError("there are no state files to merge");
  const detail::StateReader first(states.front());
  try {
    if (first.plan().at("study") == "sweep") return detail::merge_sweep(first.plan(), states);
    return detail::merge_random(first.plan(), states);
  } catch (const detail::Record::exception&) {
    first.reject("line 2 is no plan of a study");
  }
}

}  // namespace hypocert
