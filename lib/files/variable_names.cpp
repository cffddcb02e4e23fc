#include "files/variable_names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "files/formats.hpp"
#include "files/formats/text_scan.hpp"

namespace hypocert::detail {
namespace {

using Variable = MatrixFile::Variable;

/// The square matrices come first.
constexpr std::string_view standard_names = "JAMREQDKBC";

const Variable* find_variable(const Variables& variables, std::string_view name) {
  const auto found = std::ranges::find(variables, name, &Variable::name);
  return found == variables.end() ? nullptr : &*found;
}

void erase_variable(Variables& variables, const std::string& name) {
  std::erase_if(variables, [&](const Variable& variable) { return variable.name == name; });
}

Variable renamed(Variable variable, std::string name) {
  variable.name = std::move(name);
  return variable;
}

Variable chosen_variable(const MatrixFile& file, const std::string& name, const std::string& key, const Input& input) {
  const Variable* found = input.struct_name ? find_variable(file.variables(), *input.struct_name + "." + key) : nullptr;
  if (found == nullptr) found = find_variable(file.variables(), key);
  if (found != nullptr) return renamed(*found, name);
  throw InputError(fmt::format("{}: the variable {} for {} is missing; {}", file.source(), key, name, file.contents()));
}

/// The one struct with a J, A or M in it, if the file has none outside structs.
std::optional<std::string> implied_struct(const MatrixFile& file) {
  std::set<std::string> structs;
  for (const Variable& variable : file.variables()) {
    const std::size_t dot = variable.name.rfind('.');
    if (!variable.is_matrix || !is_one_of(lower_case(variable.name.substr(dot + 1)), {"j", "a", "m"})) continue;
    if (dot != std::string::npos) {
      structs.insert(variable.name.substr(0, dot));
    } else if (variable.name != lower_case(variable.name)) {
      return {};
    }
  }
  if (structs.size() > 1) {
    throw InputError(fmt::format("{}: the structs {} each hold a system; pick one with --struct {}", file.source(),
                                 fmt::join(structs, ", "), *structs.begin()));
  }
  return structs.empty() ? std::nullopt : std::optional(*structs.begin());
}

/// The fields of a struct under their own names, and with `keep_others` the variables that they do not hide.
Variables fields_of(const MatrixFile& file, const std::string& owner, bool keep_others) {
  Variables fields;
  std::set<std::string> hidden{owner};
  for (const Variable& variable : file.variables()) {
    if (!variable.name.starts_with(owner + ".")) continue;
    fields.push_back(renamed(variable, variable.name.substr(owner.size() + 1)));
    hidden.insert({variable.name, fields.back().name});
  }
  if (fields.empty()) {
    throw InputError(fmt::format("{}: the struct {} is missing; {}", file.source(), owner, file.contents()));
  }
  for (const Variable& variable : file.variables()) {
    if (keep_others && !hidden.contains(variable.name)) fields.push_back(variable);
  }
  return fields;
}

/// Whether `variable` could be the matrix `name`. A workspace with J and R often has a scalar k or a vector e too.
bool fits_beside(const Variables& variables, const Variable& variable, char name) try {
  for (const char other : standard_names.substr(0, 4)) {
    const Variable* square = find_variable(variables, std::string(1, other));
    if (square == nullptr) continue;
    const ExactMatrix matrix = variable.decode(variable.name);
    if (name == 'B' || name == 'C') return true;
    return matrix.rows() == matrix.cols() && matrix.rows() == square->decode(square->name).rows();
  }
  return true;
} catch (const InputError&) {
  return true;  // Reading it reports the cause.
}

void raise_letter_case(Variables& variables, const Input& input) {
  const Variables original = variables;
  for (Variable& variable : variables) {
    if (variable.name.size() != 1 || !variable.is_matrix) continue;
    const char letter = variable.name[0];
    const std::string name(1, letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter);
    const bool taken = find_variable(original, name) != nullptr || input.variables.contains(name);
    if (!taken && contains(standard_names, name[0]) && fits_beside(original, variable, name[0])) variable.name = name;
  }
}

}  // namespace

Variables with_standard_names(const MatrixFile& file, const Input& input) {
  const auto chosen = [&](const char* name) { return input.variables.contains(name); };
  std::optional<std::string> owner = input.struct_name;
  if (!owner && !chosen("J") && !chosen("A") && !chosen("M")) owner = implied_struct(file);
  Variables variables = owner ? fields_of(file, *owner, !input.struct_name) : file.variables();
  Variables choices;
  for (const auto& [name, key] : input.variables) {
    if (input.matrices.contains(name)) continue;
    erase_variable(variables, name);
    if (key.empty()) continue;
    const bool is_field = owner && file.holds(*owner + "." + key);
    choices.push_back(chosen_variable(file, name, is_field ? *owner + "." + key : key, input));
    erase_variable(variables, key);
  }
  variables.insert(variables.end(), choices.begin(), choices.end());
  raise_letter_case(variables, input);
  return variables;
}

Variable variable_for(const MatrixFile& file, const std::string& name, const Input& input) {
  if (input.variables.contains(name)) return chosen_variable(file, name, input.variables.at(name), input);
  if (input.struct_name && file.holds(*input.struct_name + "." + name)) return chosen_variable(file, name, name, input);
  const auto field = [](const Variable& v) { return v.name.substr(v.name.rfind('.') + 1); };
  const std::initializer_list<std::function<bool(const Variable&)>> tests{
      [&](const Variable& v) { return v.name == name; }, [&](const Variable& v) { return field(v) == name; },
      [&](const Variable& v) { return v.is_matrix && lower_case(field(v)) == lower_case(name); },
      [](const Variable& v) { return v.is_matrix; }};
  for (const auto& test : tests) {
    const auto count = std::ranges::count_if(file.variables(), test);
    if (count == 1) return renamed(*std::ranges::find_if(file.variables(), test), name);
    if (count > 1) break;
  }
  throw InputError(fmt::format("{}: matrix {} is missing; {}; choose a variable with --var {}=NAME", file.source(),
                               name, file.contents(), name));
}

}  // namespace hypocert::detail
