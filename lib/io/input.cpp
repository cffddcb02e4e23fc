#include "hypocert/io/input.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace hypocert {
namespace {

using Variable = MatrixFile::Variable;

Variable variable_for(const MatrixFile& file, const std::string& name) {
  const auto& variables = file.variables();
  auto found = std::ranges::find(variables, name, &Variable::name);
  if (found == variables.end() && std::ranges::count_if(variables, &Variable::is_matrix) == 1) {
    found = std::ranges::find_if(variables, &Variable::is_matrix);
  }
  if (found == variables.end()) {
    throw InputError(fmt::format("{}: matrix {} is missing; {}", file.source(), name, file.contents()));
  }
  Variable variable = *found;
  variable.name = name;
  return variable;
}

void reject_given(const Input& input, std::initializer_list<const char*> names, const char* cause) {
  for (const char* name : names) {
    if (input.matrices.contains(name)) throw InputError(fmt::format("--{} is given, but counts only {}", name, cause));
  }
}

}  // namespace

MatrixFile open_input(const Input& input) {
  if (!input.file && input.matrices.empty()) {
    throw InputError("the input is missing: give a file, or a file for each matrix, as in --A a.json");
  }
  std::vector<Variable> variables;
  if (input.file) variables = open_matrix_file(*input.file).variables();
  std::erase_if(variables, [&](const Variable& variable) { return input.matrices.contains(variable.name); });
  for (const auto& [name, path] : input.matrices) variables.push_back(variable_for(open_matrix_file(path), name));
  return {input.matrices.empty() ? input.file->string() : "the input", std::move(variables)};
}

System read_system(const Input& input, std::optional<Form> form) {
  const MatrixFile file = open_input(input);
  System system = select_system(file, form);
  if (form) return system;
  if (!system.J) reject_given(input, {"J", "R", "Q"}, "in a system with both J and R");
  if (!file.holds("M") || !file.holds("D") || !file.holds("K")) {
    reject_given(input, {"M", "D", "K"}, "in a system with all of M, D and K");
  }
  return system;
}

Pair read_pair(const Input& input, PairKind kind) {
  const MatrixFile file = open_input(input);
  if (file.holds("A")) reject_given(input, {"J", "R", "Q"}, "where there is no A");
  return select_pair(file, kind);
}

}  // namespace hypocert
