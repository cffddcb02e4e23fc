#pragma once

// How a study runs: threads, shards and its state file.

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string_view>

#include "hypocert/files/reading.hpp"

namespace hypocert {

/// Part `number` of `count`, from 1. It takes every count-th item of a study.
struct Shard {
  static constexpr std::uint64_t max_count = 100'000;
  std::uint64_t number = 1;
  std::uint64_t count = 1;

  /// From "3/8". Throws InputError for other text.
  static Shard parse(std::string_view text);
  friend bool operator==(const Shard&, const Shard&) = default;
};

/// How a long study is carried out. None of this changes the result of the whole.
/// While a study runs, OpenBLAS is held to one thread in the whole process.
struct Execution {
  /// 0 for one a core that the process may use.
  unsigned threads = 0;
  /// Each finished item is appended to this file, and those already in it are not computed again.
  /// The file of another study or shard is refused and left as it is.
  std::optional<std::filesystem::path> state{};
  /// One of several needs a state file. Its result covers only its own items; see merge_studies.
  Shard shard{};
  /// Called after each item, from any thread but never from two at once. An exception stops the study.
  std::function<void(std::uint64_t done, std::uint64_t total)> progress{};
  /// Where the input came from, as reading_of tells it. The result and the state file keep it for the reports.
  std::optional<Reading> reading{};
};

}  // namespace hypocert
