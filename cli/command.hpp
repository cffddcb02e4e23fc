#pragma once

// Commands and their arguments, as plain data.

#include <charconv>
#include <concepts>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "files.hpp"
#include "hypocert/error.hpp"

namespace hypocert {
struct Budget;
struct Execution;
}  // namespace hypocert

namespace hypocert::cli {

class Session;

enum class Exit { done = 0, refuted = 1, bad_input = 2, undecided = 3 };

/// A flag, an option or a positional argument.
struct Argument {
  /// "--seed" or "-o,--output"; a name without dashes is positional.
  std::string name;
  /// What the help calls the value; empty for a flag.
  std::string value_name;
  std::string help;
  /// Takes each value given. It throws InputError with the cause to refuse one.
  std::function<void(const std::string&)> set;
  bool required = false;
  bool repeats = false;
  /// Whether its value is written to. Any other value that is called FILE counts as an input.
  bool writes = false;
};

/// What a whole command may spend; an empty part has no limit.
struct Limits {
  std::optional<double> seconds{};
  std::optional<std::size_t> megabytes{};
  /// For one item of many, such as a case or a sample.
  std::optional<double> seconds_each{};
  /// For BLAS.
  std::optional<int> threads{};
};

inline void assign(std::string& target, const std::string& text) { target = text; }

/// Takes what std::from_chars would, which libc++ offers for integers only.
void assign(double& target, const std::string& text);

template <std::integral Number>
void assign(Number& target, const std::string& text) {
  const char* end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, target);
  if (result.ec == std::errc::result_out_of_range) throw InputError("the value is out of range");
  if (result.ec != std::errc() || result.ptr != end) {
    throw InputError(std::is_unsigned_v<Number> ? "expected a whole number, 0 or more" : "expected a whole number");
  }
}

template <class T>
void assign(std::optional<T>& target, const std::string& text) {
  assign(target.emplace(), text);
}

template <class T>
void assign(std::vector<T>& target, const std::string& text) {
  assign(target.emplace_back(), text);
}

/// A command, as plain data, so that only command_line.cpp has to compile CLI11.
/// The variables that arguments are bound to must live as long as it does: let `run` own them.
struct Command {
  std::string name;
  std::string summary;
  std::string example;
  /// Empty for a command that only groups subcommands.
  std::function<Exit(Session&)> run{};
  std::vector<Argument> arguments{};
  std::vector<Command> subcommands{};
  std::shared_ptr<Limits> limits = std::make_shared<Limits>();
  /// The JSON of a result that says nothing, whose keys an answer keeps if the limits cut it short.
  std::function<std::string()> empty_answer{};
  /// Whether standard output may carry matrices, and so no summary.
  bool prints_data = false;
  /// Corrects the files that the arguments name, before they are held against each other.
  std::function<void(Files&)> amend_files{};
  /// The parts of its request that a session completes, where it has them.
  Input* input = nullptr;
  Budget* budget = nullptr;
  Execution* execution = nullptr;
  /// Whether the session adds to the answer which matrices of `input` it is about.
  bool states_reading = false;

  void flag(std::string flag_name, bool& target, std::string help) {
    arguments.push_back({std::move(flag_name), "", std::move(help), [&target](const std::string&) { target = true; }});
  }

  /// Binds an option or positional to a string or a number, an optional of one, or a vector, which takes several.
  template <class T>
  Argument& option(std::string option_name, std::string value_name, T& target, std::string help) {
    arguments.push_back({std::move(option_name), std::move(value_name), std::move(help),
                         [&target](const std::string& text) { assign(target, text); }});
    arguments.back().repeats = requires { target.emplace_back(); };
    return arguments.back();
  }

  /// An option for a file that the command writes.
  void output(std::string option_name, std::optional<std::string>& path, std::string help) {
    option(std::move(option_name), "FILE", path, std::move(help)).writes = true;
  }
};

/// A command whose arguments are set.
struct Invocation {
  /// Null if the words asked for help or the version, which is then printed.
  const Command* command = nullptr;
  bool json = false;
  /// The words as a shell takes them, without the options that change nothing in the result, such as the outputs.
  std::string line{};
};

/// Invocation::line, for the words after the name of the tool.
std::string reported_line(const Command& chosen, const std::vector<std::string>& words);

/// Picks a command by the words after the name of the tool. Bad usage throws InputError.
Invocation parse_command_line(const Command& root, const std::vector<std::string>& words);

}  // namespace hypocert::cli
