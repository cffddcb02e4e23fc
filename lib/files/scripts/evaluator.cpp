#include "files/scripts/evaluator.hpp"

#include <fmt/format.h>

#include <utility>

#include "files/formats/text_scan.hpp"
#include "files/scripts/operators.hpp"

namespace hypocert::detail::script {
namespace {

using Syntax = Node::Kind;

/// A list is copied item by item, where an array shares its entries.
double cost_of_copy(const Value& value) {
  double cost = static_cast<double>(value.items.size() + value.memory.size());
  for (const Value& item : value.items) cost += cost_of_copy(item);
  return cost;
}

/// The string in np.matrix('0 1; -2 -3'), whose plain numbers MATLAB reads alike.
Value rows_in_text(const Node& string, Arithmetic& work) {
  const std::string code = "[" + std::string(string.text.substr(1, string.text.size() - 2)) + "]";
  if (code.find_first_not_of("0123456789.ej+-,; ", 1) != code.size() - 1)
    throw InputError("the string holds more than numbers");
  const Context context{Language::matlab, work};
  const Workspace empty(Language::matlab, 0);
  const std::vector<Statement> statements = split_statements(code, Language::matlab, string.line);
  return Evaluator(context, empty).value_of(parse_expression(statements[0].tokens, Language::matlab));
}

bool is_colon(const Node& node) {
  return node.kind == Syntax::slice &&
         std::ranges::all_of(node.parts, [](const Node& part) { return part.kind == Syntax::absent; });
}

}  // namespace

Value Evaluator::value_of(const Node& node) {
  return at_line(node.line, [&] { return evaluate(node); });
}

std::vector<Value> Evaluator::values_of(std::span<const Node> nodes) {
  std::vector<Value> values;
  values.reserve(nodes.size());
  for (const Node& node : nodes) values.push_back(value_of(node));
  return values;
}

Value Evaluator::evaluate(const Node& node) {
  switch (node.kind) {
    case Syntax::number:
      return number(node.text);
    case Syntax::text:
      return {.type = Type::text, .text = node.text};
    case Syntax::name:
    case Syntax::field:
      return named(node);
    case Syntax::prefix: {
      Value x = value_of(node.parts[0]);
      if (node.text == "-") return negative_of(context_, x);
      return context_.julia() ? x : x.with(x.array());
    }
    case Syntax::postfix: {
      const Value x = transpose_of(context_, value_of(node.parts[0]));
      return node.text == "'" ? conjugate_of(context_, x) : x;
    }
    case Syntax::chain:
      return chain(node);
    case Syntax::range:
      return range(node);
    case Syntax::call:
      return call(node);
    case Syntax::index:
      return part(node);
    case Syntax::rows:
      return rows(node);
    case Syntax::list:
    case Syntax::tuple:
      return list(node);
    default:
      throw InputError("a colon or keyword is not understood here");
  }
}

Value Evaluator::number(std::string_view text) {
  const bool hex = text.starts_with("0x") || text.starts_with("0X");
  if (hex ? !contains_any(text, "pP") && !context_.python() : contains(text, 'f')) {
    throw InputError(fmt::format("{} is of a short type, whose arithmetic is not understood", excerpt(text)));
  }
  const bool imaginary = contains("ijIJ", text.back());
  const Number x = context_.work.literal(text.substr(0, text.size() - (imaginary ? 1 : 0)));
  if (imaginary) return number_value(context_, {Exact(0, x[0].real())}, Domain::complex);
  return number_value(context_, x, contains_any(text, hex ? "pP" : ".eEdD") ? Domain::real : Domain::integer);
}

std::string Evaluator::outside_name(const Node& node) const {
  const std::string path = path_of(node);
  if (path.empty()) return "";
  std::string name = workspace_.full_name(path);
  if (!name.empty() && workspace_.doubt() && workspace_.owner_of(path) == nullptr) throw Unknown(*workspace_.doubt());
  return name;
}

Value Evaluator::named(const Node& node) {
  const std::string path = path_of(node);
  if (path == "end" && end_ && !context_.python()) return number_value(context_, {*end_}, Domain::integer);
  if (const std::string name = outside_name(node); !name.empty()) {
    if (std::optional<Value> constant = find_constant(context_, name)) return std::move(*constant);
    if (context_.matlab() && (path == "I" || path == "J")) {
      throw InputError(
          fmt::format("{} is not defined; write 1i for the imaginary unit, or eye(n) for the identity", path));
    }
    throw InputError(fmt::format("{} is not defined, or not understood", path));
  }
  const auto* owner = path.empty() ? nullptr : workspace_.owner_of(path);
  if (owner == nullptr && !path.empty()) throw InputError(fmt::format("{} is not a number or a matrix", path));
  if (owner == nullptr || owner->first != path) {
    return call_function({context_, "field." + std::string(node.text), {value_of(node.parts[0])}});
  }
  if (owner->second.unknown) throw Unknown(*owner->second.unknown);
  if (owner->second.sealed) throw Unknown(*owner->second.sealed);
  context_.work.spend(cost_of_copy(owner->second.value));
  return owner->second.value;
}

Value Evaluator::chain(const Node& node) {
  Value value = value_of(node.parts[0]);
  for (const Node& step : std::span(node.parts).subspan(1)) {
    const Value right = value_of(step.parts[0]);
    if (step.text == "[" && value.type != Type::dtype) throw InputError("expected the type of the entries");
    // Julia's Float64[1 2] is a chain too.
    value = step.text == "[" ? converted(right, value.domain) : apply_operator(context_, step.text, value, right);
  }
  return value;
}

Value Evaluator::range(const Node& node) {
  const std::vector<Value> ends = values_of(node.parts);
  return range_value(context_, ends[0], ends.size() == 3 ? ends[1] : number_value(context_, {1}, Domain::integer),
                     ends.back());
}

Value Evaluator::call(const Node& node) {
  const Node& callee = node.parts[0];
  Call request{.context = context_, .name = outside_name(callee), .dotted = node.text == "."};
  if (request.name.empty() && context_.matlab()) return part(node);
  if (request.name.empty()) {
    if (callee.kind != Syntax::field || !context_.python()) {
      value_of(callee);
      throw InputError("what is called is no function");
    }
    request.name = "method." + std::string(callee.text);
    request.arguments.push_back(value_of(callee.parts[0]));
  }
  // A function that is not known is the first cause to name, whatever its arguments are.
  if (find_function(request.name) == nullptr) return call_function(request);
  for (const Node& argument : std::span(node.parts).subspan(1)) {
    if (argument.kind == Syntax::keyword) {
      request.keywords[argument.text] = value_of(argument.parts[0]);
    } else {
      const bool rows = argument.kind == Syntax::text && is_one_of(request.name, {"numpy.matrix", "numpy.mat"});
      request.arguments.push_back(rows ? rows_in_text(argument, context_.work) : value_of(argument));
    }
  }
  return call_function(std::move(request));
}

Value Evaluator::part(const Node& node) {
  const Value whole = value_of(node.parts[0]);
  // NumPy's v[:, None] and v[None, :] are a column and a row.
  for (std::size_t k = 1; k < 3 && context_.python() && node.parts.size() == 3 && whole.dims == 1; ++k) {
    if (!is_colon(node.parts[3 - k]) ||
        !is_one_of(outside_name(node.parts[k]), {"python.None", "numpy.None", "numpy.newaxis"}))
      continue;
    Value matrix = array_value(k == 1 ? whole.array() : transposed(context_.work, whole.array()), 2, whole.domain);
    matrix.memory = whole.memory;
    return matrix;
  }
  return part_of(context_, whole, subscripts_of(node, whole));
}

Subscripts Evaluator::subscripts_of(const Node& node, const Value& whole) {
  const std::optional<Index> outer = end_;
  Subscripts subscripts(node.parts.size() - 1);
  for (std::size_t k = 0; k < subscripts.size(); ++k) {
    const Node& given = node.parts[k + 1];
    end_ = extent_of(whole, k, subscripts.size());
    if (given.kind != Syntax::slice) subscripts[k].value = value_of(given);
    for (std::size_t j = 0; given.kind == Syntax::slice && j < given.parts.size(); ++j) {
      if (given.parts[j].kind != Syntax::absent) subscripts[k].slice[j] = value_of(given.parts[j]).integer();
    }
  }
  end_ = outer;
  return subscripts;
}

bool Evaluator::is_typed(const Node& node) const {
  if (!path_of(node).empty()) {
    const std::string name = workspace_.full_name(path_of(node));
    return name.ends_with(".sqrt") || is_one_of(name, {"matlab.i", "matlab.j", "julia.im"});
  }
  const bool fits = node.kind == Syntax::number || node.kind == Syntax::prefix || node.kind == Syntax::chain ||
                    node.kind == Syntax::call;
  return fits && std::ranges::all_of(node.parts, [&](const Node& part) { return is_typed(part); });
}

/// An entry without variables, such as sqrt(2)/3, is rounded once, as an entry of any other format is.
Value Evaluator::entry(const Node& node) {
  Arithmetic& work = context_.work;
  if (!work.rounds() || node.kind == Syntax::number || !is_typed(node)) return value_of(node);
  try {
    const Value exact = work.exactly([&] { return value_of(node); });
    return exact.with(mapped(work, exact.array(), [](const Number& x) { return x; }));
  } catch (const Unknown&) {
    return value_of(node);  // Such as 2^0.3, which has no exact value.
  }
}

Value Evaluator::rows(const Node& node) {
  std::vector<Value> strips;
  for (const Node& row : node.parts) {
    std::vector<Value> blocks;
    blocks.reserve(row.parts.size());
    for (const Node& block : row.parts) blocks.push_back(entry(block));
    const auto beside = [&] { return concatenation(context_, blocks, Join::beside); };
    strips.push_back(blocks.size() == 1 ? blocks[0] : at_line(row.line, beside));
    const Array& first = strips[0].array();
    const Array& last = strips.back().array();
    if (first.size() == 0 || last.size() == 0 || last.cols() == first.cols()) continue;
    throw Unknown(row.line, fmt::format("row {} has length {}, but row 1 has length {}", strips.size(), last.cols(),
                                        first.cols()));
  }
  if (strips.empty() && context_.julia()) throw InputError("an empty list is not understood");
  return concatenation(context_, strips, Join::below);
}

Value Evaluator::list(const Node& node) {
  std::vector<Value> items;
  items.reserve(node.parts.size());
  for (const Node& item : node.parts) items.push_back(entry(item));
  if (node.kind == Syntax::tuple || context_.python()) {
    return sequence_value(node.kind == Syntax::tuple ? Type::tuple : Type::list, std::move(items));
  }
  if (std::ranges::any_of(items, [](const Value& item) { return item.dims > 0; })) {
    throw InputError("in Julia this is a vector of arrays, and no matrix; write [1 2; 3 4]");
  }
  return concatenation(context_, items, Join::below);
}

}  // namespace hypocert::detail::script
