#include "files/scripts/passing_over.hpp"

#include <fmt/format.h>

namespace hypocert::detail::script {
namespace {

/// Exposes what a function may change, whenever it is called, unless that is among its own `locals`.
void expose_to_function(const Effects& effects, const Paths& locals, int line, Workspace& workspace) {
  if (effects.escapes)
    reject_line(line, "this function may set any variable, and no code is run; save the matrices to a file");
  const auto cause = [line](const std::string& path) {
    return Unknown(line, fmt::format("a function that is not run may change {}", path));
  };
  for (const std::string& path : effects.changed) {
    if (!locals.contains(root_of(path))) workspace.expose(path, false, cause(path));
  }
  for (const std::string& path : effects.globals) workspace.expose(path, true, cause(path));
}

/// The name of a function, and the tokens of its head that follow.
std::pair<std::string, Tokens> head_of(Tokens tokens, Language language) {
  std::size_t name = is_keyword(tokens[0].text, language) ? 1 : 0;
  const auto results = std::ranges::find_if(tokens, &Token::assigns);
  if (language == Language::matlab && results != tokens.end()) name = results - tokens.begin() + 1;
  if (name >= tokens.size()) return {};
  const bool has_arguments = name + 1 < tokens.size() && tokens[name + 1].is("(");
  return {std::string(tokens[name].text),
          has_arguments ? tokens.subspan(name + 1, closing_bracket(tokens, name + 1) - name) : Tokens()};
}

}  // namespace

Effects pass_over(Statements statements, Language language, Workspace& workspace, const Unknown& cause) {
  Effects effects = effects_of(statements, language, workspace);
  if (effects.anything) workspace.spoil_all(cause, true);
  for (const std::string& path : effects.changed) workspace.spoil(path, cause);
  // What the new values may share is found before any of the old ones is replaced.
  Memory memory = workspace.new_memory();
  for (const auto& [target, sources] : effects.shares) {
    for (const std::string& source : sources) {
      if (const auto* owner = workspace.owner_of(source))
        memory.insert(owner->second.value.memory.begin(), owner->second.value.memory.end());
    }
  }
  for (const std::string& path : effects.assigned) {
    // It may also keep its old value.
    const Binding* old = workspace.find(path);
    Memory own = old != nullptr && statements.size() > 1 ? old->value.memory : Memory();
    own.insert(memory.begin(), memory.end());
    workspace.bind(path, {.line = statements[0].line(), .value = {.memory = std::move(own)}, .unknown = cause});
  }
  for (const std::string& path : effects.changed) {
    Binding* container = workspace.find(root_of(path));
    if (container != nullptr && container->unknown) container->value.memory.insert(memory.begin(), memory.end());
  }
  if (effects.functions > 0 || !effects.globals.empty()) {
    if (language == Language::julia) effects.globals.insert(effects.assigned.begin(), effects.assigned.end());
    expose_to_function(effects, {}, statements[0].line(), workspace);
  }
  return effects;
}

void pass_over_function(Statements definition, Language language, Workspace& workspace) {
  const int line = definition[0].line();
  const auto [name, arguments] = head_of(definition[0].tokens, language);
  Effects effects = effects_of(definition, language, workspace);
  // An argument is a local name, and a caller's array is spoiled by the call. A default value is not local.
  Paths locals = effects.assigned;
  const bool has_defaults = std::ranges::any_of(arguments, &Token::assigns);
  for (std::size_t k = 1; k < arguments.size(); ++k) {
    const bool is_argument = arguments[k - 1].is("(") || arguments[k - 1].is(",") || arguments[k - 1].is(";");
    if (arguments[k].is_name() && is_argument) locals.emplace(arguments[k].text);
  }
  if (has_defaults && !effects.changed.empty()) {
    for (const std::string& path : exposed_paths(arguments, language)) {
      effects.changed.insert(path);
      locals.erase(path);
    }
  }
  // Julia hands out its last value without a `return`, and the caller may change that in place.
  if (language == Language::julia) {
    const Paths handed =
        exposed_paths(definition[definition.size() - (definition.size() > 1 ? 2 : 1)].tokens, language);
    effects.changed.insert(handed.begin(), handed.end());
  }
  // Inner functions have scopes of their own, which are not told apart.
  if (effects.functions > 1 || definition[0].tokens[0].is("class")) locals.clear();
  if (language == Language::matlab) effects.globals.clear();
  expose_to_function(effects, locals, line, workspace);
  const Unknown cause(line, fmt::format("{} is a function of the script, and no code is run", name));
  if (!name.empty()) workspace.bind(name, {.line = line, .unknown = cause, .is_function = true});
}

}  // namespace hypocert::detail::script
