#include "hypocert/io/matrix_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "io/error_place.hpp"

namespace hypocert {

MatrixFile::MatrixFile(std::string source, std::vector<Variable> variables)
    : source_(std::move(source)), variables_(std::move(variables)) {
  std::set<std::string> names;
  for (Variable& variable : variables_) {
    if (!names.insert(variable.name).second) {
      throw InputError(fmt::format("{}: the name {} appears twice", source_, variable.name));
    }
    if (variable.source.empty()) variable.source = source_;
  }
}

bool MatrixFile::holds(const std::string& name) const {
  return std::ranges::count(variables_, name, &Variable::name) > 0;
}

ExactMatrix MatrixFile::read(const std::string& name) const {
  const auto variable = std::ranges::find(variables_, name, &Variable::name);
  if (variable == variables_.end())
    throw InputError(fmt::format("{}: matrix {} is missing; {}", source_, name, contents()));
  return detail::with_place([&] { return variable->source; }, [&] { return variable->decode(name); });
}

std::string MatrixFile::contents() const {
  constexpr std::size_t most = 30;
  if (variables_.empty()) return "it holds nothing";
  std::string text = "it holds " + variables_.front().name;
  for (std::size_t k = 1; k < std::min(variables_.size(), most); ++k) text += ", " + variables_[k].name;
  return variables_.size() > most ? fmt::format("{} and {} more", text, variables_.size() - most) : text;
}

}  // namespace hypocert
