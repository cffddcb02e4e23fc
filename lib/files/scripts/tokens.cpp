#include "files/scripts/tokens.hpp"

#include <fmt/format.h>

#include "files/formats/text_scan.hpp"

namespace hypocert::detail::script {
namespace {

using TokenKind = Token::Kind;

/// The bytes of the mathematical sign, such as √ or ÷, at the front of `rest`; 0 if there is none.
std::size_t math_sign_length(std::string_view rest) {
  if (rest.starts_with("×") || rest.starts_with("÷")) return 2;
  const auto byte = [&](std::size_t k) { return static_cast<unsigned char>(rest[k]); };
  return rest.size() >= 3 && byte(0) == 0xE2 && byte(1) >= 0x86 && byte(1) <= 0x8B ? 3 : 0;
}

bool starts_name(std::string_view rest) {
  if (rest.empty()) return false;
  return is_letter(rest[0]) || rest[0] == '_' || ((rest[0] & 0x80) != 0 && math_sign_length(rest) == 0);
}

class Lexer {
 public:
  Lexer(std::string_view code, Language language, int line) : rest_(code), language_(language), line_(line) {}

  std::vector<Statement> split() && {
    start_line();
    while (!rest_.empty()) step();
    if (!open_.empty()) reject_line(open_.back().line, "a bracket is not closed; the file may be cut short");
    end_statement();
    return std::move(statements_);
  }

 private:
  void step() {
    const char c = rest_[0];
    if (c == '\n') return break_line();
    if (is_space(c)) return skip(1);
    if (const std::size_t size = comment_length(); size > 0) return skip(size);
    if (const std::size_t size = continuation_length(); size > 0) return skip(size);
    if (is_digit(c) || (c == '.' && rest_.size() > 1 && is_digit(rest_[1]))) return add(TokenKind::number, number());
    if (starts_name(rest_)) return add(TokenKind::name, name());
    if (const std::size_t size = string_length(); size > 0) return add(TokenKind::text, size);
    if (open_.empty() && (c == ';' || (c == ',' && language_ == Language::matlab))) {
      end_statement();
      return skip(1);
    }
    add(TokenKind::symbol, symbol());
    track_brackets();
  }

  void skip(std::size_t size) {
    for (const char c : rest_.substr(0, size)) line_ += c == '\n' || c == continued_line ? 1 : 0;
    rest_.remove_prefix(size);
    after_space_ = true;
  }

  void add(TokenKind kind, std::size_t size) {
    current_.tokens.push_back({rest_.substr(0, size), line_, kind, after_space_});
    skip(size);
    after_space_ = false;
  }

  void start_line() {
    current_.starts_line = true;
    current_.indent = 0;
    for (std::size_t k = 0; k < rest_.size() && contains(" \t", rest_[k]); ++k) {
      current_.indent += rest_[k] == '\t' ? 8 - current_.indent % 8 : 1;
    }
  }

  void end_statement() {
    if (current_.tokens.empty()) return;
    statements_.push_back(std::move(current_));
    current_ = {.tokens = {}, .indent = statements_.back().indent, .starts_line = false};
  }

  /// Julia goes on after any operator. In pasted text of any language, a value may start below its `=`.
  bool awaits_more() const {
    if (current_.tokens.empty()) return false;
    const Token& last = current_.tokens.back();
    if (language_ != Language::julia) return last.is("=");
    return last.kind == TokenKind::symbol && !last.ends_value() && !last.is("...");
  }

  void break_line() {
    if (!open_.empty() && !open_.back().is("(") && language_ != Language::python) {
      return add(TokenKind::line_break, 1);
    }
    const bool goes_on = !open_.empty() || awaits_more();
    skip(1);
    if (goes_on) return;
    end_statement();
    start_line();
  }

  void track_brackets() {
    const Token& token = current_.tokens.back();
    if (token.opens()) open_.push_back(token);
    if (open_.size() > ScriptLimits::nesting) {
      throw LimitError(fmt::format("line {}: brackets nest past the limit of {} levels", line_, ScriptLimits::nesting));
    }
    if (!token.closes() || open_.empty()) return;
    if (open_.back().text[0] != "([{"[std::string_view(")]}").find(token.text[0])]) {
      reject_line(line_, fmt::format("the bracket {} has no partner", token.text));
    }
    open_.pop_back();
  }

