// Scripts and pasted text as a format: which text is one, and its variables.

#include <fmt/format.h>

#include "files/entries/polynomial_entry.hpp"
#include "files/formats.hpp"
#include "files/scripts/interpreter.hpp"
#include "files/scripts/language.hpp"
#include "files/scripts/latex.hpp"
#include "hypocert/files/entry.hpp"
#include "hypocert/files/named_matrices.hpp"

namespace hypocert::detail {
namespace script {
namespace {

using Bindings = Workspace::Bindings;

/// Whether the text starts with a matrix, or with what makes one of a list.
bool opens_matrix(std::string_view value) {
  value = trimmed(value.substr(value.starts_with('-') ? 1 : 0));
  const std::string_view word =
      take_while(value, [](char c) { return is_letter(c) || is_digit(c) || contains("._{}", c); });
  if (word.empty() || word[0] == '{') return value.starts_with('[') || !word.empty();
  const bool maker = is_one_of(word.substr(word.rfind('.') + 1), {"array", "asarray", "matrix", "Matrix", "sparse"});
  return maker ? value.starts_with('(')
               : value.starts_with('[') && (contains(word, "64") || contains(word, "Int") || contains(word, "Big") ||
                                            word.starts_with("Rational"));
}

/// NumPy prints [[1. +2.j]] for one entry, which MATLAB would read as two.
std::string without_complex_padding(std::string code) {
  if (!contains(code, "[[") || !contains(code, "j]")) return code;
  for (std::size_t k = 1; k < code.size(); ++k) {
    if (code[k] != ' ' || !(code[k - 1] == '.' || is_digit(code[k - 1]))) continue;
    const std::size_t sign = code.find_first_not_of(' ', k);
    const std::size_t end = sign == std::string::npos ? sign : code.find_first_of(" ]\n,;", sign);
    if (end == std::string::npos || !is_sign(code[sign]) || code[end - 1] != 'j') continue;
    const std::size_t start = code.find_last_of(" [", k - 1) + 1;
    if (contains(std::string_view(code).substr(start, k - start), '.'))
      std::rotate(code.begin() + k, code.begin() + sign, code.begin() + end);
  }
  return code;
}

std::string with_python_powers(std::string_view code) {
  std::string result;
  for (const char c : code) result += c == '^' ? std::string("**") : std::string(1, c);
  return result;
}

RunOptions run_options(const ReadOptions& options, Language language) {
  RunOptions run{language, options.language.has_value(), options.as_double, options.parameter, {0, 1}};
  if (options.value) run.value = {parse_exact(*options.value)};
  return run;
}

/// The entries of a known value. A vector is a column.
Array entries_in(const Value& value, Arithmetic& work) {
  const Value array = as_array({Language::python, work}, value);
  return array.dims == 1 ? reshaped(work, array.array(), array.array().size(), 1) : array.array();
}

/// Where Julia would read the text too, a matrix that it reads otherwise is not known.
void require_agreement(Bindings& bindings, const Paste& paste, RunOptions options) {
  options.language = Language::julia;
  Bindings rival;
  try {
    rival = run_script(paste, options);
  } catch (const InputError&) {
    return;
  }
  const auto only_matlab = [&](const auto& named) {
    const auto other = rival.find(named.first);
    return !named.second.unknown && (other == rival.end() || other->second.unknown || other->second.sealed);
  };
  if (std::ranges::any_of(bindings, only_matlab)) return;
  for (auto& [name, binding] : bindings) {
    const auto other = rival.find(name);
    if (binding.unknown || !binding.value.entries || !other->second.value.entries) continue;
    Arithmetic work(false, paste.characters);
    const Array& ours = *binding.value.entries;
    const Array& theirs = *other->second.value.entries;
    const bool turned = ours.is_vector() && ours.rows() != theirs.rows();
    if (coefficients_of(turned ? transposed(work, ours) : ours) == coefficients_of(theirs)) continue;
    binding.unknown =
        Unknown(binding.line, "MATLAB and Julia read this differently; add brackets or sizes, or give --language");
  }
}

/// Leaves the parameter out of the options if the code never names it.
void keep_named_parameter(ReadOptions& options, std::string_view code, Language language) {
  if (!options.parameter) return;
  for (const Statement& statement : split_statements(code, language)) {
    for (std::size_t k = 0; k < statement.tokens.size();) {
      if (!statement.tokens[k].is_name()) {
        ++k;
      } else if (take_path(statement.tokens, k) == *options.parameter) {
        return;
      }
    }
  }
  options.parameter.reset();
}

Bindings bindings_of(std::string_view text, ReadOptions& options) {
  if (holds_latex_matrix(text)) {
    const Paste equations{.code = latex_as_matlab(text), .displays = {}, .characters = text.size()};
    keep_named_parameter(options, equations.code, Language::matlab);
    RunOptions run = run_options(options, Language::matlab);
    run.is_certain = true;
    return run_script(equations, run);
  }
  const Guess guess = options.language ? Guess{*options.language} : guess_language(text);
  Paste paste = split_paste(text, guess.language);
  if (guess.only_lists) paste.code = with_python_powers(paste.code);
  if (guess.language == Language::matlab && !options.language)
    paste.code = without_complex_padding(std::move(paste.code));
  keep_named_parameter(options, paste.code, guess.language);
  RunOptions run = run_options(options, guess.language);
  run.only_lists = guess.only_lists;
  Bindings bindings = run_script(paste, run);
  // The two differ only on names, powers and commas.
  const bool plain = std::ranges::count_if(paste.code, is_letter) <= std::ranges::count(paste.code, '=') &&
                     !contains_any(paste.code, "^(");
  if (guess.may_be_julia && (!plain || bindings.size() > 1)) require_agreement(bindings, paste, run);
  return bindings;
}

/// Beside a plain A, a model with an E of its own makes it unsafe to take E for the identity.
void doubt_missing_e(Bindings& bindings, std::string_view text) {
  if (bindings.contains("E") || !bindings.contains("A")) return;
  const auto field = std::ranges::find_if(bindings, [](const auto& named) { return named.first.ends_with(".E"); });
  const std::size_t call = text.find("dss(");
  const bool has_field = field != bindings.end() && field->second.value.dims > 0;
  if (!has_field && call == std::string_view::npos) return;
  const std::string place = has_field ? fmt::format("line {}", field->second.line) : line_of(text, text.substr(call));
  bindings["E"].unknown = Unknown(fmt::format("{}: a model has an E; give --var E={}, or --var E= to leave it out",
                                              place, has_field ? field->first : "NAME"));
}

std::vector<ExactMatrix> coefficients_in(const Binding& binding, const std::string& name, std::size_t characters) {
  try {
    if (binding.unknown) throw Unknown(*binding.unknown);
    Arithmetic work(false, characters);
    return at_line(binding.line, [&] { return coefficients_of(entries_in(binding.value, work)); });
  } catch (const Unknown& cause) {
    const std::string message = fmt::format("{} is not known: {}", name, cause.what());
    if (cause.past_limit) throw LimitError(message);
    throw InputError(message);
  }
}

MatrixFile::Variable variable_of(const std::string& name, const Binding& binding, const ReadOptions& options,
                                 std::size_t characters) {
  const std::string parameter = options.parameter.value_or("");
  const auto coefficients = [binding, characters](const std::string& role) {
    return coefficients_in(binding, role, characters);
  };
  const auto decode = [coefficients, parameter](const std::string& role) {
    std::vector<ExactMatrix> terms = coefficients(role);
    if (terms.size() > 1) reject_family(role, parameter);
    return terms[0];
  };
  std::string place = fmt::format("line {}{}", binding.line, binding.displayed ? ", as printed" : "");
  if (options.value && options.parameter) place += fmt::format(", at {} = {}", parameter, *options.value);
  return {.name = name,
          .decode = decode,
          .is_matrix = binding.unknown || binding.value.dims > 0,
          .may_be_vector = true,
          .parameter = parameter,
          .decode_coefficients = coefficients,
          .place = std::move(place),
          .name_in_file = name,
          .unnamed = binding.unnamed,
          .is_opaque = binding.unknown || (!binding.value.entries && !binding.value.is_sequence())};
}

}  // namespace
}  // namespace script

bool looks_like_script(std::string_view text) {
  if (script::holds_latex_matrix(text)) return true;
  std::size_t assignments = 0;
  std::size_t displays = 0;
  std::size_t rows = 0;
  bool first = true;
  for (std::string_view rest = text.substr(0, 1 << 16); !rest.empty();) {
    const std::string_view line = trimmed(take_line(rest));
    if (line.empty() || contains("%#", line[0]) || line.starts_with("sep=") || line.starts_with("(*")) continue;
    if (script::prompt_language(line) || line.starts_with("Out[") || script::is_display_heading(line)) return true;
    if ((std::exchange(first, false) || assignments + displays > 0) && rows == 0 && script::opens_matrix(line))
      return true;
    const Pieces sides = split_outside_brackets(line, "=");
    if (sides.size() > 1 && std::any_of(sides.begin() + 1, sides.end(), script::opens_matrix)) return true;
    const std::string_view name = script::displayed_name(line);
    // A lone `A =` above rows may as well be the title of a table.
    if (!name.empty() &&
        (++displays > 1 || !line.ends_with('=') || (name.size() == 1 && name != "A" && names_a_matrix(name[0]))))
      return true;
    if (displays > 0 && (line.ends_with(" Matrix") || line.starts_with("Compressed Column") ||
                         line.starts_with("x1 ") || contains(line, "×")))
      return true;
    assignments += sides.size() > 1 && name.empty() ? 1 : 0;
    rows += script::starts_with_number(line) && sides.size() == 1 ? 1 : 0;
    first = first || line.starts_with("import ") || line.starts_with("from ") || line.starts_with("using ");
  }
  return assignments > 0 && (rows == 0 || displays > 0);
}

Variables script_variables(std::string_view text, ReadOptions options) {
  script::Bindings bindings = script::bindings_of(text, options);
  std::erase_if(bindings, [](const auto& named) { return !named.second.module.empty() || named.second.is_function; });
  script::doubt_missing_e(bindings, text);
  // Q is in doubt only where it would count.
  if (bindings.contains("Q") && bindings["Q"].line == 0 && !bindings.contains("J")) bindings.erase("Q");
  const bool in_lower_case = !bindings.contains("A") && !bindings.contains("J") &&
                             (bindings.contains("a") || (bindings.contains("j") && bindings.contains("r")));
  Variables variables;
  for (const auto& [name, binding] : bindings) {
    variables.push_back(script::variable_of(name, binding, options, text.size()));
    // Beside A, what `e = eig(A)` leaves is no E in lower case.
    if (binding.unknown && !in_lower_case && name.size() == 1 && name == lower_case(name))
      variables.back().is_matrix = false;
  }
  // A lone matrix that was printed under a name of its own is A, as a table with that title is.
  const bool lone = variables.size() == 1 && bindings.begin()->second.displayed;
  if (lone && !(variables[0].name.size() == 1 && names_a_matrix(variables[0].name[0]))) variables[0].name = "A";
  return variables;
}

}  // namespace hypocert::detail
