#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "hypocert/report/version.hpp"
#include "report/reading_parts.hpp"

namespace hypocert {
namespace {

/// Names come from files. A line break in one could pass for a line of the answer, or end a comment of LaTeX.
std::string on_one_line(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' ' || c == 0x7F; }, '?');
  return text;
}

/// "B (3 x 1, variable sys.b, line 4, transposed)", without what goes without saying.
std::string used_matrix_text(const UsedMatrix& matrix) {
  const auto& [file, variable, place] = matrix.source;
  std::string text = fmt::format("{} ({} x {}", matrix.role, matrix.rows, matrix.cols);
  if (!variable.empty() && variable != matrix.role) text += ", variable " + variable;
  if (!place.empty()) text += ", " + place;
  return text + (matrix.transposed ? ", transposed)" : ")");
}

}  // namespace

std::string detail::text_reading_sentence(const Reading& reading) {
  if (reading.text_read_as == TextReadAs::mixed) {
    return "Text was read as the nearest doubles in the cases with as_double.";
  }
  if (reading.text_read_as == TextReadAs::doubles) return "Text was read as the nearest doubles (--as-double).";
  return reading.beyond_double ? "Text was read as typed; --as-double reads the nearest doubles." : "";
}

std::string detail::matrices_text(const Reading& reading) {
  const std::vector<UsedMatrix>& matrices = reading.matrices;
  std::string text;
  for (std::size_t k = 0; k < matrices.size(); ++k) {
    const std::string& file = matrices[k].source.file;
    const bool last = k + 1 == matrices.size();
    text += used_matrix_text(matrices[k]);
    text += !last && matrices[k + 1].source.file == file ? ", " : " from " + file + (last ? "" : "; ");
  }
  return on_one_line(reading.identity_E ? text + "; E = I, as none was given" : text);
}

std::string detail::passed_over_text(const Reading& reading) {
  constexpr std::size_t most = 12;
  std::vector<Source> shown = reading.passed_over;
  if (shown.size() > most) {
    // A name of one letter is the likeliest to have been meant as a matrix.
    std::stable_partition(shown.begin(), shown.end(), [](const Source& source) { return source.variable.size() == 1; });
    shown.resize(most);
  }
  std::vector<std::string> names;
  for (const Source& source : shown) {
    const auto from_there = [&](const UsedMatrix& matrix) { return matrix.source.file == source.file; };
    const bool only_file = std::ranges::all_of(reading.matrices, from_there);
    names.push_back(only_file ? source.variable : source.variable + " in " + source.file);
  }
  const std::size_t more = reading.passed_over.size() - shown.size();
  return on_one_line(fmt::format("{}{}", fmt::join(names, ", "), more > 0 ? fmt::format(" and {} more", more) : ""));
}

std::string to_text(const Reading& reading, std::string_view prefix) {
  std::string text;
  if (!reading.matrices.empty()) text += fmt::format("{}Matrices: {}.\n", prefix, detail::matrices_text(reading));
  for (const std::string& sentence : reading.formed) text += fmt::format("{}{}\n", prefix, sentence);
  if (!reading.passed_over.empty()) {
    text += fmt::format("{}Passed over: {}.\n", prefix, detail::passed_over_text(reading));
  }
  const std::string sentence = detail::text_reading_sentence(reading);
  return sentence.empty() ? text : fmt::format("{}{}{}\n", text, prefix, sentence);
}

std::string origin_text(const Reading& reading, std::string_view prefix) {
  std::string text = to_text(reading, prefix);
  if (!reading.matrices.empty() && detail::text_reading_sentence(reading).empty())
    text += fmt::format("{}No number was rounded when it was read.\n", prefix);
  if (!reading.command.empty()) text += fmt::format("{}Command: {}\n", prefix, on_one_line(reading.command));
  return text + fmt::format("{}Written by hypocert {}.\n", prefix, version());
}

}  // namespace hypocert
