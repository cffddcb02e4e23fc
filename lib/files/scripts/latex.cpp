#include "files/scripts/latex.hpp"

#include <fmt/format.h>

#include <set>

#include "files/formats/text_scan.hpp"
#include "files/scripts/tokens.hpp"

namespace hypocert::detail::script {
namespace {

/// A command, a number or a character. An environment is one word, such as \begin{bmatrix}.
struct Word {
  std::string text;
  int line;
};
using Words = std::span<const Word>;

bool is_matrix_environment(std::string_view name) {
  return (name.ends_with("matrix}") || name.ends_with("matrix*}") || name == "{array}");
}
bool begins_matrix(const Word& word) {
  return word.text.starts_with("\\begin") && is_matrix_environment(word.text.substr(6));
}
bool ends_matrix(const Word& word) {
  return word.text.starts_with("\\end") && is_matrix_environment(word.text.substr(4));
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

/// Takes a command off the front. Returns nothing for one that only changes the looks.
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
  if (is_one_of(command, {"\\text", "\\mbox", "\\textrm"}) && !take_group(rest, '{', '}').empty()) return "\\quad";
  const bool looks = is_one_of(
      command, {"\\,",        "\\;",     "\\:",      "\\!",          "\\ ",    "\\\n",   "\\left",   "\\right",
                "\\big",      "\\Big",   "\\bigl",   "\\bigr",       "\\Bigl", "\\Bigr", "\\hline",  "\\displaystyle",
                "\\nonumber", "\\notag", "\\mathbf", "\\boldsymbol", "\\bm",   "\\bf",   "\\mathrm", "\\mathsf",
                "\\rm"});
  return drops_group || looks ? "" : command;
}

std::vector<Word> words_of(std::string_view rest) {
  std::vector<Word> words;
  for (int line = 1; !rest.empty();) {
    const std::string_view start = rest;
    std::string text;
    if (rest[0] == '%') {
      take_while(rest, [](char c) { return c != '\n'; });
    } else if (rest[0] == '\\') {
      text = take_command(rest);
    } else if (is_digit(rest[0])) {
      text = take_while(rest, is_digit);
    } else {
      text = is_space(rest[0]) || rest[0] == '~' ? "" : rest.substr(0, 1);
      rest.remove_prefix(1);
    }
    if (!text.empty()) words.push_back({std::move(text), line});
    line += static_cast<int>(std::count(start.data(), rest.data(), '\n'));
  }
  return words;
}

/// Turns one side of an equation into an expression of MATLAB.
class Translator {
 public:
  explicit Translator(Words words) : words_(words) {}

  std::string whole() {
    std::string text = sum();
    return next_ < words_.size() ? unknown(peek()) : text;
  }

 private:
  std::string_view peek(std::size_t ahead = 0) const {
    return next_ + ahead < words_.size() ? std::string_view(words_[next_ + ahead].text) : "";
  }
  bool take(std::string_view text) { return peek() == text && (++next_, true); }

  /// A name for the message of the evaluator, which will find no such variable.
  std::string unknown(std::string_view word) {
    next_ = words_.size();
    std::string name = "LaTeX_";
    std::ranges::copy_if(word, std::back_inserter(name), [](char c) { return is_letter(c) || is_digit(c); });
    return name == "LaTeX_" ? name + "notation" : name;
  }

  bool ends_sum() const {
    return next_ >= words_.size() || ends_matrix(words_[next_]) ||
           is_one_of(peek(), {"&", "\\\\", "\\cr", "}", ")", "]"});
  }

  /// Factors side by side are a product, but for the unclear 1/2k and 1\frac12.
  std::string sum() {
    if (++depth_ > ScriptLimits::nesting / 4) return unknown("nesting");
    std::string text;
    bool after_factor = false;
    bool divides = false;
    while (!ends_sum()) {
      const std::string_view word = peek();
      if (is_one_of(word, {"+", "-", "/", "*", "\\cdot", "\\times"})) {
        divides = word == "/";
        text += word.size() > 1 ? "*" : std::string(word);
        after_factor = false;
        ++next_;
        continue;
      }
      const bool unclear =
          divides || is_digit(word[0]) || (word.ends_with("frac") && next_ > 0 && is_digit(words_[next_ - 1].text[0]));
      if (after_factor && unclear) return unknown("product");
      text += (after_factor ? "*" : "") + factor();
      after_factor = true;
    }
    --depth_;
    return text.empty() ? unknown("empty") : text;
  }

