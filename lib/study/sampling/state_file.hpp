#pragma once

// A study is a plan and a record for each of its items. Its state file has these lines:
//
//     hypocert-study VERSION I/N
//     CHECKSUM PLAN
//     CHECKSUM [ITEM, RECORD]      in the order in which they finished
//
// A plan may have the key "reading". Plans that differ in that alone, as when the input was moved, are of one study.

#include <chrono>
#include <cstdio>
#include <fstream>
#include <memory>
#include <nlohmann/json.hpp>
#include <set>

#include "hypocert/study/execution.hpp"

namespace hypocert::detail {

using Record = nlohmann::json;
using RecordSink = std::function<void(std::uint64_t item, const Record& record)>;

/// The finished items of a shard. They finish nearly in order, so it stores only those past the first gap.
class DoneItems {
 public:
  DoneItems(Shard shard, std::uint64_t items) : shard_(shard), items_(items), gap_(shard.number - 1) {}

  bool contains(std::uint64_t item) const { return item < gap_ || later_.contains(item); }
  /// Throws InputError for an item that is already there, or is not of this shard.
  void add(std::uint64_t item);
  std::uint64_t first_missing() const { return gap_; }
  std::uint64_t count() const { return gap_ / shard_.count + later_.size(); }
  std::uint64_t total() const { return (items_ + shard_.count - shard_.number) / shard_.count; }

 private:
  Shard shard_;
  std::uint64_t items_;
  std::uint64_t gap_;
  std::set<std::uint64_t> later_;
};

/// Its errors name the file.
class StateReader {
 public:
  explicit StateReader(const std::filesystem::path& path);

  Shard shard() const { return shard_; }
  const Record& plan() const { return plan_; }
  /// Throws InputError, naming the first setting that differs.
  void require_plan(const Record& plan, const std::string& owner) const;
  /// Passes on every whole record, and returns the length of the file without a torn last one.
  std::uintmax_t read_records(DoneItems& done, const RecordSink& sink);
  [[noreturn]] void reject(const std::string& cause) const;

 private:
  std::filesystem::path path_;
  std::ifstream in_;
  Shard shard_;
  Record plan_;
};

/// Holds the only right to append to a state file.
class StateWriter {
 public:
  /// Starts the file, or passes on the records that it holds.
  StateWriter(const std::filesystem::path& path, const Record& plan, Shard shard, DoneItems& done,
              const RecordSink& sink);

  void append(std::uint64_t item, const Record& record);
  /// Waits for the disk. Appending does so too, every few seconds.
  void synchronise();

 private:
  struct Close {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  void write(const std::string& text);
  void require(bool success) const;

  std::filesystem::path path_;
  std::unique_ptr<std::FILE, Close> file_;
  std::chrono::steady_clock::time_point synchronised_ = std::chrono::steady_clock::now();
};

}  // namespace hypocert::detail
