#include "files/scripts/effects.hpp"

#include "files/formats/text_scan.hpp"
#include "files/scripts/functions.hpp"
#include "files/scripts/harmless.hpp"

namespace hypocert::detail::script {
namespace {

bool is_arithmetic(const Token& token) {
  return token.kind == Token::Kind::symbol &&
         is_one_of(token.text, {"+", "-", "*", "/", "\\", "^", "**", "@", ".+", ".-", ".*", "./", ".^"});
}

/// Calls visit(path, first, next) for each name that is no keyword or field. `next` is the position after its path.
template <class Visit>
void for_each_path(Tokens tokens, Language language, const Visit& visit) {
  for (std::size_t k = 0; k < tokens.size();) {
    const std::size_t first = k;
    if (!tokens[k].is_name() || (k > 0 && tokens[k - 1].is(".")) || is_keyword(tokens[k].text, language)) {
      ++k;
      continue;
    }
    const std::string path = take_path(tokens, k);
    visit(path, first, k);
  }
}

/// Adds the effects of one statement.
class Scan {
 public:
  Scan(Tokens tokens, Language language, const Workspace& workspace, Effects& effects)
      : tokens_(tokens), language_(language), workspace_(workspace), effects_(effects) {}

  void run() && {
    for (std::size_t k = 0; k < tokens_.size(); ++k) {
      if (tokens_[k].opens()) open_.push_back(k);
      if (tokens_[k].closes() && !open_.empty()) open_.pop_back();
      if (tokens_[k].assigns()) assignment(k);
      if (tokens_[k].is_name() && !follows(k, ".")) word(k);
      if (matlab() && (tokens_[k].is("++") || tokens_[k].is("--"))) assign_all(tokens_);
      if (!matlab() && tokens_[k].is("(")) call(k);
      if (language_ == Language::julia) julia_symbol(k);
    }
    if (matlab()) matlab_command();
    if (language_ == Language::python && tokens_[0].is("%")) magic();
    if (matlab() || targets_.empty()) return;
    const Paths sources = sets_inside_ ? exposed_paths(tokens_, language_) : sources_of(tokens_);
    for (const std::string& target : targets_) effects_.shares[target].insert(sources.begin(), sources.end());
  }

 private:
  bool matlab() const { return language_ == Language::matlab; }
  bool at(std::size_t k, std::string_view text) const { return k < tokens_.size() && tokens_[k].is(text); }
  bool follows(std::size_t k, std::string_view text) const { return k > 0 && tokens_[k - 1].is(text); }
  bool is_variable(const std::string& path) const {
    return workspace_.full_name(path).empty() || effects_.assigned.contains(path);
  }

  void add_target(const std::string& path, Paths& kind) {
    kind.insert(path);
    targets_.insert(path);
  }

  void assign_all(Tokens tokens) {
    for_each_path(tokens, language_,
                  [&](const std::string& path, std::size_t, std::size_t) { add_target(path, effects_.assigned); });
  }

  void change_all(Tokens tokens) {
    for (const std::string& path : sources_of(tokens)) add_target(path, effects_.changed);
  }

  /// The full name of what the bracket at `open` calls: "method.x" for a field of a value, and "?" if it has none.
  /// Nothing if the bracket only groups.
  std::string callee(std::size_t open) const {
    std::size_t last = open - (follows(open, ".") ? 1 : 0);
    if (last == 0 || !tokens_[--last].ends_value() || tokens_[last].kind == Token::Kind::number) return "";
    if (!tokens_[last].is_name()) return "?";
    std::size_t first = last;
    while (first >= 2 && follows(first, ".") && tokens_[first - 2].is_name()) first -= 2;
    std::string method = "method." + std::string(tokens_[last].text);
    if (follows(first, ".")) return method;
    if (is_keyword(tokens_[first].text, language_) || follows(first, "def") || follows(first, "function")) return "";
    if (follows(first, "@") && language_ == Language::julia) return "";
    if (first != last && !workspace_.names_module(std::string(tokens_[first].text))) return method;
    const std::string name = workspace_.full_name(take_path(tokens_, first));
    return name.empty() ? "?" : name;
  }

