#include "hypocert/files/family_file.hpp"

#include <map>

#include "files/entries/polynomial_entry.hpp"
#include "files/used_matrices.hpp"
#include "system/members.hpp"

namespace hypocert {
namespace {

using PowerTerms = std::vector<ExactMatrix>;

/// The file at a value of the parameter that no relation between its forms is likely to single out. Each matrix
/// that is read from it leaves its coefficients in `seen`.
MatrixFile at_any_value(const MatrixFile& file, std::map<std::string, PowerTerms>& seen) {
  std::vector<MatrixFile::Variable> variables = file.variables();
  for (MatrixFile::Variable& variable : variables) {
    if (!variable.decode_coefficients) continue;
    variable.decode = [&seen, decode = variable.decode_coefficients](const std::string& name) {
      return detail::value_at(seen[name] = decode(name), 1000003);
    };
  }
  return {file.source(), std::move(variables)};
}

}  // namespace

Family read_family(const Input& input, std::optional<Form> form) {
  if (input.options.value) return {.coefficients = {read_system(input, form)}};
  const MatrixFile file = open_input(input);
  Family family;
  for (const MatrixFile::Variable& variable : file.variables()) {
    if (variable.parameter.empty() || variable.parameter == family.parameter) continue;
    if (!family.parameter.empty())
      throw InputError("the files name two parameters, " + family.parameter + " and " + variable.parameter);
    family.parameter = variable.parameter;
  }
  std::map<std::string, PowerTerms> seen;
  const System chosen = select_system(at_any_value(file, seen), form);
  detail::keep_reading(input, detail::describe_system(input, file, chosen));
  std::size_t count = 1;
  for (const auto& named : seen) count = std::max(count, named.second.size());
  family.coefficients.resize(count);
  for (const auto& [name, member] : detail::system_members) {
    if (!(chosen.*member)) continue;
    PowerTerms terms = seen.contains(name) ? seen[name] : PowerTerms{*(chosen.*member)};
    terms.resize(count, ExactMatrix(terms[0].rows(), terms[0].cols()));
    for (std::size_t k = 0; k < count; ++k) family.coefficients[k].*member = terms[k];
  }
  return family;
}

}  // namespace hypocert
