#include "files/scripts/interpreter.hpp"

#include <fmt/format.h>

#include <limits>

#include "files/scripts/commands.hpp"
#include "files/scripts/evaluator.hpp"
#include "files/scripts/foreign.hpp"
#include "files/scripts/operators.hpp"
#include "files/scripts/passing_over.hpp"

namespace hypocert::detail::script {
namespace {

/// The positions of the assignment signs outside brackets.
std::vector<std::size_t> assignment_signs(Tokens tokens) {
  std::vector<std::size_t> signs;
  for (std::size_t k = 0; k < tokens.size(); ++k) {
    if (tokens[k].opens()) k = closing_bracket(tokens, k);
    if (tokens[k].assigns()) signs.push_back(k);
  }
  return signs;
}

/// Whether the tokens look like a row of numbers, or like words around a matrix.
bool holds_stray_numbers(Tokens tokens) {
  if (starts_with_number(text_of(tokens))) return tokens.size() < 3 || std::ranges::none_of(tokens, &Token::is_name);
  for (std::size_t k = 2; k + 1 < tokens.size(); ++k) {
    const bool in_prose = tokens[0].is_name() && (tokens[1].is_name() || tokens[1].is(":")) && tokens[k].after_space;
    if (in_prose && tokens[k].is("[") && starts_with_number(text_of(tokens.subspan(k + 1))) &&
        closing_bracket(tokens, k) > k + 2)
      return true;
  }
  return false;
}

class Interpreter {
 public:
  Interpreter(const Paste& paste, const RunOptions& options)
      : paste_(paste),
        options_(options),
        work_(options.as_double, paste.characters),
        context_{options.language, work_, options.only_lists},
        workspace_(options.language, paste.characters) {}

  Workspace::Bindings run() && {
    const std::vector<Statement> statements = split_statements(paste_.code, options_.language);
    // MATLAB's functions stand at the end of a script, and count from its start.
    for (Statements rest = statements; context_.matlab() && !rest.empty(); rest = rest.subspan(1)) {
      if (defines_function(rest[0], options_.language))
        functions_.push_back(rest.first(block_length(rest, options_.language)));
      if (!functions_.empty() && functions_.back().data() == rest.data())
        rest = rest.subspan(functions_.back().size() - 1);
    }
    start_afresh();
    for (Statements rest = statements; !rest.empty();) {
      show_displays(rest[0].line());
      const std::size_t length = block_length(rest, options_.language);
      run_part(rest.first(std::max<std::size_t>(length, 1)), length > 0);
      rest = rest.subspan(std::max<std::size_t>(length, 1));
    }
    show_displays(std::numeric_limits<int>::max());
    const bool has_system = workspace_.owner_of("A") || workspace_.owner_of("J") || workspace_.owner_of("M");
    if (has_system && loose_ > 0) reject_line(loose_, "a matrix has no name, and may belong to the line above");
    if (unnamed_ && !has_system) workspace_.bind("A", *unnamed_);
    return workspace_.bindings();
  }

 private:
  /// What is there before the first statement, and after MATLAB's clear.
  void start_afresh() {
    for (const Statements definition : functions_) pass_over_function(definition, options_.language, workspace_);
    if (options_.parameter && !parameter_set_) bind_parameter(0);
  }

  void bind_parameter(int line) {
    const Domain domain = options_.value == conjugated(options_.value) ? Domain::real : Domain::complex;
    workspace_.bind(*options_.parameter, {.line = line, .value = number_value(context_, options_.value, domain)});
  }

  /// The script's first value of the parameter gives way to ours. What a later one means for a family is unclear.
  void watch_parameter(int line, bool may_be_first) {
    const Binding* binding = workspace_.find(*options_.parameter);
    const bool is_number = binding->unknown || (binding->value.entries && binding->value.entries->size() == 1);
    if (!std::exchange(parameter_set_, true) && may_be_first && is_number) return bind_parameter(line);
    const Unknown cause(line, fmt::format("the parameter {} must be set once, to a number", *options_.parameter));
    workspace_.bind(*options_.parameter, {.line = line, .unknown = cause});
  }