  /// Whether the arguments in the bracket at `open` name no place for the result, and are at most `most`.
  bool has_plain_arguments(std::size_t open, std::size_t most) const {
    const std::size_t close = closing_bracket(tokens_, open);
    std::size_t count = close > open + 1 ? 1 : 0;
    for (std::size_t k = open + 1; k < close; ++k) {
      const std::string_view text = tokens_[k].text;
      const bool starts = k == open + 1 || follows(k, ",");
      if (starts && (text == "*" || text == "**") && most < unlimited) return false;
      if (starts && at(k + 1, "=") && (text == "out" || text == "copy" || text.starts_with("overwrite"))) return false;
      count += (at(k, ",") ? 1 : 0) - (starts && at(k + 1, "=") ? 1 : 0);
      if (tokens_[k].opens()) k = closing_bracket(tokens_, k);
    }
    return count <= most;
  }

  bool calls_harmless(std::size_t open) const {
    const std::string name = callee(open);
    return is_harmless_function(name) && has_plain_arguments(open, most_harmless_arguments(name).value_or(unlimited));
  }

  /// Whether the call at `open` is known to return new memory.
  bool returns_fresh(std::size_t open) const {
    const std::string name = callee(open);
    if (calls_harmless(open)) return !keeps_arguments(name);
    const Function* known = calls_known(open);
    return known != nullptr && !known->shares;
  }

  const Function* calls_known(std::size_t open) const {
    const std::string name = callee(open);
    const Function* known = find_function(name);
    return known != nullptr && has_plain_arguments(open, known->most - (name.starts_with("method.") ? 1 : 0)) ? known
                                                                                                              : nullptr;
  }

  /// The names whose memory the value of some of the tokens may share.
  Paths sources_of(Tokens part) const {
    const std::size_t first = static_cast<std::size_t>(part.data() - tokens_.data());
    std::vector<Token> kept;
    for (std::size_t k = first; k < first + part.size(); ++k) {
      kept.push_back(tokens_[k]);
      if (!at(k, "(") || !returns_fresh(k)) continue;
      // What is called goes too, with the object of a method.
      kept.pop_back();
      while (!kept.empty() &&
             (kept.back().is(".") || (kept.back().is_name() && !is_keyword(kept.back().text, language_))))
        kept.pop_back();
      k = closing_bracket(tokens_, k);
    }
    return exposed_paths(kept, language_);
  }

  void call(std::size_t open) {
    const std::string name = callee(open);
    if (name.empty() || calls_harmless(open) || calls_known(open) != nullptr) return;
    if (name.starts_with("method.") || !tokens_[open - 1].is_name()) return change_around(open);
    change_all(tokens_.subspan(open, closing_bracket(tokens_, open) - open + 1));
  }

  /// Changes all that stands beside position k, inside the same bracket.
  void change_around(std::size_t k) {
    const auto outer = std::find_if(open_.rbegin(), open_.rend(), [k](std::size_t open) { return open < k; });
    const std::size_t first = outer == open_.rend() ? 0 : *outer + 1;
    if (!changed_from_.insert(first).second) return;
    change_all(tokens_.subspan(first, (first == 0 ? tokens_.size() : closing_bracket(tokens_, first - 1)) - first));
  }

  /// Whether the `=` at k only names an argument, as in f(x, tol=1).
  bool names_argument(std::size_t k) const {
    if (matlab() || open_.empty() || !at(k, "=")) return false;
    return language_ == Language::python || (at(open_.back(), "(") && !callee(open_.back()).empty());
  }

  void assignment(std::size_t sign) {
    if (names_argument(sign)) return;
    sets_inside_ = sets_inside_ || !open_.empty();
    std::size_t first = std::max(open_.empty() ? 0 : open_.back() + 1, last_assignment_);
    // Octave's f(x, y = 1) sets y alone.
    for (std::size_t k = first; !open_.empty() && k < sign; ++k) {
      if (tokens_[k].opens()) k = closing_bracket(tokens_, k);
      if (at(k, ",") && !(language_ == Language::julia)) first = k + 1;
    }
    last_assignment_ = sign + 1;
    const std::string_view symbol = tokens_[sign].text;
    const bool in_place =
        language_ == Language::python ? symbol != "=" && symbol != ":=" : symbol[0] == '.' && !matlab();
    for (std::size_t k = first; k < sign;) {
      k = tokens_[k].is_name() && !follows(k, ".") && !is_keyword(tokens_[k].text, language_) ? target(k, in_place)
                                                                                              : k + 1;
    }
  }

