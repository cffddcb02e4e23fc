#include "files/scripts/language.hpp"

#include "files/scripts/paste.hpp"

namespace hypocert::detail::script {
namespace {

/// Signs of a language, each of which the others lack or seldom have.
struct Clues {
  bool python = false;
  bool julia = false;
  bool matlab = false;
  /// Rows with spaces or semicolons, as MATLAB and Julia write them.
  bool rows = false;
  bool lists = false;
  /// Subscripts in square brackets, as Python and Julia write them.
  bool subscripts = false;
};

/// Whether one of the parts stands in the line, and not at the end of a longer name.
bool mentions(std::string_view line, std::initializer_list<std::string_view> parts) {
  for (const std::string_view part : parts) {
    for (std::size_t k = line.find(part); k != std::string_view::npos; k = line.find(part, k + 1)) {
      if (k == 0 || !is_in_name(part[0]) || (!is_in_name(line[k - 1]) && line[k - 1] != '.')) return true;
    }
  }
  return false;
}

/// The line up to its comment, with spaces for its strings.
std::string code_of(std::string_view line) {
  std::string code(line);
  for (std::size_t k = 0; k < code.size(); ++k) {
    if (code[k] == '#' || code[k] == '%' || line.substr(k).starts_with("(* ")) return code.substr(0, k);
    const bool quote = code[k] == '"' || (code[k] == '\'' && (k == 0 || contains("=(, ", code[k - 1])));
    const std::size_t end = quote ? code.find(code[k], k + 1) : std::string::npos;
    if (end != std::string::npos) std::fill(code.begin() + k + 1, code.begin() + end + 1, ' ');
  }
  return code;
}

/// Whether a name ends in `!` and is called, as in lmul!(2, A).
bool calls_in_place(std::string_view code) {
  const std::size_t mark = code.find("!(");
  return mark != std::string_view::npos && mark > 0 && is_in_name(code[mark - 1]);
}

void add_words(std::string_view line, std::string_view code, Clues& clues) {
  std::string_view rest = code;
  const std::string_view first = take_word(rest);
  clues.python |= (first == "from" && mentions(code, {"import "})) || first == "def" ||
                  line.starts_with("%matplotlib") ||
                  (first == "import" && !rest.empty() && !trimmed(rest).empty() && trimmed(rest)[0] >= 'a') ||
                  mentions(code, {"np.", "numpy.", "array([", "matrix([", "Matrix([["});
  clues.julia |= ((first == "using" || first == "import") &&
                  mentions(code, {"LinearAlgebra", "SparseArrays", "ControlSystems"})) ||
                 first == "const" || (first.starts_with('@') && first.size() > 1 && first[1] != '(') ||
                 calls_in_place(code) || (line.starts_with("#=") && !line.starts_with("#==")) ||
                 mentions(code, {"Float64", "Int64", "Rational{", "diagm(", "Diagonal(", "println(", "Matrix(I"});
  clues.matlab |= (line.starts_with('%') && !line.starts_with("%matplotlib")) || code.ends_with("...") ||
                  is_one_of(first.substr(0, first.find(';')), {"clear", "clc", "syms", "pkg", "format"}) ||
                  (!clues.julia && mentions(code, {"eye(", "blkdiag(", "disp("})) ||
                  (code.size() < line.size() && contains(line, "; %"));
}

/// `open` holds the brackets that are open, from earlier lines too.
void add_brackets(std::string_view code, std::string& open, Clues& clues) {
  char last = ' ';
  for (std::size_t k = 0; k < code.size(); ++k) {
    const char c = code[k];
    const char before = k > 0 ? code[k - 1] : ' ';
    const std::string_view rest = code.substr(k);
    if (is_space(c)) continue;
    const bool in_square = open.ends_with('[');
    clues.rows |= in_square && (c == ';' || (is_digit(c) && is_space(before) && (is_digit(last) || last == '.')));
    clues.lists |= in_square && last == ']' && c == ',';
    clues.subscripts |= c == '[' && is_in_name(before) && !contains(open, '{');
    const bool unit =
        rest.starts_with("im") && (rest.size() == 2 || !is_in_name(rest[2])) && !is_letter(before) && before != '_';
    clues.julia |= in_square && (unit || (rest.starts_with("//") && is_digit(before)));
    if (contains("([{", c) && open.size() <= ScriptLimits::nesting) open += c;
    if (contains(")]}", c) && !open.empty()) open.pop_back();
    last = c;
  }
}

}  // namespace

Guess guess_language(std::string_view text) {
  Clues clues;
  std::string open;
  while (!text.empty()) {
    const std::string_view line = trimmed(take_line(text));
    if (const std::optional<Language> language = prompt_language(line)) return {*language};
    const std::string code = code_of(line);
    add_words(line, trimmed(code), clues);
    add_brackets(code, open, clues);
  }
  if (clues.python && !clues.rows) return {Language::python};
  if (clues.julia && !clues.python && !clues.matlab) return {Language::julia};
  if (clues.python) return {clues.matlab || !clues.subscripts ? Language::matlab : Language::python};
  if (clues.lists && !clues.rows && !clues.matlab) return {.language = Language::python, .only_lists = true};
  if (clues.subscripts && !clues.matlab) return {Language::julia};
  return {.may_be_julia = !clues.matlab};
}

}  // namespace hypocert::detail::script