  std::string factor() {
    std::string text = atom();
    if (!take("^")) return text;
    const std::size_t first = next_ + (peek() == "{" ? 1 : 0);
    const std::string_view mark = peek(first - next_);
    const bool alone = first == next_ || peek(2) == "}";
    if (!alone || !is_one_of(mark, {"T", "\\top", "\\intercal", "H", "*", "\\dagger", "\\ast"}))
      return "(" + text + "^" + argument() + ")";
    next_ += first == next_ ? 1 : 3;
    return "(" + text + (is_one_of(mark, {"T", "\\top", "\\intercal"}) ? ".')" : "')");
  }

  /// A group in braces, or a single digit or letter.
  std::string argument() {
    if (peek().empty() || !is_digit(peek()[0])) return atom();
    const std::string_view digits = peek();
    std::string digit(digits.substr(digits_taken_++, 1));
    if (digits_taken_ == digits.size()) {
      digits_taken_ = 0;
      ++next_;
    }
    return digit;
  }

  std::string number() {
    if (digits_taken_ > 0) return unknown("exponent");
    std::string text;
    while (!peek().empty() && (peek() == "." || (is_digit(peek()[0]) && (text.empty() || text.ends_with('.')))))
      text += words_[next_++].text;
    const std::size_t sign = is_one_of(peek(1), {"+", "-"}) ? 1 : 0;
    if (!is_one_of(peek(), {"e", "E"}) || peek(1 + sign).empty() || !is_digit(peek(1 + sign)[0])) return text;
    for (std::size_t k = 0; k < 2 + sign; ++k) text += words_[next_++].text;
    return text;
  }

  std::string name() {
    std::string text(peek().substr(peek()[0] == '\\' ? 1 : 0));
    ++next_;
    // Unlike MATLAB's constants, these are symbols until an equation sets them.
    if (text == "eps" || text == "end") return unknown(text);
    if (!take("_")) return text;
    const bool group = take("{");
    text += '_';
    do {
      if (peek().empty() || !(is_digit(peek()[0]) || is_letter(peek()[0]))) return unknown("subscript");
      text += words_[next_++].text;
    } while (group && !take("}"));
    return text;
  }

  std::string atom() {
    const std::string word(peek());
    if (word.empty() || ++depth_ > ScriptLimits::nesting / 2) return unknown(word);
    std::string text = begins_matrix(words_[next_]) ? matrix() : plain_atom(word);
    --depth_;
    return text;
  }

  std::string plain_atom(const std::string& word) {
    if (is_digit(word[0]) || word == ".") return number();
    if (const std::size_t kind = std::string_view("{([").find(word); kind != std::string_view::npos) {
      ++next_;
      const std::string inside = sum();
      return take(std::string_view("})]").substr(kind, 1)) || next_ == words_.size() ? "(" + inside + ")"
                                                                                     : unknown(peek());
    }
    if (take("\\frac") || take("\\dfrac") || take("\\tfrac")) {
      const std::string top = argument();
      return "(" + top + "/" + argument() + ")";
    }
    if (take("\\sqrt")) return peek() == "[" ? unknown("root") : "sqrt(" + argument() + ")";
    const bool greek =
        is_one_of(word, {"\\alpha", "\\beta",  "\\gamma", "\\delta",  "\\epsilon", "\\varepsilon", "\\zeta",
                         "\\eta",   "\\theta", "\\kappa", "\\lambda", "\\mu",      "\\nu",         "\\xi",
                         "\\pi",    "\\rho",   "\\sigma", "\\tau",    "\\phi",     "\\psi",        "\\omega"});
    return is_letter(word[0]) || greek ? name() : unknown(word);
  }

  std::string matrix() {
    // Between bars, a matrix is its determinant.
    if (contains(lower_case(peek()), "vmatrix")) return unknown("determinant");
    ++next_;
    std::string text = "[";
    while (next_ < words_.size() && !ends_matrix(words_[next_])) {
      if (!text.ends_with(',') && (take("\\\\") || take("\\cr"))) {
        text += ';';
        continue;
      }
      text += sum();
      if (take("&")) {
        text += ',';
      } else if (is_one_of(peek(), {"}", ")", "]"})) {
        return unknown("bracket");
      }
    }
    if (text.ends_with(',')) return unknown("empty");
    next_ = std::min(next_ + 1, words_.size());
    return text + "]";
  }