  /// Takes the name at k as a target of an assignment. Returns the position after its subscripts.
  std::size_t target(std::size_t k, bool in_place) {
    const std::string path = take_path(tokens_, k);
    const bool has_part = k < tokens_.size() && (tokens_[k].opens() || tokens_[k].is("."));
    if (matlab() || !has_part) add_target(path, effects_.assigned);
    if (matlab())
      return has_part && !tokens_[k].after_space && tokens_[k].opens() ? closing_bracket(tokens_, k) + 1 : k;
    if (in_place || has_part || contains(path, '.')) add_target(path, effects_.changed);
    if (at(k, "(")) change_all(tokens_.subspan(k, closing_bracket(tokens_, k) - k + 1));
    return has_part && tokens_[k].opens() ? closing_bracket(tokens_, k) + 1 : k;
  }

  /// The tokens after position k, up to one of `ends`.
  Tokens after(std::size_t k, std::initializer_list<std::string_view> ends) const {
    std::size_t last = k + 1;
    while (last < tokens_.size() && !is_one_of(tokens_[last].text, ends)) ++last;
    return tokens_.subspan(k + 1, last - k - 1);
  }

  void word(std::size_t k) {
    const std::string text(tokens_[k].text);
    if (is_one_of(text, {"global", "nonlocal"})) {
      for_each_path(after(k, {"="}), language_,
                    [&](const std::string& path, std::size_t, std::size_t) { effects_.globals.insert(path); });
    }
    // The caller may change in place what a function hands out.
    if ((text == "return" || text == "yield") && !matlab() && effects_.functions > 0) change_all(after(k, {}));
    if (text == "for" && !matlab()) loop_variables(after(k, {"in", "=", "∈"}));
    if (text == "return" || (is_one_of(text, {"exit", "quit", "SystemExit"}) && !is_variable(text)))
      effects_.stops = true;
    if (is_one_of(text, {"function", "def", "class", "lambda", "macro", "do"}) && is_keyword(text, language_))
      ++effects_.functions;
    if (matlab()) return matlab_word(k, text);
    if (text == "sys" && at(k + 2, "exit")) effects_.stops = true;
    if (language_ == Language::python && (is_one_of(text, {"as", "del", "import"}) || (k == 0 && text == "case"))) {
      assign_all(after(k, {}));
      effects_.anything = effects_.anything || (text == "import" && at(k + 1, "*"));
    }
    if (is_one_of(text, {"def", "class", "function", "struct", "catch"})) assign_all(after(k, {"(", ":", "{"}));
    const bool reaches_names =
        language_ == Language::python
            ? is_one_of(text, {"exec", "eval", "globals", "locals", "vars", "get_ipython", "__main__"}) ||
                  (text == "sys" && at(k + 2, "modules"))
            : is_one_of(text, {"eval", "include", "Main", "Core", "load"});
    if (reaches_names && (text != "load" || follows(k, "@"))) effects_.anything = effects_.escapes = true;
  }

  /// Those of a comprehension are its own, but they too stand for what they run over.
  void loop_variables(Tokens names) {
    if (open_.empty()) return assign_all(names);
    sets_inside_ = true;
    for_each_path(names, language_, [&](const std::string& path, std::size_t, std::size_t) { targets_.insert(path); });
  }

  void matlab_word(std::size_t k, const std::string& text) {
    if (is_variable(text) || (k + 1 < tokens_.size() && tokens_[k + 1].assigns())) return;
    if (is_one_of(text, {"evalin", "assignin"})) effects_.anything = effects_.escapes = true;
    if (is_one_of(text, {"eval", "evalc", "feval", "builtin", "str2func"})) effects_.anything = true;
    const bool keyword_first = is_keyword(tokens_[0].text, language_);
    if (k > 0 && (!keyword_first || tokens_[k - 1].assigns())) return;
    if (is_one_of(text, {"load", "run", "source", "clear", "clearvars", "keyboard", "uiopen", "uiimport"}))
      effects_.anything = true;
    if (is_one_of(text, {"syms", "persistent", "catch"})) assign_all(after(k, {}));
  }

