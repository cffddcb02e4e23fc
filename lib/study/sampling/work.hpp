#pragma once

// Running, resuming and merging the items of a study.

#include "hypocert/study/merge.hpp"
#include "study/sampling/state_file.hpp"

namespace hypocert::detail {

/// A study as independent items. Every result passes through its record, and `absorb` does not depend on their order,
/// so threads, resuming and merging all give the same.
struct StudyWork {
  std::uint64_t items = 0;
  /// Called from several threads at once.
  std::function<Record(std::uint64_t item)> compute;
  RecordSink absorb;
};

/// Absorbs the items of one shard: those of its state file, and the rest once computed.
void run_work(const Record& plan, const StudyWork& work, const Execution& execution);

/// Absorbs every item from the state files of all shards.
void merge_work(const Record& plan, const StudyWork& work, const std::vector<std::filesystem::path>& states);

Sweep merge_sweep(const Record& plan, const std::vector<std::filesystem::path>& states);
RandomStudy merge_random(const Record& plan, const std::vector<std::filesystem::path>& states);

/// Holds OpenBLAS to one thread. More would compete with ours, and could sum in another order.
class SerialBlas {
 public:
  SerialBlas();
  SerialBlas(const SerialBlas&) = delete;
  SerialBlas& operator=(const SerialBlas&) = delete;
  ~SerialBlas();
};

}  // namespace hypocert::detail
