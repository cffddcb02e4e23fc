#include "files/scripts/foreign.hpp"

#include <fmt/format.h>

#include "files/entries/entry_reader.hpp"
#include "files/formats/text_scan.hpp"
#include "files/scripts/evaluator.hpp"
#include "files/scripts/operators.hpp"

namespace hypocert::detail::script {
namespace {

/// A list of Mathematica, or an entry of one, as Python would hold it.
Value braces_value(std::string_view text, const Context& python) {
  const Pieces whole = split_outside_brackets(text, " ");
  if (!text.starts_with('{') || !text.ends_with('}') || whole.size() > 1) {
    python.work.spend(1);
    const auto place = [&] { return excerpt(text); };
    return number_value(python, {with_place(place, [&] { return EntryReader::parse_expression(text); })},
                        Domain::complex);
  }
  std::vector<Value> items;
  const std::string_view inside = trimmed(text.substr(1, text.size() - 2));
  for (const std::string_view item : inside.empty() ? Pieces() : split_outside_brackets(inside, ",")) {
    items.push_back(braces_value(item, python));
  }
  return sequence_value(Type::list, std::move(items));
}

Value mathematica_value(Tokens tokens, Arithmetic& work) {
  const bool negative = tokens[0].is("-");
  std::string text;
  for (const Token& token : tokens.subspan(negative ? 1 : 0)) {
    // To Mathematica, i and j are symbols.
    if (token.is_name() && !is_one_of(token.text, {"I", "Sqrt", "MatrixForm"})) {
      throw InputError(fmt::format("{} is not understood in a list of Mathematica", token.text));
    }
    text.append(token.after_space ? " " : "").append(token.is("\n") ? " " : token.text);
  }
  const std::size_t form = text.rfind("//");
  if (form != std::string::npos && trimmed(std::string_view(text).substr(form + 2)) == "MatrixForm") text.resize(form);
  const Context python{Language::python, work};
  const Value matrix = as_array(python, braces_value(trimmed(text), python));
  return negative ? negative_of(python, matrix) : matrix;
}

/// Lists in a list, of entries such as 2-3i or sqrt(-2), with a sign before them or a transpose after.
Value listed_value(Tokens tokens, Arithmetic& work) {
  const std::size_t first = tokens[0].is("-") ? 1 : 0;
  const std::size_t last = closing_bracket(tokens, first);
  std::string text;
  for (const Token& token : tokens.subspan(first, last + 1 - first)) {
    if (token.is_name() && !is_one_of(token.text, {"i", "sqrt"})) throw InputError("a list holds a name");
    text += token.is("[") ? "{" : token.is("]") ? "}" : token.is("\n") ? "" : token.text;
  }
  const Context python{Language::python, work};
  Value matrix = as_array(python, braces_value(text, python));
  const std::string_view suffix = text_of(tokens.subspan(last + 1));
  if (!is_one_of(suffix, {"", "'", ".'", ".T"}) || contains(text, "//")) throw InputError("the list is computed with");
  if (!suffix.empty()) matrix = transpose_of(python, suffix == "'" ? conjugate_of(python, matrix) : matrix);
  return first == 1 ? negative_of(python, matrix) : matrix;
}

/// Throws Unknown if the tokens are an expression of that language without a value.
std::optional<Value> value_in(Language language, Tokens tokens, Arithmetic& work) {
  std::vector<Statement> statements;
  std::optional<Node> node;
  try {
    statements = split_statements(text_of(tokens), language, tokens[0].line);
    if (statements.size() != 1) return {};
    node = parse_expression(statements[0].tokens, language);
  } catch (const InputError&) {
    return {};
  }
  const Context context{language, work};
  const Workspace empty(language, 0);
  return as_array(context, Evaluator(context, empty).value_of(*node));
}

}  // namespace

bool is_nested_list(Tokens tokens) {
  if (!tokens.empty() && tokens[0].is("-")) tokens = tokens.subspan(1);
  const auto skip_breaks = [&](std::size_t k) {
    while (k < tokens.size() && tokens[k].is("\n")) ++k;
    return std::min(k, tokens.size() - 1);
  };
  if (tokens.size() < 4 || !tokens[0].is("[") || !tokens[skip_breaks(1)].is("[")) return false;
  for (std::size_t k = 1, last = closing_bracket(tokens, 0); k < last; ++k) {
    const bool starts_value = tokens[k].kind != Token::Kind::symbol && !tokens[k].is("\n");
    if (tokens[k].is(";") || (starts_value && tokens[k - 1].ends_value())) return false;
  }
  return tokens[skip_breaks(closing_bracket(tokens, skip_breaks(1)) + 1)].is(",");
}

std::optional<Value> foreign_value(Tokens tokens, const Context& context, const Workspace& workspace) {
  const auto is_variable = [&](const Token& token) {
    const auto* owner = token.is_name() ? workspace.owner_of(std::string(token.text)) : nullptr;
    return owner != nullptr ? owner->second.module.empty() : token.is_name() && workspace.doubt();
  };
  if (tokens.empty() || std::ranges::any_of(tokens, is_variable)) return {};
  const std::size_t first = tokens[0].is("-") && tokens.size() > 1 ? 1 : 0;
  if (tokens[first].is("{")) return at_line(tokens[0].line, [&] { return mathematica_value(tokens, context.work); });
  if (is_nested_list(tokens)) {
    try {
      return listed_value(tokens, context.work);
    } catch (const InputError&) {
      return {};
    }
  }
  for (const Language language : {Language::python, Language::matlab, Language::julia}) {
    // Python reads [1 -2] and [1, 2] too, but only its arrays are sure to be meant as Python.
    const bool plausible = !context.only_lists && (language != Language::python || tokens[first].is_name());
    if (language == context.language || !plausible) continue;
    try {
      std::optional<Value> value = value_in(language, tokens, context.work);
      if (value && value->dims > 0) return value;
    } catch (const InputError&) {
      continue;
    }
  }
  return {};
}

}  // namespace hypocert::detail::script
