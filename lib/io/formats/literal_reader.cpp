// Assignments of matrices as MATLAB, Python, Julia and Mathematica write them. Nothing is run.

#include <fmt/core.h>

#include <array>

#include "io/formats.hpp"
#include "io/formats/literal_matrix.hpp"
#include "io/formats/text_scan.hpp"

namespace hypocert::detail {
namespace {

/// The length of the comment at the front of `rest`; 0 if there is none.
std::size_t comment_length(std::string_view rest) {
  if (!contains("%#(\"'", rest[0])) return 0;
  constexpr std::array<std::pair<std::string_view, std::string_view>, 6> blocks{
      {{"%{\n", "%}"}, {"#{\n", "#}"}, {"(*", "*)"}, {"#=", "=#"}, {R"(""")", R"(""")"}, {"'''", "'''"}}};
  for (const auto& [open, close] : blocks) {
    // A rule of "#====" opens no block.
    if (!rest.starts_with(open) || rest.starts_with("#==")) continue;
    const std::size_t end = rest.find(close, open.size());
    return end == std::string_view::npos ? rest.size() : end + close.size();
  }
  return rest[0] == '%' || rest[0] == '#' ? take_line(rest).size() : 0;
}

/// The length of a mark that joins the next line to this one, up to the line break; 0 if there is none.
std::size_t continuation_length(std::string_view rest) {
  if (rest.starts_with("\\\n")) return 1;
  if (!rest.starts_with("...")) return 0;
  std::string_view after = rest.substr(3);
  take_while(after, [](char c) { return c == ' ' || c == '\t'; });
  return after.starts_with('\n') || after.starts_with('%') ? take_line(rest).size() : 0;
}

/// The length of a prompt such as Out[3]= at the front of `rest`; 0 if there is none.
std::size_t prompt_length(std::string_view rest) {
  if (!rest.starts_with("Out[")) return 0;
  const std::size_t end = std::min(rest.find_first_not_of("0123456789", 4), rest.size());
  return rest.substr(end).starts_with("]=") ? end + 2 : 0;
}

/// The length of the text up to the closing quote, if `before` ends by opening a string after an equals sign.
std::size_t string_length(std::string_view before, std::string_view rest) {
  if (!before.ends_with('"') && !before.ends_with('\'')) return 0;
  const std::string_view opening = before.substr(0, before.size() - 1);
  if (!opening.ends_with('=') && !opening.ends_with("= ")) return 0;
  const std::size_t end = rest.find_first_of(std::string{before.back(), '\n'});
  return end != std::string_view::npos && rest[end] != '\n' ? end : 0;
}

/// The text with spaces for comments, prompts, strings and continuation marks, so that all else keeps its line.
std::string without_comments(std::string_view text) {
  std::string code(text);
  bool line_has_code = false;
  for (std::size_t k = 0; k < text.size();) {
    // Dots on a line of their own are NumPy's mark for rows that it left out.
    const std::size_t joined = line_has_code ? continuation_length(text.substr(k)) : 0;
    const std::size_t other =
        line_has_code ? string_length(text.substr(0, k), text.substr(k)) : prompt_length(text.substr(k));
    const std::size_t end = k + (other > 0 ? other : joined > 0 ? joined : comment_length(text.substr(k)));
    if (end == k) {
      line_has_code = text[k] != '\n' && (line_has_code || !is_space(text[k]));
      ++k;
      continue;
    }
    for (; k < end; ++k) code[k] = text[k] == '\n' ? continued_line : ' ';
    if (other == 0 && joined > 0 && k < text.size()) code[k] = continued_line;
  }
  return code;
}

void require_balanced(std::string_view code) {
  constexpr std::size_t most = 100;
  std::vector<std::size_t> open;
  for (std::size_t k = 0; k < code.size(); ++k) {
    if (contains("([{", code[k])) open.push_back(k);
    if (open.size() > most) throw LimitError(fmt::format("the brackets nest past the limit of {} levels", most));
    const std::size_t kind = std::string_view(")]}").find(code[k]);
    if (kind == std::string_view::npos) continue;
    if (open.empty() || code[open.back()] != "([{"[kind]) {
      reject_at(code, code.substr(k), fmt::format("the bracket {} has no partner", code[k]));
    }
    open.pop_back();
  }
  if (!open.empty()) reject_at(code, code.substr(open.back()), "a bracket is not closed; the file may be cut short");
}

struct Assignment {
  /// Empty if the statement is no assignment; `value` is then all of it.
  std::string_view name;
  std::string_view value;
};

Assignment as_assignment(std::string_view statement) {
  std::string_view rest = statement;
  if (rest.starts_with("const ")) rest = trimmed(rest.substr(6));
  const auto name = take_while(rest, [](char c) { return is_letter(c) || is_digit(c) || c == '_' || c == '.'; });
  rest = trimmed(rest);
  if (name.empty() || !is_letter(name[0]) || !rest.starts_with('=') || rest.starts_with("==")) return {{}, statement};
  return {name, trimmed(rest.substr(1))};
}

bool is_preamble(std::string_view statement) {
  const std::string_view word = take_word(statement);
  return word.empty() || is_one_of(word, {"import", "from", "using", "clear", "clc", "close", "format"});
}

}  // namespace

bool looks_like_literals(std::string_view text) {
  const std::string code = without_comments(text.substr(0, 1 << 16));
  bool only_assignments = !trimmed(code).empty();
  bool value_may_follow = true;
  for (const std::string_view statement : split_outside_brackets(code, ";\n")) {
    if (is_preamble(statement)) continue;
    const auto [name, value] = as_assignment(statement);
    if ((value_may_follow || !name.empty()) && opens_matrix(value)) return true;
    only_assignments = only_assignments && !name.empty();
    value_may_follow = value.empty();
  }
  return only_assignments;
}

Variables literal_variables(std::string_view text, const ReadOptions& options) {
  const auto code = std::make_shared<const std::string>(without_comments(text));
  require_balanced(*code);
  Variables variables;
  std::string_view pending;
  for (const std::string_view statement : split_outside_brackets(*code, ";,\n")) {
    if (is_preamble(statement)) continue;
    Assignment assignment = as_assignment(statement);
    if (assignment.name.empty() && pending.empty() && (!variables.empty() || !opens_matrix(statement))) {
      reject_at(*code, statement, excerpt(statement) + " is not read: only assignments such as A = [0 1; -1 0] are");
    }
    // The value may start on the line after the name.
    if (assignment.name.empty()) assignment.name = pending.empty() ? "A" : pending;
    pending = assignment.value.empty() ? assignment.name : std::string_view();
    if (!pending.empty()) continue;
    const auto decode = [code, value = assignment.value, as_double = options.as_double](const std::string& name) {
      return literal_matrix(*code, value, name, as_double);
    };
    variables.push_back({.name = std::string(assignment.name),
                         .decode = decode,
                         .is_matrix = contains_any(assignment.value, "[{("),
                         .may_be_vector = true});
  }
  if (!pending.empty()) reject_at(*code, pending, "the value is missing; the file may be cut short");
  return variables;
}

}  // namespace hypocert::detail
