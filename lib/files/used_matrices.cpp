#include "files/used_matrices.hpp"

#include <algorithm>
#include <set>

#include "hypocert/files/named_matrices.hpp"

namespace hypocert {
namespace {

using Variable = MatrixFile::Variable;
/// Files and names.
using VariableKeys = std::set<std::pair<std::string, std::string>>;

/// The variables that are used, and the structs that hold them.
VariableKeys with_their_structs(const std::vector<UsedMatrix>& matrices) {
  VariableKeys keys;
  for (const UsedMatrix& matrix : matrices) {
    const auto& [file, name, place] = matrix.source;
    keys.emplace(file, name);
    for (auto dot = name.find('.'); dot != std::string::npos; dot = name.find('.', dot + 1)) {
      keys.emplace(file, name.substr(0, dot));
    }
  }
  return keys;
}

/// A struct of which nothing is used is named once, without its fields.
std::vector<Source> other_variables(const MatrixFile& file, const std::vector<UsedMatrix>& matrices) {
  const VariableKeys used = with_their_structs(matrices);
  VariableKeys listed;
  std::vector<Source> others;
  for (const Variable& variable : file.found()) {
    const std::string& name = variable.unnamed ? variable.name : variable.name_in_file;
    if (variable.is_note || used.contains({variable.source, variable.unnamed ? "" : name})) continue;
    const bool struct_listed = listed.contains({variable.source, name.substr(0, name.rfind('.'))});
    if (listed.emplace(variable.source, name).second && !struct_listed) {
      others.push_back({variable.source, name, variable.place});
    }
  }
  return others;
}

}  // namespace

Reading detail::describe_matrices(const Input& input, const MatrixFile& file, const NamedMatrices& used) {
  Reading reading{.text_read_as = input.options.as_double ? TextReadAs::doubles : TextReadAs::decimal,
                  .beyond_double = input.record->beyond_double};
  for (const auto& [role, matrix] : used) {
    if (std::ranges::count(reading.matrices, role, &UsedMatrix::role) > 0) continue;
    const Variable& variable = file.variable(role);
    const Source source{variable.source, variable.unnamed ? "" : variable.name_in_file,
                        variable.locate ? variable.locate(role) : variable.place};
    reading.matrices.push_back({role, matrix.rows(), matrix.cols(), source});
  }
  reading.passed_over = other_variables(file, reading.matrices);
  std::erase_if(reading.passed_over, [&](const Source& other) { return other.variable == input.options.parameter; });
  return reading;
}

Reading detail::describe_system(const Input& input, const MatrixFile& file, const System& system) {
  Reading reading = describe_matrices(input, file, named_matrices(system));
  reading.identity_E = !system.E && !system.M;
  return reading;
}

void detail::keep_reading(const Input& input, Reading reading, const std::string& beside) {
  const std::scoped_lock lock(input.record->mutex);
  input.record->readings[beside] = std::move(reading);
}

void note_used(const Input& input, const MatrixFile& file, const NamedMatrices& used) {
  detail::keep_reading(input, detail::describe_matrices(input, file, used));
}

Reading reading_of(const Input& input) {
  InputRecord& record = *input.record;
  Reading all{.beyond_double = record.beyond_double};
  if (record.as_double) all.text_read_as = record.as_typed ? TextReadAs::mixed : TextReadAs::doubles;
  const std::scoped_lock lock(record.mutex);
  for (const auto& [beside, part] : record.readings) {
    all.matrices.insert(all.matrices.end(), part.matrices.begin(), part.matrices.end());
    all.passed_over.insert(all.passed_over.end(), part.passed_over.begin(), part.passed_over.end());
    all.formed.insert(all.formed.end(), part.formed.begin(), part.formed.end());
    all.identity_E = all.identity_E || part.identity_E;
  }
  // One file may serve twice, so that one part uses or lists what another passes over.
  VariableKeys seen = with_their_structs(all.matrices);
  std::erase_if(all.passed_over, [&](const Source& other) { return !seen.emplace(other.file, other.variable).second; });
  return all;
}

}  // namespace hypocert
