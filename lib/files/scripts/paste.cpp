#include "files/scripts/paste.hpp"

namespace hypocert::detail::script {
namespace {

struct Prompt {
  enum class Kind { none, input, cell, more, output };
  Kind kind = Kind::none;
  Language language = Language::matlab;
  /// What follows it, less one space.
  std::string_view rest{};
};

/// Takes `opening`, a number and one of `closings` off the front of `line`.
bool take_numbered(std::string_view& line, std::string_view opening, std::initializer_list<std::string_view> closings) {
  if (!line.starts_with(opening)) return false;
  std::string_view rest = line.substr(opening.size());
  take_while(rest, [](char c) { return is_digit(c) || c == ' ' || c == '*'; });
  const auto* closing = std::ranges::find_if(closings, [&](std::string_view mark) { return rest.starts_with(mark); });
  if (closing != closings.end()) line = rest.substr(closing->size());
  return closing != closings.end();
}

Prompt prompt_of(std::string_view whole) {
  using Kind = Prompt::Kind;
  std::string_view line = whole;
  take_while(line, is_space);
  const auto take = [&](std::string_view mark) {
    const bool found = line.starts_with(mark);
    line.remove_prefix(found ? mark.size() : 0);
    return found;
  };
  const auto found = [&](Kind kind, Language language) {
    return Prompt{kind, language, line.substr(line.starts_with(' ') ? 1 : 0)};
  };
  if (take(">>>")) return found(Kind::input, Language::python);
  if (take("julia>")) return found(Kind::input, Language::julia);
  if (take(">>") || take("K>>") || take("EDU>>") || take("octave>") || take_numbered(line, "octave:", {">"}) ||
      take_numbered(line, "In[", {"]:="})) {
    return found(Kind::input, Language::matlab);
  }
  if (take_numbered(line, "In [", {"]:"})) return found(Kind::cell, Language::python);
  if (take_numbered(line, "Out[", {"]:", "]=", "]//MatrixForm="})) return found(Kind::output, Language::python);
  if (take("...:") || ((whole == "..." || whole.starts_with("... ")) && take("...")))
    return found(Kind::more, Language::python);
  return {.rest = whole};
}

bool is_path(std::string_view text) {
  return !text.empty() && is_letter(text[0]) &&
         std::ranges::all_of(text, [](char c) { return is_in_name(c) || c == '.'; });
}

/// The variable that a typed line prints: `A`, `print(A)`, and in Julia `A = ...`.
std::string_view printed_name(std::string_view typed, Language language) {
  typed = trimmed(typed);
  for (const std::string_view printer : {"print(", "disp(", "display("}) {
    if (typed.starts_with(printer) && typed.ends_with(')'))
      typed = trimmed(typed.substr(printer.size(), typed.size() - printer.size() - 1));
  }
  const std::size_t equals = typed.find('=');
  const bool assigns = language == Language::julia && equals != std::string_view::npos && !contains(typed, "==") &&
                       !contains(typed, ';');
  const std::string_view name =
      assigns && split_outside_brackets(typed, ",").size() == 1 ? trimmed(typed.substr(0, equals)) : typed;
  return is_path(name) && (language != Language::python || !contains(name, '.')) ? name : std::string_view();
}

/// Whether a line without a prompt is code, as when several lines were pasted at once: it assigns, or starts with a
/// call.
bool looks_typed(std::string_view line) {
  if (line.empty() || is_space(line[0])) return false;
  const std::string_view callee = line.substr(0, line.find_first_of("(!"));
  const bool printed = is_one_of(callee, {"array", "matrix", "Matrix", "np.float64", "np.int64", "np.complex128"});
  const bool call = callee.size() < line.size() && is_path(callee) && !printed;
  return call || ((is_letter(line[0]) || line[0] == '@') && split_outside_brackets(line, "=").size() > 1);
}

class Splitter {
 public:
  Splitter(std::string_view text, Language language) : language_(language) {
    paste_.characters = text.size();
    while (!text.empty()) {
      prompts_.push_back(prompt_of(take_line(text)));
      lines_.push_back(prompts_.back().rest);
      const Prompt::Kind kind = prompts_.back().kind;
      paste_.is_session = paste_.is_session || kind == Prompt::Kind::input || kind == Prompt::Kind::cell;
    }
    // Outside a session, dots at the start of a line are NumPy's mark for rows that it left out.
    for (std::size_t k = 0; k < lines_.size() && !paste_.is_session; ++k) {
      if (prompts_[k].kind == Prompt::Kind::more) lines_[k] = "...";
    }
  }

