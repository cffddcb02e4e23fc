#include "files/scripts/latex.hpp"

#include <fmt/format.h>

#include <set>

#include "files/formats/text_scan.hpp"
#include "files/scripts/latex_equations.hpp"
#include "files/scripts/tokens.hpp"

namespace hypocert::detail::script {
namespace {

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

bool holds_matrix(Words words) { return std::ranges::any_of(words, begins_matrix); }

std::vector<Words> split_words(Words words, std::string_view sign) {
  std::vector<Words> parts;
  std::size_t first = 0;
  long depth = 0;
  for (std::size_t k = 0; k <= words.size(); ++k) {
    if (k < words.size()) depth += begins_matrix(words[k]) ? 1 : ends_matrix(words[k]) ? -1 : 0;
    if (k < words.size() && (depth > 0 || words[k].text != sign)) continue;
    parts.push_back(words.subspan(first, k - first));
    first = k + 1;
  }
  return parts;
}

/// The name that a side of an equation is; nothing for any other side.
std::string name_of(Words side) {
  std::string name = Translator(side).whole();
  std::erase_if(name, [](char c) { return c == '(' || c == ')'; });
  return name.starts_with("LaTeX_") || !is_letter(name[0]) || contains_any(name, "+-*/^'[") ? "" : name;
}

/// The words in a row, without braces and "(t)".
std::string spelling_of(Words words) {
  std::string text;
  for (const Word& word : words) text += is_one_of(word.text, {"{", "}"}) ? "" : word.text;
  return text.ends_with("(t)") ? text.substr(0, text.size() - 3) : text;
}

/// Writes the statements for the equations of one text.
class EquationWriter {
 public:
  void add(Words words) {
    code_.append(static_cast<std::size_t>(words[0].line - std::exchange(line_, words[0].line)), '\n');
    const std::vector<Words> sides = split_words(words, "=");
    if (sides.size() == 2 && add_state_equation(sides[0], sides[1])) return;
    const auto matrices = std::ranges::count_if(sides, holds_matrix);
    if (matrices > 1) reject_line(line_, "two matrices stand in one chain of equations; write each as A = \\begin...");
    if (matrices == 1 && name_of(sides[0]).empty()) {
      reject_line(line_, "the left side of a matrix is not a name; write A = \\begin{bmatrix} ...");
    }
    // Of a chain such as A = J - R = [...], the side with the matrix is the value of each side that is a name.
    const auto value = matrices == 1 ? std::ranges::find_if(sides, holds_matrix) : sides.end() - 1;
    for (auto side = sides.begin(); side != value; ++side) {
      const std::string name = name_of(*side);
      if (name.empty() && side != sides.begin() &&
          std::ranges::none_of(*side, [](const Word& word) { return contains("+-^", word.text); })) {
        reject_line(line_, "two equations may run into each other; put a comma between them");
      }
      if (!name.empty()) set(name, *value);
    }
  }

  std::string code() && { return std::move(code_); }

 private:
  /// Equations hold all at once, so a second one for a name does not replace the first.
  void set(const std::string& name, Words value) {
    code_ += name + "=" +
             (names_.insert(name).second ? Translator(value).whole() : "LaTeX_second_equation_for_" + name) + ";";
  }

  /// \dot x = [A] x + [B] u and y = [C] x + [D] u.
  bool add_state_equation(Words left, Words right) {
    const bool states = spelling_of(left) == "\\dotx";
    std::vector<std::pair<std::string, Words>> found;
    for (const Words term : split_words(right, "+")) {
      const auto end = std::find_if(term.rbegin(), term.rend(), ends_matrix).base();
      const std::string vector = spelling_of({end, term.end()});
      if (!holds_matrix(term) || (vector != "x" && vector != "u")) return false;
      found.emplace_back(vector == "x" ? (states ? "A" : "C") : (states ? "B" : "D"), Words(term.begin(), end));
    }
    if (!states && spelling_of(left) != "y") return false;
    for (const auto& [name, matrix] : found) set(name, matrix);
    return true;
  }

  std::string code_;
  std::set<std::string> names_;
  int line_ = 1;
};

/// Where a comment or a string starts in a line of code. The apostrophe of prose is neither.
std::size_t end_of_code(std::string_view line) {
  for (std::size_t k = 0; k < line.size(); ++k) {
    const bool in_word = k > 0 && (is_digit(line[k - 1]) || is_letter(line[k - 1]));
    if (contains("%#'\"", line[k]) && (!in_word || (line[k - 1] == 'r' && line[k] != '%'))) return k;
  }
  return line.size();
}

}  // namespace

bool holds_latex_matrix(std::string_view text) {
  if (!contains(text, "\\begin{")) return false;
  while (!text.empty()) {
    std::string_view line = take_line(text);
    line = line.substr(0, end_of_code(line));
    if (contains(line, "\\begin{") && (contains(line, "matrix") || contains(line, "{array}"))) return true;
  }
  return false;
}

std::string latex_as_matlab(std::string_view text) {
  std::vector<std::vector<Word>> equations = equations_of(text);
  const bool lone = std::ranges::count_if(equations, holds_matrix) == 1;
  EquationWriter writer;
  for (std::size_t k = 0; k < equations.size(); ++k) {
    std::vector<Word>& words = equations[k];
    // A number before a matrix without a name may be its factor.
    const bool after_number =
        k > 0 && (is_digit(equations[k - 1].back().text[0]) || equations[k - 1].back().text == "}");
    if (lone && !after_number && holds_matrix(words) && split_words(words, "=").size() == 1) {
      words.insert(words.begin(), {{"A", words[0].line}, {"=", words[0].line}});
    }
    writer.add(words);
  }
  return std::move(writer).code();
}

}  // namespace hypocert::detail::script