  Value bind(const std::string& path, Binding binding) {
    const int line = binding.line;
    if (const auto* owner = workspace_.owner_of(path); owner != nullptr && owner->first != path) {
      throw owner->second.unknown.value_or(
          Unknown(line, fmt::format("setting a field of {} is not understood", owner->first)));
    }
    if (workspace_.doubt() && contains(path, '.')) throw Unknown(*workspace_.doubt());
    Value object = workspace_.bind(path, std::move(binding));
    if (path == options_.parameter) watch_parameter(line, true);
    return object;
  }

  void skip(Statements statements, const Unknown& cause) {
    const Effects effects = pass_over(statements, options_.language, workspace_, cause);
    if (options_.parameter && effects.assigned.contains(*options_.parameter)) {
      watch_parameter(statements[0].line(), statements.size() == 1 && !effects.anything);
    }
    if (effects.stops && effects.functions == 0)
      stopped_ = Unknown(statements[0].line(), "the script may end here, and no code is run");
  }

  static Unknown not_understood(const Statement& statement) {
    return {statement.line(), excerpt(text_of(statement.tokens)) + " is not understood, and no code is run"};
  }

  void run_part(Statements part, bool is_block) {
    const Statement& first = part[0];
    if (defines_function(first, options_.language)) {
      if (!context_.matlab()) pass_over_function(part, options_.language, workspace_);
    } else if (stopped_ || is_block) {
      skip(part, stopped_.value_or(not_understood(first)));
    } else if (run_command(first, options_.language, workspace_)) {
      if (context_.matlab()) start_afresh();
    } else {
      run_statement(first);
    }
  }

  void run_statement(const Statement& statement) {
    const Tokens tokens = Tokens(statement.tokens).subspan(context_.julia() && statement.tokens[0].is("const") ? 1 : 0);
    const std::vector<std::size_t> signs = assignment_signs(tokens);
    if (signs.empty()) return run_expression(statement);
    try {
      at_line(statement.line(), [&] { assign(tokens, signs); });
    } catch (const Unknown& cause) {
      skip({&statement, 1}, cause);
    }
  }

  Node parsed(Tokens tokens) const try {
    return parse_expression(tokens, options_.language);
  } catch (const InputError& error) {
    throw Unknown(error.what(), dynamic_cast<const LimitError*>(&error) != nullptr);
  }

  /// The value of tokens in the script's language, or else as a matrix in another notation.
  Binding binding_of(Tokens tokens, int line) {
    if (tokens.empty()) throw InputError("the value is missing; the file may be cut short");
    const Unknown seal(line, "a matrix in another notation is not used to compute with");
    if (context_.matlab() && !options_.is_certain && is_nested_list(tokens)) {
      if (std::optional<Value> value = foreign_value(tokens, context_, workspace_))
        return {.line = line, .value = *value, .sealed = seal};
      throw InputError("lists in a list are one row in MATLAB, and several in Python; give --language");
    }
    std::optional<Node> node;
    try {
      node = parsed(tokens);
      return {.line = line, .value = Evaluator(context_, workspace_).value_of(*node)};
    } catch (const Unknown& cause) {
      const bool may_be_foreign =
          !cause.past_limit && (!node || options_.only_lists || (context_.matlab() && !tokens[0].is("[")));
      std::optional<Value> value = may_be_foreign ? foreign_value(tokens, context_, workspace_) : std::nullopt;
      if (!value) throw;
      return {.line = line, .value = *value, .sealed = seal};
    }
  }

  /// A statement without an assignment changes nothing that is understood, but it may be the only matrix.
  void run_expression(const Statement& statement) {
    const Tokens tokens = statement.tokens;
    const std::size_t first = tokens[0].is("-") && tokens.size() > 1 ? 1 : 0;
    const bool bracket = tokens[first].is("[") || tokens[first].is("{");
    const auto is_matrix = [&](const Token& token) {
      const auto* owner = token.is_name() ? workspace_.owner_of(std::string(token.text)) : nullptr;
      return owner != nullptr && owner->second.module.empty() &&
             (owner->second.unknown || owner->second.value.dims > 0);
    };
    if (!paste_.is_session && holds_stray_numbers(tokens)) {
      reject_line(statement.line(), excerpt(text_of(tokens)) + " holds numbers without a name; write A = [0 1; -1 0]");
    }
    if ((bracket || contains(text_of(tokens), '[')) && std::ranges::none_of(tokens, is_matrix)) {
      try {
        Binding binding = at_line(statement.line(), [&] { return binding_of(tokens, statement.line()); });
        if (binding.value.dims > 0) add_unnamed(std::move(binding));
        loose_ = bracket && !paste_.is_session ? statement.line() : loose_;
      } catch (const Unknown& cause) {
        if (bracket || workspace_.bindings().empty()) add_unnamed({.line = statement.line(), .unknown = cause});
      }
    }
    skip({&statement, 1}, not_understood(statement));
    if (context_.matlab()) workspace_.erase("ans");
  }

