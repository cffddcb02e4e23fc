#include <array>
#include <set>

#include "hypocert/error.hpp"
#include "report/reading_parts.hpp"

namespace hypocert {
namespace {

/// The members of the JSON object, each on a new line.
std::string reading_members(const Reading& reading) {
  std::string text = "\n  \"text_read_as\": " + detail::json_quoted(to_string(reading.text_read_as));
  if (reading.matrices.empty()) return text;
  if (!reading.formed.empty()) text += ",\n  \"formed\": " + detail::json_value(reading.formed);
  return fmt::format("{},\n  \"matrices\": {},\n  \"passed_over\": {}", text, detail::matrices_json(reading).text,
                     detail::passed_over_json(reading).text);
}

}  // namespace

detail::RawJson detail::matrices_json(const Reading& reading) {
  const auto or_null = [](const std::string& text) { return text.empty() ? std::nullopt : std::optional(text); };
  std::string text;
  for (const UsedMatrix& matrix : reading.matrices) {
    const RawJson source = json_line({{"file", matrix.source.file},
                                      {"variable", or_null(matrix.source.variable)},
                                      {"place", or_null(matrix.source.place)},
                                      {"transposed", matrix.transposed}});
    text += fmt::format("{}{}: {}", text.empty() ? "" : ", ", json_quoted(matrix.role),
                        json_line({{"rows", matrix.rows}, {"cols", matrix.cols}, {"source", source}}).text);
  }
  return {"{" + text + "}"};
}

detail::RawJson detail::passed_over_json(const Reading& reading) {
  std::vector<std::string> names;
  std::set<std::string> seen;
  for (const Source& source : reading.passed_over) {
    if (seen.insert(source.variable).second) names.push_back(source.variable);
  }
  return {json_value(names)};
}

std::string to_string(TextReadAs reading) {
  constexpr std::array names{"decimal", "double", "mixed"};
  return names.at(static_cast<std::size_t>(reading));
}

std::string to_json(const Reading& reading) { return "{" + reading_members(reading) + "\n}\n"; }

std::string with_reading(std::string_view answer, const Reading& reading) {
  if (!answer.starts_with('{')) throw InputError("the answer is no JSON object");
  const std::size_t next = answer.find_first_not_of(" \n", 1);
  const bool empty = next != std::string_view::npos && answer[next] == '}';
  return fmt::format("{{{}{}{}", reading_members(reading), empty ? "" : ",", answer.substr(1));
}

}  // namespace hypocert