  Paste split() && {
    for (std::size_t k = 0; k < lines_.size();)
      k = language_ == Language::matlab || !paste_.is_session ? named_output(k) : exchange(k);
    for (const std::string_view line : lines_) paste_.code.append(line).push_back('\n');
    return std::move(paste_);
  }

 private:
  bool is_plain(std::size_t k) const { return k < lines_.size() && prompts_[k].kind == Prompt::Kind::none; }

  /// Takes lines out of the code.
  Pieces cut(std::size_t first, std::size_t last) {
    Pieces lines;
    for (std::size_t k = first; k < last; ++k) lines.push_back(std::exchange(lines_[k], {}));
    return lines;
  }

  void add(std::size_t line, std::string_view name, Pieces lines) {
    paste_.displays.push_back(
        {static_cast<int>(line) + 1, std::string(name), [lines = std::move(lines)] { return columns_of(lines); }});
  }

  /// The lines of a display that starts at `first`.
  std::size_t length_from(std::size_t first) {
    plain_end_ = std::max(plain_end_, first);
    while (is_plain(plain_end_)) ++plain_end_;
    return display_length(std::span(lines_).subspan(first, plain_end_ - first));
  }

  /// MATLAB and Octave print a name above each value. Returns the next line to look at.
  std::size_t named_output(std::size_t k) {
    if (!is_plain(k)) return typed_line(k);
    if (scalar_echo(k)) return k + 1;
    const std::string_view name = displayed_name(lines_[k]);
    if (name.empty()) {
      const std::size_t length = is_display_heading(lines_[k]) ? length_from(k) : 0;
      if (length > 0) add(k, "", cut(k, k + length));
      return k + std::max<std::size_t>(length, 1);
    }
    const std::size_t indent = lines_[k].find_first_not_of(" \t");
    if (indent <= owner_indent_) owner_ = {};
    const std::string_view heading = trimmed(lines_[k].substr(lines_[k].find('=') + 1));
    const std::size_t length = length_from(k + 1);
    if (length == 0) return without_matrix(k, name, indent);
    if (typed_ < k && printed_name(lines_[typed_], language_) == name) cut(typed_, typed_ + 1);
    Pieces lines = cut(k, k + 1 + length);
    lines[0] = heading;
    add(k, owner_.empty() ? std::string(name) : std::string(owner_) + "." + std::string(name), std::move(lines));
    return k + 1 + length;
  }

  std::size_t typed_line(std::size_t k) {
    if (prompts_[k].kind == Prompt::Kind::output && paste_.is_session) {
      // Mathematica's answer to a line.
      std::size_t last = k + 1;
      while (is_plain(last) && !trimmed(lines_[last]).empty()) ++last;
      cut(k, last);
      return last;
    }
    typed_ = k;
    const std::string_view name = printed_name(lines_[k], language_);
    const std::size_t length = contains(lines_[k], "disp(") && !name.empty() ? length_from(k + 1) : 0;
    if (length > 0) add(k + 1, name, cut(k + 1, k + 1 + length));
    return k + 1 + length;
  }

  /// `name =` without a matrix below it: a model such as `sys =` above its matrices, other output, or code that goes
  /// on.
  std::size_t without_matrix(std::size_t k, std::string_view name, std::size_t indent) {
    std::size_t next = k + 1;
    while (is_plain(next) && trimmed(lines_[next]).empty()) ++next;
    const bool has_fields = is_plain(next) && !displayed_name(lines_[next]).empty();
    if (has_fields && lines_[next].find_first_not_of(" \t") > indent) {
      owner_ = name;
      owner_indent_ = indent;
    }
    if (has_fields || paste_.is_session) cut(k, k + 1);
    return k + 1;
  }