  void add_unnamed(Binding binding) {
    if (unnamed_)
      binding.unknown = Unknown(binding.line, "this is a second matrix without a name; write A = and B = before them");
    binding.unnamed = true;
    unnamed_ = std::move(binding);
  }

  void assign(Tokens tokens, const std::vector<std::size_t>& signs) {
    const int line = tokens[0].line;
    const Tokens right = tokens.subspan(signs.back() + 1);
    std::vector<Node> targets;
    for (std::size_t k = 0, first = 0; k < signs.size(); first = signs[k++] + 1) {
      const bool annotated = context_.python() && signs[k] > first + 1 && tokens[first + 1].is(":");
      targets.push_back(parsed(tokens.subspan(first, annotated ? 1 : signs[k] - first)));
      if (signs.size() > 1 && (!tokens[signs[k]].is("=") || path_of(targets.back()).empty())) {
        throw InputError("a chain of assignments is understood for names only");
      }
    }
    const std::string_view sign = tokens[signs[0]].text;
    if (context_.matlab() && is_one_of(text_of(right), {"struct", "struct()"}) && !path_of(targets[0]).empty()) {
      return workspace_.erase(path_of(targets[0]));
    }
    Binding binding = binding_of(right, line);
    if (sign == "=" && !path_of(targets[0]).empty()) {
      for (const Node& target : targets) binding.value = bind(path_of(target), binding);
      return;
    }
    if (binding.sealed) throw Unknown(*binding.sealed);
    const Node::Kind kind = targets[0].kind;
    if (kind != Node::Kind::tuple && kind != Node::Kind::list && kind != Node::Kind::rows) {
      return update(targets[0], sign, binding.value, right.size() == 2 && right[0].is("["));
    }
    if (sign != "=") throw InputError("several names are set with = alone");
    unpack(targets[0], binding.value, right);
  }

  /// `a, b = 1, 2`, `m, n = A.shape` and `[m, n] = size(A)`.
  void unpack(const Node& names, const Value& value, Tokens right) {
    const bool is_size = context_.matlab() && names.parts.size() == 1 && right[0].is("size") &&
                         !workspace_.full_name("size").empty() && closing_bracket(right, 1) + 1 == right.size() &&
                         value.array().size() == 2;
    if (context_.matlab() ? !is_size : !value.is_sequence())
      throw InputError("several results are not understood here");
    std::vector<Value> items = value.items;
    for (Index k = 0; is_size && k < 2; ++k)
      items.push_back(number_value(context_, value.array().at(k), Domain::integer));
    const std::vector<Node>& targets = is_size ? names.parts[0].parts : names.parts;
    if (targets.size() != items.size() ||
        std::ranges::any_of(targets, [](const Node& node) { return path_of(node).empty(); })) {
      throw InputError("expected a name for each value");
    }
    // Unless the items were written one by one, two of them may be the same object.
    Memory shared = value.memory;
    shared.merge(workspace_.new_memory());
    const bool written_out = split_outside_brackets(text_of(right), ",").size() == items.size();
    for (std::size_t k = 0; k < items.size(); ++k) {
      if (!written_out) items[k].memory.insert(shared.begin(), shared.end());
      bind(path_of(targets[k]), {.line = names.line, .value = items[k]});
    }
  }