  /// A word that stands alone may be the name of another script. Brackets after a name are another language's.
  void matlab_command() {
    for (std::size_t k = 1; k < tokens_.size(); ++k) {
      const bool foreign = tokens_[k].is("[") || (tokens_[k].is("!") && at(k + 1, "("));
      if (foreign && !tokens_[k].after_space && tokens_[k - 1].is_name() && targets_.empty()) assign_all(tokens_);
    }
    const std::size_t count = tokens_.size() - (tokens_.size() > 2 && at(tokens_.size() - 2, "(") ? 2 : 0);
    const Token& last = tokens_[count - 1];
    const std::string text(last.text);
    if (!last.is_name() || is_keyword(text, language_) || is_variable(text) || is_harmless_command(text)) return;
    const bool after_keyword = count > 1 && is_keyword(tokens_[0].text, language_) && tokens_[count - 2].ends_value() &&
                               (count > 2 || is_one_of(tokens_[0].text, {"else", "try", "otherwise", "do"}));
    if (count == 1 || (after_keyword && !is_one_of(tokens_[0].text, {"global", "persistent", "function"})))
      effects_.anything = true;
  }

  void julia_symbol(std::size_t k) {
    if (at(k, "->")) ++effects_.functions;
    if (at(k, "|>") || at(k, "@.")) change_around(k);
    if (!at(k, "@") || k + 1 == tokens_.size() || is_harmless_function("julia.@" + std::string(tokens_[k + 1].text)))
      return;
    // A macro may rewrite all that follows.
    if (!at(k + 1, "view") && !std::exchange(seen_macro_, true)) assign_all(after(k, {}));
    change_around(k);
  }

  /// A line of IPython such as %run.
  void magic() {
    const bool harmless =
        tokens_.size() > 1 && is_one_of(tokens_[1].text, {"matplotlib", "pip", "config", "precision", "who", "whos"});
    effects_.anything = effects_.anything || !harmless;
  }

  static constexpr std::size_t unlimited = 1'000'000;

  Tokens tokens_;
  Language language_;
  const Workspace& workspace_;
  Effects& effects_;
  /// The brackets around the current token.
  std::vector<std::size_t> open_;
  std::size_t last_assignment_ = 0;
  std::set<std::size_t> changed_from_;
  bool seen_macro_ = false;
  /// Whether a name is set inside brackets, where it may come to share an argument of any call.
  bool sets_inside_ = false;
  Paths targets_;
};

/// A change in place reaches all whose memory the changed name may share.
void follow_shares(Effects& effects) {
  std::map<std::string, Paths> unvisited;
  for (const auto& [path, sources] : effects.shares) unvisited[root_of(path)].insert(sources.begin(), sources.end());
  std::vector<std::string> pending(effects.changed.begin(), effects.changed.end());
  while (!pending.empty()) {
    const auto found = unvisited.extract(root_of(pending.back()));
    pending.pop_back();
    if (!found) continue;
    for (const std::string& source : found.mapped()) {
      if (effects.changed.insert(source).second) pending.push_back(source);
    }
  }
}

}  // namespace

Paths exposed_paths(Tokens tokens, Language language) {
  Paths paths;
  for_each_path(tokens, language, [&](const std::string& path, std::size_t first, std::size_t next) {
    const bool operand = (first > 1 && is_arithmetic(tokens[first - 1]) && tokens[first - 2].ends_value()) ||
                         (next < tokens.size() && is_arithmetic(tokens[next]));
    const bool keyword = next < tokens.size() && tokens[next].is("=") && first > 0 && language == Language::python &&
                         (tokens[first - 1].is("(") || tokens[first - 1].is(","));
    const bool called = next < tokens.size() && tokens[next].is("(");
    const bool fresh = path.ends_with(".shape");
    const bool has_method = called || (next < tokens.size() && (tokens[next].is("[") || tokens[next].is(".")));
    if ((!operand || has_method) && !keyword && !fresh) paths.insert(path);
  });
  return paths;
}

Effects effects_of(Statements statements, Language language, const Workspace& workspace) {
  Effects effects;
  for (const Statement& statement : statements) Scan(statement.tokens, language, workspace, effects).run();
  follow_shares(effects);
  return effects;
}

}  // namespace hypocert::detail::script