  std::size_t line_length() const { return std::min(rest_.find('\n'), rest_.size()); }

  /// MATLAB's block comments open and close on lines of their own, and nest.
  std::size_t matlab_block_length() const {
    const bool alone = current_.tokens.empty() ? current_.starts_line : current_.tokens.back().line < line_;
    if (!alone && is_one_of(trimmed(rest_.substr(0, line_length())), {"%{", "#{"})) {
      reject_line(line_, "MATLAB and Octave differ on a block comment after code; give it a line of its own");
    }
    if (!alone) return 0;
    long depth = 0;
    for (std::string_view rest = rest_; !rest.empty();) {
      const std::string_view line = take_line(rest);
      depth += is_one_of(trimmed(line), {"%{", "#{"}) ? 1 : 0;
      if (depth == 0) return 0;
      if (is_one_of(trimmed(line), {"%}", "#}"}) && --depth == 0) return line.data() + line.size() - rest_.data();
    }
    reject_line(line_, "a block comment is not closed");
  }

  /// A comment between two marks, such as Julia's or Mathematica's, which nest.
  std::size_t nested_length(std::string_view open, std::string_view close) const {
    if (!rest_.starts_with(open)) return 0;
    long depth = 0;
    for (std::size_t k = 0; k < rest_.size(); ++k) {
      const int change = rest_.substr(k).starts_with(open) ? 1 : rest_.substr(k).starts_with(close) ? -1 : 0;
      depth += change;
      k += change != 0 ? 1 : 0;
      if (depth == 0) return k + 1;
    }
    reject_line(line_, "a block comment is not closed");
  }

  std::size_t comment_length() const {
    const bool matlab = language_ == Language::matlab;
    if (matlab && rest_[0] == '(') return nested_length("(*", "*)");
    if (rest_[0] != '#' && !(matlab && rest_[0] == '%')) return 0;
    const std::size_t block = matlab                         ? matlab_block_length()
                              : language_ == Language::julia ? nested_length("#=", "=#")
                                                             : 0;
    return block > 0 ? block : line_length();
  }

  /// A mark that joins the next line to this one, with the line break.
  std::size_t continuation_length() const {
    if (rest_.starts_with("\\\n") && language_ != Language::julia) return 2;
    if (language_ != Language::matlab || !rest_.starts_with("...") || current_.tokens.empty()) return 0;
    // Dots that stand alone, or before a closing bracket, are NumPy's mark for entries that it left out.
    if (current_.tokens.back().kind == TokenKind::line_break) return 0;
    const std::string_view after = trimmed(rest_.substr(3, line_length() - 3));
    if (after.ends_with(']') && !contains(after, '[')) return 0;
    return std::min(line_length() + 1, rest_.size());
  }

  std::size_t number() const {
    const auto at = [&](std::size_t k) { return k < rest_.size() ? rest_[k] : '\0'; };
    const bool hex = at(0) == '0' && contains("xX", at(1));
    std::size_t k = hex ? 2 : 0;
    const auto digits = [&] {
      while (is_digit(at(k)) || at(k) == '_' || (hex && contains("abcdefABCDEF", at(k)))) ++k;
    };
    digits();
    // In 1./x and 1... the point belongs to what follows.
    if (at(k) == '.' && at(k + 1) != '.' && (language_ == Language::python || !contains("*/\\^'", at(k + 1)))) {
      ++k;
      digits();
    }
    const std::size_t exponent = k + (is_sign(at(k + 1)) ? 2 : 1);
    const char* marks = hex                             ? "pP"
                        : language_ == Language::matlab ? "eEdD"
                        : language_ == Language::julia  ? "eEf"
                                                        : "eE";
    if (contains(marks, at(k)) && is_digit(at(exponent))) {
      for (k = exponent; is_digit(at(k));) ++k;
    }
    const bool imaginary = language_ != Language::julia && contains("ijIJ", at(k));
    return imaginary && !starts_name(rest_.substr(k + 1)) && !is_digit(at(k + 1)) ? k + 1 : k;
  }

  std::size_t name() const {
    std::size_t k = 1;
    while (k < rest_.size() && (starts_name(rest_.substr(k)) || is_digit(rest_[k]))) ++k;
    const std::string_view after = rest_.substr(k);
    return language_ == Language::julia && after.starts_with('!') && !after.starts_with("!=") ? k + 1 : k;
  }