  /// Sets a part, or applies an operator such as +=.
  void update(const Node& target, std::string_view sign, Value value, bool deletes) {
    const bool is_part = target.kind == (context_.matlab() ? Node::Kind::call : Node::Kind::index);
    const Node& named = is_part ? target.parts[0] : target;
    if (context_.python() && is_part && named.kind == Node::Kind::index)
      return update(merged(target), sign, value, deletes);
    const std::string path = path_of(named);
    if (path.empty() || (is_part && path == options_.parameter)) throw InputError("the left side is not understood");
    const bool is_new =
        context_.matlab() && is_part && sign == "=" && !workspace_.doubt() && !workspace_.full_name(path).empty();
    if (is_new) bind(path, {.line = target.line, .value = array_value({}, 2, Domain::real)});
    Evaluator evaluator(context_, workspace_);
    const int dims = evaluator.value_of(named).dims;
    const bool dotted = context_.julia() && sign[0] == '.';
    if (sign != "=" && sign != ".=")
      value = apply_operator(context_, sign.substr(0, sign.size() - 1), evaluator.value_of(target), value);
    if (!is_part && !dotted && !(context_.python() && dims > 0)) {
      bind(path, {.line = target.line, .value = std::move(value)});
      return;
    }
    Binding* binding = workspace_.find(path);
    if (binding == nullptr || (dims == 0 && !context_.matlab())) throw InputError("the left side is not understood");
    const Subscripts subscripts =
        is_part ? evaluator.subscripts_of(target, binding->value) : Subscripts(static_cast<std::size_t>(dims));
    if (context_.matlab() && deletes && sign == "=") {
      binding->value = without_part(context_, binding->value, subscripts);
    } else {
      set_part(context_, binding->value, subscripts, value, context_.python() || dotted);
    }
    workspace_.announce_change(path, target.line);
  }

  /// Python's A[i][j] as A[i, j], which is the same for a matrix and a whole number i.
  Node merged(const Node& target) {
    Node inner = target.parts[0];
    Evaluator evaluator(context_, workspace_);
    const bool plain =
        inner.parts.size() == 2 && target.parts.size() == 2 && evaluator.value_of(inner.parts[0]).type == Type::array;
    if (!plain || evaluator.value_of(inner.parts[1]).dims != 0) throw InputError("the left side is not understood");
    inner.parts.push_back(target.parts[1]);
    return inner;
  }

  void show_displays(int before_line) {
    for (; next_display_ < paste_.displays.size() && paste_.displays[next_display_].line < before_line;
         ++next_display_) {
      const Display& display = paste_.displays[next_display_];
      const bool named = !display.name.empty() && display.name != "ans";
      if ((!named && paste_.is_session) || display.name == options_.parameter) continue;
      if (std::optional<Binding> binding = binding_of(display); binding && named) {
        workspace_.bind(display.name, std::move(*binding));
      } else if (binding) {
        add_unnamed(std::move(*binding));
      }
    }
  }

  /// Nothing if the display only echoes a value that is known, which has more digits.
  std::optional<Binding> binding_of(const Display& display) {
    const Binding* old = workspace_.find(display.name);
    const bool known = old != nullptr && !old->unknown && old->module.empty();
    Binding binding{.line = display.line, .displayed = true};
    try {
      at_line(display.line, [&] {
        const PrintedMatrix printed = display.cells();
        if (known && is_echo_of(printed, as_array(context_, old->value).array(), work_)) return;
        binding.value = array_value(entries_of(printed, work_), printed.is_scalar ? 0 : 2, Domain::real);
      });
    } catch (const Unknown& cause) {
      binding.unknown = cause;
    }
    if (known && !binding.value.entries && (!binding.unknown || paste_.is_session)) return {};
    if (known && !paste_.is_session && !binding.unknown) {
      binding.unknown = Unknown(display.line, fmt::format("the printed {} is not that of line {}; remove one of them",
                                                          display.name, old->line));
    }
    if (!context_.matlab())
      binding.sealed =
          Unknown(display.line, "the type of a printed value is not known, so it is not used to compute with");
    return binding;
  }

  const Paste& paste_;
  const RunOptions& options_;
  Arithmetic work_;
  Context context_;
  Workspace workspace_;
  std::vector<Statements> functions_;
  std::size_t next_display_ = 0;
  bool parameter_set_ = false;
  std::optional<Binding> unnamed_;
  /// The line of a matrix that is written out as a statement of its own; 0 without one.
  int loose_ = 0;
  std::optional<Unknown> stopped_;
};

}  // namespace

Workspace::Bindings run_script(const Paste& paste, const RunOptions& options) {
  return Interpreter(paste, options).run();
}

}  // namespace hypocert::detail::script
