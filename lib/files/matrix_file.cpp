#include "hypocert/files/matrix_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "files/error_place.hpp"

namespace hypocert {

MatrixFile::MatrixFile(std::string source, std::vector<Variable> variables)
    : MatrixFile(std::move(source), std::move(variables), {}) {}

MatrixFile::MatrixFile(std::string source, std::vector<Variable> variables, std::vector<Variable> found)
    : source_(std::move(source)), variables_(std::move(variables)), found_(std::move(found)) {
  std::set<std::string> names;
  for (Variable& variable : variables_) {
    if (!names.insert(variable.name).second) {
      throw InputError(fmt::format("{}: the name {} appears twice", source_, variable.name));
    }
    if (variable.source.empty()) variable.source = source_;
    if (variable.name_in_file.empty()) variable.name_in_file = variable.name;
  }
}

bool MatrixFile::holds(const std::string& name) const {
  return std::ranges::count(variables_, name, &Variable::name) > 0;
}

const MatrixFile::Variable& MatrixFile::variable(const std::string& name) const {
  const auto variable = std::ranges::find(variables_, name, &Variable::name);
  if (variable == variables_.end())
    throw InputError(fmt::format("{}: matrix {} is missing; {}", source_, name, contents()));
  return *variable;
}

ExactMatrix MatrixFile::read(const std::string& name) const {
  const Variable& stored = variable(name);
  return detail::with_place([&] { return stored.source; }, [&] { return stored.decode(name); });
}

std::string MatrixFile::contents() const {
  constexpr std::size_t most = 30;
  if (variables_.empty()) return "it holds nothing";
  std::string text = "it holds " + variables_.front().name;
  for (std::size_t k = 1; k < std::min(variables_.size(), most); ++k) text += ", " + variables_[k].name;
  return variables_.size() > most ? fmt::format("{} and {} more", text, variables_.size() - most) : text;
}

}  // namespace hypocert
