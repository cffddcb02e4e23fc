#pragma once

// Where a command sends its answer: to a terminal, or to a caller in the same process.

#include <string>
#include <utility>
#include <vector>

#include "command.hpp"
#include "hypocert/report/summaries.hpp"

namespace hypocert::cli {

/// The forms of one answer. A session makes only those that it needs.
struct Answer {
  std::function<std::string()> json;
  std::function<std::string()> text;
  /// Set only where --latex asks for it.
  std::function<std::string()> latex{};
  /// As SVG, where the answer has one.
  std::function<std::string()> plot{};
};

/// to_json(result) and to_text(result, details...). It refers to its arguments.
template <class Result, class... Details>
Answer answer_of(const Result& result, const Details&... details) {
  return {[&] { return to_json(result); }, [&] { return to_text(result, details...); }};
}

class Session {
 public:
  explicit Session(const Invocation& invocation) : command_(*invocation.command), line_(invocation.line) {}
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  virtual ~Session() = default;

  /// Says that the work is over, so that no limit cuts a file or an answer short. All that writes calls it first.
  virtual void begin_answer() = 0;
  /// Takes the start of the text of the answer while the work goes on. Empty if nobody watches.
  virtual std::function<void(const std::string&)> early_text() { return {}; }
  /// The product of a command that writes matrices to no file.
  virtual void data(const std::string& bytes) = 0;
  /// Lines that are no part of the answer.
  virtual void warn(const std::string& lines) = 0;
  /// Says that one more of many items is done. Any thread may call it, one at a time.
  virtual void advance(std::uint64_t done, std::uint64_t total) = 0;
  virtual void make_folder(const std::filesystem::path& folder);

  const std::string& line() const { return line_; }
  /// What was read of an input, and by which command line.
  Reading reading(const Input& input) const;

  void answer(const Answer& answer);
  /// Writes each path with its content.
  void write_files(const std::vector<std::pair<std::string, std::string>>& files);

  /// The option that would help against the reason of an undecided answer, as "raise --time-limit".
  Advice advice() const;
  /// The same, with the present value of the limit.
  Advice advice_within(const Budget& budget) const;

  /// The answer of a command that got nowhere: nothing in it is more than the trivial bounds.
  std::string undecided_answer(bool json, const std::string& reason) const;

 protected:
  const Command& command() const { return command_; }
  /// Runs the command, which the library stops at its limits wherever it can. May throw Undecided.
  Exit run_command(std::function<bool()> cancelled = {});

  /// Gets an answer that says which matrices it is about.
  virtual void deliver(const Answer& answer) = 0;
  virtual void write_file(const std::string& path, const std::string& content);

 private:
  const Command& command_;
  std::string line_;
};

inline constexpr const char* out_of_memory = "the machine ran out of memory";

}  // namespace hypocert::cli