  Words words_;
  std::size_t next_ = 0;
  std::size_t depth_ = 0;
  /// Of a number whose digits are arguments, as in \frac12.
  std::size_t digits_taken_ = 0;
};

bool is_operator(const Word& word) { return is_one_of(word.text, {"+", "-", "*", "/", "=", "^", "\\cdot", "\\times"}); }

/// Whether the word at k, outside any matrix, stands between two equations.
bool separates(Words words, std::size_t k) {
  const std::string_view text = words[k].text;
  if (is_one_of(text, {"$", "\\[", "\\]", "\\(", "\\)", ",", ";"}) || text.starts_with("\\begin") ||
      text.starts_with("\\end"))
    return true;
  if (text == ".") return k + 1 == words.size() || !is_digit(words[k + 1].text[0]);
  return false;
}

/// The equations, without the marks that align them. A line or a gap ends one, unless an operator carries it on.
std::vector<std::vector<Word>> equations_of(Words words) {
  std::vector<std::vector<Word>> equations(1);
  bool gap = false;
  long depth = 0;
  for (std::size_t k = 0; k < words.size(); ++k) {
    const Word& word = words[k];
    const bool outside = depth == 0;
    depth += begins_matrix(word) ? 1 : ends_matrix(word) ? -1 : 0;
    if (outside && depth == 0 &&
        (is_one_of(word.text, {"&", "\\\\", "\\quad", "\\qquad", ":"}) || separates(words, k))) {
      gap = gap || (word.text != "&" && word.text != ":");
      if (separates(words, k)) equations.emplace_back();
      continue;
    }
    // Only a name with an equals sign after it starts a new equation. Anything else may be one more factor.
    const auto equals =
        std::find_if(words.begin() + k, words.begin() + std::min(k + 10, words.size()),
                     [](const Word& next) { return is_operator(next) || next.text.starts_with("\\begin"); });
    const bool starts =
        equals != words.end() && equals->text == "=" && !is_operator(word) && !is_one_of(word.text, {")", "]", "}"});
    const std::vector<Word>& last = equations.back();
    if (outside && starts && !last.empty() && !is_operator(last.back()) && (gap || last.back().line < word.line))
      equations.emplace_back();
    if (outside || (word.text != "\\quad" && word.text != "\\qquad")) equations.back().push_back(word);
    gap = false;
  }
  if (depth != 0) reject_line(words.back().line, "a matrix is not closed; the file may be cut short");
  return equations;
}

bool holds_matrix(Words words) { return std::ranges::any_of(words, begins_matrix); }

/// Of a chain such as A = J - R = [...], the first side is the name, and the last with a matrix gives the value.
std::string statement_of(Words words, std::set<std::string>& names) {
  std::vector<Words> sides;
  for (auto first = words.begin();; ++first) {
    const auto equals = std::find_if(first, words.end(), [](const Word& word) { return word.text == "="; });
    sides.emplace_back(first, equals);
    if ((first = equals) == words.end()) break;
  }
  if (sides.size() == 1) return holds_matrix(words) ? "[" + Translator(words).whole() + "]" : "";
  std::string name = Translator(sides[0]).whole();
  std::erase_if(name, [](char c) { return c == '(' || c == ')'; });
  if (name.starts_with("LaTeX_") || !is_letter(name[0]) || contains_any(name, "+-*/^'[")) {
    if (!holds_matrix(words)) return "";
    reject_line(words[0].line, "the left side of a matrix is not a name; write A = \\begin{bmatrix} ...");
  }
  const auto with_matrix = std::find_if(sides.rbegin(), sides.rend() - 1, holds_matrix);
  const std::string value = Translator(with_matrix != sides.rend() - 1 ? *with_matrix : sides.back()).whole();
  // Equations hold all at once, so a second one for a name does not replace the first.
  return name + "=" + (names.insert(name).second ? value : "LaTeX_second_equation_for_" + name);
}

}  // namespace

bool holds_latex_matrix(std::string_view text) {
  while (!text.empty()) {
    std::string_view line = take_line(text);
    line = line.substr(0, line.find_first_of("%#'\""));
    if (contains(line, "\\begin{") && (contains(line, "matrix") || contains(line, "{array}"))) return true;
  }
  return false;
}

std::string latex_as_matlab(std::string_view text) {
  std::string code;
  std::set<std::string> names;
  int line = 1;
  for (const std::vector<Word>& equation : equations_of(words_of(text))) {
    if (equation.empty()) continue;
    code.append(static_cast<std::size_t>(equation[0].line - std::exchange(line, equation[0].line)), '\n');
    code += statement_of(equation, names) + ";";
  }
  return code;
}

}  // namespace hypocert::detail::script
