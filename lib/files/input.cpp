#include "hypocert/files/input.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "files/pair_selection.hpp"
#include "files/used_matrices.hpp"
#include "files/variable_names.hpp"
#include "hypocert/files/named_matrices.hpp"

namespace hypocert {
namespace {

using Variable = MatrixFile::Variable;

MatrixFile open_part(const Input& input, const std::filesystem::path& path) {
  std::error_code unreadable;
  auto& streams = input.record->streams;
  if (streams.contains(path)) return streams.at(path);
  if (path != "-" && !std::filesystem::is_fifo(path, unreadable)) return open_matrix_file(path, input.options);
  return streams.emplace(path, open_matrix_file(path, input.options)).first->second;
}

bool holds_only_doubles(const ExactMatrix& matrix) {
  for (std::size_t k = 0; k < matrix.nonzeros(); ++k) {
    if (!matrix.real(k).is_double() || (!matrix.is_real() && !matrix.imag(k).is_double())) return false;
  }
  return true;
}

void record_reading(Variable& variable, const Input& input) {
  if (variable.is_exact) return;
  variable.decode = [decode = std::move(variable.decode), record = input.record](const std::string& name) {
    ExactMatrix matrix = decode(name);
    if (!holds_only_doubles(matrix)) record->beyond_double = true;
    return matrix;
  };
  if (!variable.decode_coefficients) return;
  variable.decode_coefficients = [decode = variable.decode_coefficients,
                                  record = input.record](const std::string& name) {
    std::vector<ExactMatrix> terms = decode(name);
    if (!std::ranges::all_of(terms, holds_only_doubles)) record->beyond_double = true;
    return terms;
  };
}

void reject_given(const Input& input, std::initializer_list<const char*> names, const char* cause) {
  for (const char* name : names) {
    if (input.matrices.contains(name)) throw InputError(fmt::format("--{} is given, but counts only {}", name, cause));
    if (input.variables.contains(name) && !input.variables.at(name).empty()) {
      throw InputError(fmt::format("--var names {}, which counts only {}", name, cause));
    }
  }
}

/// An option that picks from a family must not pass unseen where there is none.
void require_parameter(const ReadOptions& options, const std::vector<Variable>& variables, const std::string& source) {
  const auto has_parameter = [](const Variable& variable) { return !variable.parameter.empty(); };
  if ((!options.parameter && !options.value) || std::ranges::any_of(variables, has_parameter)) return;
  if (options.parameter) throw InputError(fmt::format("{}: there is no parameter {}", source, *options.parameter));
  throw InputError(source + ": there is no parameter for --value; name a variable of a script, as in --value k=3");
}

}  // namespace

MatrixFile open_input(const Input& input) {
  if (!input.file && input.matrices.empty()) {
    throw InputError("the input is missing: give a file, or a file for each matrix, as in --A a.json");
  }
  (input.options.as_double ? input.record->as_double : input.record->as_typed) = true;
  std::string source = "the input";
  std::vector<Variable> variables;
  std::vector<Variable> found;
  if (input.file) {
    const MatrixFile file = open_part(input, *input.file);
    found = file.variables();
    variables = detail::with_standard_names(file, input);
    if (input.matrices.empty()) source = file.source();
  }
  for (const auto& [name, key] : input.variables) {
    if (!input.file && !input.matrices.contains(name)) {
      throw InputError(fmt::format("--var {}={} has no file to look in; give INPUT or --{}", name, key, name));
    }
  }
  std::erase_if(variables, [&](const Variable& variable) { return input.matrices.contains(variable.name); });
  for (const auto& [name, path] : input.matrices) {
    const MatrixFile file = open_part(input, path);
    variables.push_back(detail::variable_for(file, name, input));
    for (const Variable& variable : file.variables()) found.push_back(variable.unnamed ? variables.back() : variable);
  }
  require_parameter(input.options, variables, source);
  for (Variable& variable : variables) record_reading(variable, input);
  return {source, std::move(variables), std::move(found)};
}

System read_system(const Input& input, std::optional<Form> form, Reading& reading) {
  const MatrixFile file = open_input(input);
  System system = select_system(file, form);
  reading = detail::describe_system(input, file, system);
  if (form) return system;
  if (!system.J) reject_given(input, {"J", "R", "Q"}, "in a system with both J and R");
  if (!file.holds("M") || !file.holds("D") || !file.holds("K")) {
    reject_given(input, {"M", "D", "K"}, "in a system with all of M, D and K");
  }
  return system;
}

System read_system(const Input& input, std::optional<Form> form) {
  Reading reading;
  System system = read_system(input, form, reading);
  detail::keep_reading(input, std::move(reading));
  return system;
}

Pair read_pair(const Input& input, PairKind kind) {
  const MatrixFile file = open_input(input);
  if (file.holds("A")) reject_given(input, {"J", "R", "Q"}, "where there is no A");
  const auto [pair, parts, transposed] = detail::pair_selection(file, kind);
  NamedMatrices used = named_matrices(parts);
  used.emplace_back(kind == PairKind::controllability ? "B" : "C", pair.ports);
  Reading reading = detail::describe_matrices(input, file, used);
  reading.matrices.back().transposed = transposed;
  reading.identity_E = !parts.E;
  detail::keep_reading(input, std::move(reading));
  return pair;
}

std::optional<std::string> sample_time_variable(const Input& input) {
  for (const Source& source : reading_of(input).passed_over) {
    const std::string field = source.variable.substr(source.variable.rfind('.') + 1);
    if (field != "Ts" && field != "dt") continue;
    const MatrixFile file = open_input(input);
    const auto variable = std::ranges::find(file.found(), source.variable, &Variable::name_in_file);
    try {
      if (variable == file.found().end() || !variable->decode(field).is_zero()) return source.variable;
    } catch (const InputError&) {
      continue;  // It is no number, as None is not.
    }
  }
  return std::nullopt;
}

ExactMatrix read_beside(const Input& input, const std::string& name, const std::filesystem::path& path,
                        bool as_column) {
  const MatrixFile file = open_input(input.beside(name, path));
  ExactMatrix matrix = file.read(name);
  const bool transposed = as_column && matrix.rows() == 1 && matrix.cols() != 1;
  if (transposed) matrix = matrix.transpose();
  Reading reading = detail::describe_matrices(input, file, {{name, matrix}});
  reading.matrices.back().transposed = transposed;
  detail::keep_reading(input, std::move(reading), name);
  return matrix;
}

}  // namespace hypocert
