#pragma once

#include <charconv>
#include <cmath>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "hypocert/error.hpp"

namespace hypocert::cli {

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
};

inline void assign(std::string& target, const std::string& text) { target = text; }

template <class Number>
requires std::is_arithmetic_v<Number>
void assign(Number& target, const std::string& text) {
  const char* end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, target);
  if (result.ec == std::errc::result_out_of_range) throw InputError("the value is out of range");
  if (result.ec != std::errc() || result.ptr != end || std::isnan(target)) {
    if constexpr (std::is_unsigned_v<Number>) throw InputError("expected a whole number, 0 or more");
    throw InputError(std::is_integral_v<Number> ? "expected a whole number" : "expected a number");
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
  std::function<Exit()> run{};
  std::vector<Argument> arguments{};
  std::vector<Command> subcommands{};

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
};

/// Parses the command line and runs the command it picks. Bad usage throws InputError.
Exit run_command_line(const Command& root, const std::string& version, int argc, const char* const* argv);

}  // namespace hypocert::cli