  /// Octave prints `x = 0.3333` right below a typed line that does not end in a semicolon.
  bool scalar_echo(std::size_t k) {
    if (typed_ >= k || trimmed(lines_[typed_]).ends_with(';') || (k != typed_ + 1 && k != last_echo_ + 1)) return false;
    const Pieces sides = split_outside_brackets(lines_[k], "=");
    if (sides.size() != 2 || !is_path(sides[0]) || !starts_with_number(sides[1]) || contains_any(sides[1], ";,*/^:("))
      return false;
    if (sides[0] != "ans" && !contains(lines_[typed_], sides[0])) return false;
    if (trimmed(lines_[typed_]) == sides[0]) cut(typed_, typed_ + 1);
    cut(k, k + 1);
    add(k, sides[0], {sides[1]});
    last_echo_ = k;
    return true;
  }

  /// The line after the input that starts at k, which goes on while a bracket is open.
  std::size_t end_of_input(std::size_t k) const {
    // Julia indents the lines that go on with an input as far as its prompt.
    std::size_t last = k + 1;
    long depth = 0;
    for (std::size_t j = k; j < last; ++j) {
      for (const char c : lines_[j]) depth += contains("([{", c) ? 1 : contains(")]}", c) ? -1 : 0;
      if (is_plain(last) && (depth > 0 || (language_ == Language::julia && lines_[last].starts_with("       "))))
        ++last;
    }
    return last;
  }

  /// In Python and Julia, output follows the input that asked for it. Returns the line after both.
  std::size_t exchange(std::size_t k) {
    using Kind = Prompt::Kind;
    const Kind kind = prompts_[k].kind;
    if (kind != Kind::input && kind != Kind::cell) return k + 1;
    const auto is = [&](std::size_t j, Kind other) { return j < lines_.size() && prompts_[j].kind == other; };
    std::size_t first = end_of_input(k);
    // A cell goes on without prompts, up to its output. What print wrote starts with a bracket.
    const auto is_printed = [&](std::size_t j) {
      return trimmed(lines_[j - 1]).starts_with("print(") && lines_[j].starts_with('[');
    };
    while (is(first, Kind::more) || (kind == Kind::cell && is_plain(first) && !is_printed(first))) ++first;
    std::size_t last = first;
    while (is_plain(last) || is(last, Kind::output)) ++last;
    std::size_t typed = language_ == Language::julia ? k : first - 1;
    while (typed > k && trimmed(lines_[typed]).empty()) --typed;
    const std::string_view name =
        typed == k || !is_space(lines_[typed][0]) ? printed_name(lines_[typed], language_) : "";
    last = std::find_if(lines_.begin() + first, lines_.begin() + last, looks_typed) - lines_.begin();
    Pieces output = cut(first, last);
    std::erase_if(output, [](std::string_view line) { return trimmed(line).empty(); });
    if (name.empty() || output.empty()) return last;
    if (language_ == Language::julia) {
      add(first, name, std::move(output));
    } else {
      const std::string_view text(output[0].data(), output.back().data() + output.back().size());
      paste_.displays.push_back(
          {static_cast<int>(first) + 1, std::string(name), [text] { return nested_rows_of(text); }});
    }
    return last;
  }

  static constexpr std::size_t none = std::string_view::npos - 1;

  Language language_;
  std::vector<Prompt> prompts_;
  Pieces lines_;
  Paste paste_;
  std::size_t plain_end_ = 0;
  /// The last line with a prompt, and the last with the echo of a number.
  std::size_t typed_ = none;
  std::size_t last_echo_ = none;
  /// The model whose matrices are being printed.
  std::string_view owner_;
  std::size_t owner_indent_ = 0;
};

}  // namespace

std::optional<Language> prompt_language(std::string_view line) {
  const Prompt prompt = prompt_of(line);
  const bool typed = prompt.kind == Prompt::Kind::input || prompt.kind == Prompt::Kind::cell;
  return typed ? std::optional(prompt.language) : std::nullopt;
}

Paste split_paste(std::string_view text, Language language) { return Splitter(text, language).split(); }

}  // namespace hypocert::detail::script
