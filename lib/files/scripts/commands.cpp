#include "files/scripts/commands.hpp"

#include <fmt/format.h>

#include "files/formats/text_scan.hpp"

namespace hypocert::detail::script {
namespace {

/// The names after a command, as in `clear A B`, `clear('A', 'B')` and `del A, B`. Nothing if more is there.
std::optional<Pieces> plain_names(Tokens tokens) {
  Pieces names;
  const bool called = !tokens.empty() && tokens[0].is("(");
  for (const Token& token : tokens) {
    if (token.is(",") || token.is("(") || token.is(")")) continue;
    const bool quoted = token.kind == Token::Kind::text;
    const std::string_view name = quoted ? token.text.substr(1, token.text.size() - 2) : token.text;
    if (name.empty() || !std::ranges::all_of(name, is_in_name) || (called && !quoted)) return {};
    names.push_back(name);
  }
  return names;
}

bool run_clear(Tokens tokens, Workspace& workspace) {
  const std::string_view rest = text_of(tokens.subspan(1));
  const bool own_word = !rest.empty() && workspace.owner_of(std::string(rest)) != nullptr;
  const std::optional<Pieces> names = plain_names(tokens.subspan(1));
  if ((names && names->empty()) || (is_one_of(rest, {"all", "-all", "-a", "variables", "('all')"}) && !own_word)) {
    workspace.clear();
    return true;
  }
  if (!names || is_one_of(names->front(), {"all", "global", "variables", "classes", "java"})) return false;
  for (const std::string_view name : *names) workspace.erase(std::string(name));
  return true;
}

/// `import a.b as c, d` and `from a import (b as c, d)`.
bool run_import(Tokens tokens, Workspace& workspace) {
  std::size_t k = 1;
  std::string from;
  if (tokens[0].is("from")) {
    if (tokens.size() < 4 || !tokens[1].is_name()) return false;
    from = take_path(tokens, k);
    if (from == "pylab") from = "numpy";
    if (k + 1 >= tokens.size() || !tokens[k++].is("import")) return false;
  }
  const std::string package = root_of(from);
  const bool library =
      is_one_of(package, {"", "numpy", "scipy", "sympy", "math", "cmath", "fractions", "control", "matplotlib"});
  if (!library) return false;
  const int line = tokens[0].line;
  if (tokens.back().is("*")) {
    // Others, such as numpy.matlib, give the usual names another meaning.
    if (!is_one_of(from, {"numpy", "numpy.linalg", "scipy.linalg", "scipy.signal", "sympy", "math", "cmath", "control",
                          "control.matlab", "matplotlib.pyplot"}))
      return false;
    workspace.spoil_all(Unknown(line, fmt::format("this import from {} may replace any variable; put it first", from)),
                        false);
    workspace.import_all(from);
    return true;
  }
  while (k < tokens.size()) {
    if (!tokens[k].is_name()) {
      ++k;
      continue;
    }
    std::string path = take_path(tokens, k);
    const bool renamed = k + 1 < tokens.size() && tokens[k].is("as");
    if (!renamed) path = root_of(path);
    const std::string name = renamed ? std::string(tokens[k + 1].text) : path;
    k += renamed ? 2 : 0;
    workspace.bind(name, {.line = line, .module = from.empty() ? path : fmt::format("{}.{}", from, path)});
  }
  return true;
}

}  // namespace

bool run_command(const Statement& statement, Language language, Workspace& workspace) {
  const Tokens tokens = statement.tokens;
  if (std::ranges::any_of(tokens, &Token::assigns)) return false;
  if (language == Language::matlab) {
    const bool clears = (tokens[0].is("clear") || tokens[0].is("clearvars")) && !workspace.full_name("clear").empty();
    return clears && run_clear(tokens, workspace);
  }
  if (language == Language::julia) {
    // With a colon, the names that follow are imported from a package that is not known.
    const bool known = tokens.size() > 1 && is_one_of(tokens[1].text, {"LinearAlgebra", "SparseArrays"});
    if (!tokens[0].is("using") && !tokens[0].is("import")) return false;
    if (!contains(text_of(tokens), ':') || known) return true;
    for (const Token& token : tokens.subspan(2)) {
      const Unknown cause(token.line, fmt::format("{} is imported, and no code is run", token.text));
      if (token.is_name()) workspace.bind(std::string(token.text), {.line = token.line, .unknown = cause});
    }
    return true;
  }
  if (tokens[0].is("import") || tokens[0].is("from")) return run_import(tokens, workspace);
  const std::optional<Pieces> names = tokens[0].is("del") ? plain_names(tokens.subspan(1)) : std::nullopt;
  for (const std::string_view name : names.value_or(Pieces())) workspace.erase(std::string(name));
  return names.has_value();
}

}  // namespace hypocert::detail::script