  bool is_transpose() const {
    if (language_ == Language::python || current_.tokens.empty() || !current_.tokens.back().ends_value()) return false;
    if (!after_space_) return true;
    // After a space, a quote opens a string in a matrix and after a command, as in [a 'b'] and disp 'b'.
    return language_ == Language::matlab && current_.tokens.size() > 1 && (open_.empty() || open_.back().is("("));
  }

  /// 0 if no string starts here. A quote that is not closed, as in prose, is a symbol.
  std::size_t string_length() const {
    const char quote = rest_[0];
    if (quote != '"' && (quote != '\'' || is_transpose())) return 0;
    const bool matlab = language_ == Language::matlab;
    const std::size_t width = !matlab && rest_.starts_with(std::string(3, quote)) ? 3 : 1;
    const bool spans_lines = width == 3 || (language_ == Language::julia && quote == '"');
    for (std::size_t k = width; k < rest_.size() && (spans_lines || rest_[k] != '\n'); ++k) {
      const std::string_view here = rest_.substr(k);
      if (matlab && quote == '"' && here.starts_with("\\\"")) {
        reject_line(line_, R"(MATLAB and Octave differ on whether \" ends a string; use single quotes)");
      }
      if (matlab ? here.starts_with(std::string(2, quote)) : here[0] == '\\') {
        ++k;
      } else if (here.starts_with(rest_.substr(0, width))) {
        return k + width;
      }
    }
    if (spans_lines) reject_line(line_, "a string is not closed");
    return 0;
  }

  std::size_t symbol() const {
    if (const std::size_t size = math_sign_length(rest_); size > 0) return size;
    if (contains("()[]{},;", rest_[0])) return 1;
    if (language_ == Language::matlab && (rest_.starts_with("++") || rest_.starts_with("--"))) {
      const bool after_variable =
          !current_.tokens.empty() && (current_.tokens.back().is_name() || current_.tokens.back().closes());
      return after_variable || starts_name(rest_.substr(2)) ? 2 : 1;
    }
    if (language_ == Language::julia && rest_.starts_with("@.")) return 2;
    for (const std::string_view same : {"...", ".'", "==", "!=", "~=", "=>", "->", "|>", "::", "&&", "||"}) {
      if (rest_.starts_with(same)) return same.size();
    }
    const bool dotted = language_ != Language::python && rest_.size() > 1 && rest_[0] == '.';
    std::size_t k = dotted && contains("+-*/\\^=<>", rest_[1]) ? 1 : 0;
    const char first = rest_[k++];
    if (contains("*/<>", first) && rest_.substr(k).starts_with(first)) ++k;
    const bool takes_equals = contains("+-*/\\^%@&|<>=", first) || (first == ':' && language_ == Language::python);
    return takes_equals && rest_.substr(k).starts_with('=') ? k + 1 : k;
  }

  std::string_view rest_;
  Language language_;
  int line_;
  bool after_space_ = false;
  std::vector<Token> open_;
  Statement current_;
  std::vector<Statement> statements_;
};

}  // namespace

bool Token::assigns() const {
  return kind == Kind::symbol && text.ends_with('=') &&
         !is_one_of(text, {"==", "!=", "~=", "<=", ">=", ".==", ".<=", ".>="});
}

std::string_view text_of(Tokens tokens) {
  if (tokens.empty()) return {};
  return {tokens.front().text.data(), tokens.back().text.data() + tokens.back().text.size()};
}

std::size_t closing_bracket(Tokens tokens, std::size_t open) {
  long depth = 0;
  for (std::size_t k = open; k < tokens.size(); ++k) {
    depth += tokens[k].opens() ? 1 : 0;
    if (tokens[k].closes() && --depth == 0) return k;
  }
  return tokens.size() - 1;
}

std::string take_path(Tokens tokens, std::size_t& position) {
  std::string path(tokens[position++].text);
  for (; position + 1 < tokens.size() && tokens[position].is(".") && tokens[position + 1].is_name(); position += 2) {
    path.append(".").append(tokens[position + 1].text);
  }
  return path;
}

std::vector<Statement> split_statements(std::string_view code, Language language, int first_line) {
  return Lexer(code, language, first_line).split();
}

void reject_line(int line, const std::string& cause) { throw InputError(fmt::format("line {}: {}", line, cause)); }

}  // namespace hypocert::detail::script
