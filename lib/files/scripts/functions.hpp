#pragma once

// The functions and constants that scripts may use. A full name says where one is from: "matlab.eye", "julia.kron",
// "numpy.zeros", "python.len", or "method.copy" and "field.T", whose first argument is the object.

#include <map>
#include <optional>

#include "files/scripts/value.hpp"

namespace hypocert::detail::script {

struct Call {
  const Context& context;
  std::string name;
  std::vector<Value> arguments{};
  std::map<std::string_view, Value> keywords{};
  /// Whether it is Julia's f.(x).
  bool dotted = false;

  Arithmetic& work() const { return context.work; }
  /// The name without its module.
  std::string_view word() const { return std::string_view(name).substr(name.rfind('.') + 1); }
  bool is_from(std::string_view module) const { return name.starts_with(module); }
  /// An argument as a plain array, which a list becomes.
  Value array(std::size_t position) const;
  /// An argument that may be left out, or be given by a keyword, which this uses up.
  std::optional<Value> option(std::size_t position, std::string_view keyword = {});
  Index integer(std::size_t position, std::string_view keyword, Index otherwise);
};

struct Function {
  /// Full names, with spaces between them.
  std::string_view names;
  /// The number of arguments without a keyword.
  std::size_t least;
  std::size_t most;
  Value (*run)(Call&);
  /// Whether the result may lie in the memory of the first argument.
  bool shares = false;
};

/// Functions that make matrices of sizes, diagonals or blocks.
std::vector<Function> builder_functions();

/// Null if the name is not known. No known function changes an argument, given at most `most` and no `out`.
const Function* find_function(std::string_view name);

/// Throws InputError for a function or an argument that is not understood.
Value call_function(Call call);

/// A constant such as "julia.im", or a type such as "numpy.float64".
std::optional<Value> find_constant(const Context& context, std::string_view name);

}  // namespace hypocert::detail::script
