#include "files/scripts/latex_equations.hpp"

#include <utility>

#include "files/formats/text_scan.hpp"
#include "files/scripts/tokens.hpp"

namespace hypocert::detail::script {
namespace {

bool is_matrix_environment(std::string_view name) {
  return (name.ends_with("matrix}") || name.ends_with("matrix*}") || name == "{array}");
}

std::string_view take_group(std::string_view& rest, char open, char close) {
  if (!rest.starts_with(open)) return {};
  std::size_t size = 0;
  for (long depth = 0; size < rest.size() && (depth += rest[size] == open ? 1 : rest[size] == close ? -1 : 0) > 0;)
    ++size;
  const std::string_view group = rest.substr(0, size + 1);
  rest.remove_prefix(group.size());
  return group;
}

/// Takes a command off the front. One that only changes the looks is dropped, and any gap is \quad.
std::string take_command(std::string_view& rest) {
  const std::string_view start = rest;
  rest.remove_prefix(1);
  if (take_while(rest, is_letter).empty() && !rest.empty()) rest.remove_prefix(1);
  std::string command(start.substr(0, start.size() - rest.size()));
  if (command == "\\begin" || command == "\\end") command += take_group(rest, '{', '}');
  const auto is_length = [](std::string_view group) {
    return group.ends_with("pt]") || group.ends_with("m]") || group.ends_with("ex]");
  };
  if (std::string_view after = rest;
      command == "\\\\" ? is_length(take_group(after, '[', ']')) : command.ends_with("*}")) {
    take_group(rest, '[', ']');
  }
  const bool drops_group = is_one_of(
      command, {"\\phantom", "\\hphantom", "\\vphantom", "\\hspace", "\\label", "\\tag", "\\color", "\\cline"});
  if (drops_group || command == "\\begin{array}") take_group(rest, '{', '}');
  if (is_one_of(command, {"\\,", "\\;", "\\:", "\\ ", "\\\n", "\\qquad", "\\hspace"})) return "\\quad";
  if (is_one_of(command, {"\\equiv", "\\triangleq", "\\coloneqq"})) return "=";
  const bool looks =
      is_one_of(command, {"\\!", "\\left", "\\right", "\\big", "\\Big", "\\bigl", "\\bigr", "\\Bigl", "\\Bigr",
                          "\\hline", "\\displaystyle", "\\nonumber", "\\notag", "\\bf", "\\rm"});
  return drops_group || looks ? "" : command;
}

bool is_font(std::string_view command) {
  return is_one_of(command, {"\\text", "\\mbox", "\\textrm", "\\textbf", "\\mathbf", "\\boldsymbol", "\\bm", "\\mathrm",
                             "\\mathsf"});
}

std::vector<Word> words_of(std::string_view rest) {
  std::vector<Word> words;
  // For each open brace, whether it is that of a font, which stands for nothing.
  std::vector<bool> braces;
  bool after_space = true;
  for (int line = 1; !rest.empty();) {
    const std::string_view start = rest;
    std::string text;
    if (rest[0] == '%' && (after_space || !is_digit(words.back().text[0]))) {
      take_while(rest, [](char c) { return c != '\n'; });
    } else if (rest[0] == '\\') {
      text = take_command(rest);
    } else {
      text = is_digit(rest[0]) ? take_while(rest, is_digit) : std::exchange(rest, rest.substr(1)).substr(0, 1);
    }
    const bool font = is_font(text);
    if (text == "{" || (font && rest.starts_with('{'))) braces.push_back(font);
    if (font && rest.starts_with('{')) rest.remove_prefix(1);
    const bool ends_font = text == "}" && !braces.empty() && braces.back();
    if (text == "}" && !braces.empty()) braces.pop_back();
    const bool blank = text.empty() || is_space(text[0]) || text == "~" || font || ends_font;
    if (!blank) words.push_back({std::move(text), line, after_space});
    after_space = blank;
    line += static_cast<int>(std::count(start.data(), rest.data(), '\n'));
  }
  return words;
}

bool is_operator(const Word& word) { return is_one_of(word.text, {"+", "-", "*", "/", "=", "^", "\\cdot", "\\times"}); }

/// The letters of a word of prose at the front, such as "and" or "Let"; 0 for symbols, such as JR or inv(.
std::size_t prose_length(Words words) {
  std::string letters;
  while (letters.size() < words.size() && is_letter(words[letters.size()].text[0]) &&
         (letters.empty() || !words[letters.size()].after_space)) {
    letters += words[letters.size()].text;
  }
  const bool called = letters.size() < words.size() && !words[letters.size()].after_space &&
                      is_one_of(words[letters.size()].text, {"(", "=", "^", "_"});
  const bool long_word = letters.size() > 2 && letters.substr(1) == lower_case(letters.substr(1));
  return !called && (long_word ||
                     is_one_of(lower_case(letters), {"is", "of", "be", "or", "if", "to", "in", "by", "we", "as", "so"}))
             ? letters.size()
             : 0;
}

/// How many words from k on, outside any matrix, stand between two equations.
std::size_t separator_length(Words words, std::size_t k) {
  const std::string_view text = words[k].text;
  if (text == "." || text == ",") {
    const bool in_number =
        k + 1 < words.size() && is_digit(words[k + 1].text[0]) && (text == "." || !words[k + 1].after_space);
    return in_number ? 0 : 1;
  }
  const bool environment = (text.starts_with("\\begin") || text.starts_with("\\end")) && !begins_matrix(words[k]);
  return environment || is_one_of(text, {"$", "\\[", "\\]", "\\(", "\\)", ";"}) ? 1 : 0;
}

/// Whether the words start with what may be a name, and an equals sign.
bool starts_equation(Words words) {
  const Words near = words.first(std::min<std::size_t>(words.size(), 10));
  const auto sign = std::ranges::find_if(near, [](const Word& word) {
    return is_operator(word) || begins_matrix(word) || is_one_of(word.text, {",", ";", "\\quad", "\\\\"});
  });
  return sign != near.end() && sign->text == "=" && !is_one_of(words[0].text, {")", "]", "}"});
}

/// Moves k past the matrix that begins there, and adds its words.
void take_matrix(Words words, std::size_t& k, std::vector<Word>& equation) {
  const int line = words[k].line;
  long depth = 0;
  do {
    if (k == words.size()) reject_line(line, "a matrix is not closed; the file may be cut short");
    depth += begins_matrix(words[k]) ? 1 : ends_matrix(words[k]) ? -1 : 0;
    if (words[k].text != "\\quad") equation.push_back(words[k]);
    ++k;
  } while (depth > 0);
}

}  // namespace

bool begins_matrix(const Word& word) {
  return word.text.starts_with("\\begin") && is_matrix_environment(word.text.substr(6));
}
bool ends_matrix(const Word& word) {
  return word.text.starts_with("\\end") && is_matrix_environment(word.text.substr(4));
}

// An operator carries an equation across any break. Otherwise punctuation or prose ends it, and so does a gap or a new
// line before the next name that is set. What else follows a gap may be one more factor.
std::vector<std::vector<Word>> equations_of(std::string_view text) {
  const std::vector<Word> all = words_of(text);
  const Words words = all;
  std::vector<std::vector<Word>> equations;
  bool gap = false;
  bool ended = true;
  for (std::size_t k = 0; k < words.size();) {
    const Word& word = words[k];
    const bool awaits = !equations.empty() && is_operator(equations.back().back());
    const bool starts_word = k == 0 || word.after_space || !is_letter(words[k - 1].text[0]);
    const std::size_t between =
        std::max(separator_length(words, k), awaits || !starts_word ? 0 : prose_length(words.subspan(k)));
    if (between > 0 || is_one_of(word.text, {"&", ":", "\\\\", "\\quad"})) {
      ended = ended || between > 0;
      gap = gap || word.text == "\\\\" || word.text == "\\quad";
      k += std::max<std::size_t>(between, 1);
      continue;
    }
    if (!equations.empty())
      gap = gap || equations.back().back().line < word.line || ends_matrix(equations.back().back());
    const bool goes_on = !equations.empty() && (awaits || is_operator(word));
    if (!goes_on && (ended || (gap && starts_equation(words.subspan(k))))) equations.emplace_back();
    gap = ended = false;
    if (begins_matrix(word)) {
      take_matrix(words, k, equations.back());
    } else {
      equations.back().push_back(words[k++]);
    }
  }
  return equations;
}

}  // namespace hypocert::detail::script
