#include "files/scripts/operators.hpp"

#include <fmt/format.h>

#include "files/formats/text_scan.hpp"

namespace hypocert::detail::script {
namespace {

[[noreturn]] void reject_operands(std::string_view symbol) {
  throw InputError(fmt::format("the operator {} is not understood for these operands", symbol));
}

bool is_scalar(const Context& context, const Value& a) {
  return context.matlab() ? a.array().size() == 1 : a.dims == 0;
}

bool same_shape(const Value& a, const Value& b) {
  return a.array().rows() == b.array().rows() && a.array().cols() == b.array().cols();
}

/// The type, dimensions and domain of a result.
Value result_kind(const Value& a, const Value& b, Domain least = Domain::integer) {
  Type type = a.dims == 0 && b.dims == 0 ? std::max(a.type, b.type) : a.dims == 0 ? b.type : a.type;
  if (a.dims > 0 && b.dims > 0 && a.type != b.type) {
    type = a.has_class() || b.has_class() ? std::max(a.type, b.type) : Type::array;
  }
  return {.type = type, .dims = std::max(a.dims, b.dims), .domain = std::max({a.domain, b.domain, least})};
}

Number floor_quotient(Arithmetic& work, const Number& x, const Number& y) {
  return {Exact(Surd(Rational(floor_of(rational_of(work.divide(x, y))))))};
}

/// `symbol` is one of + - * / \ ^, or q and r for Python's // and %.
Value entrywise(const Context& context, char symbol, const Value& a, const Value& b) {
  Arithmetic& work = context.work;
  bool leaves_integers = symbol == '/' || symbol == '\\';
  Array result = combined(work, a.array(), b.array(), [&](const Number& x, const Number& y) {
    if (symbol == '+' || symbol == '-') return work.add(x, symbol == '+' ? y : negated(y));
    if (symbol == '*') return work.multiply(x, y);
    if (symbol == '/' || symbol == '\\') return symbol == '/' ? work.divide(x, y) : work.divide(y, x);
    if (symbol == 'q') return floor_quotient(work, x, y);
    if (symbol == 'r') return work.add(x, negated(work.multiply(y, floor_quotient(work, x, y))));
    leaves_integers = leaves_integers || constant_of(y).real().sign() < 0;
    return work.power(x, y);
  });
  return result_kind(a, b, leaves_integers ? Domain::real : Domain::integer).with(std::move(result));
}

Value matrix_product(const Context& context, const Value& a, const Value& b) {
  Arithmetic& work = context.work;
  Value kind = result_kind(a, b);
  if (context.python() && (a.dims == 1 || b.dims == 1)) {
    if (kind.has_class()) reject_operands("@");
    kind.dims = a.dims + b.dims - 2;
    if (b.dims == 2) return kind.with(product(work, a.array(), b.array()));
    return kind.with(product(work, b.array(), transposed(work, a.array())));
  }
  if (context.julia()) {
    if (a.dims == 1 && b.dims == 1) reject_operands("*");
    const bool from_row = a.type == Type::adjoint;
    kind.type = from_row && b.dims == 2 ? Type::adjoint : Type::array;
    kind.dims = from_row && b.dims == 1 ? 0 : b.dims;
  }
  return kind.with(product(work, a.array(), b.array()));
}

Value matrix_quotient(const Context& context, std::string_view symbol, const Value& a, const Value& b) {
  Arithmetic& work = context.work;
  const Value& divisor = symbol == "/" ? b : a;
  const Value& other = symbol == "/" ? a : b;
  if (is_scalar(context, divisor)) return entrywise(context, '/', other, divisor);
  if (divisor.dims != 2 || is_scalar(context, other)) reject_operands(symbol);
  Value kind = other.with({});
  kind.domain = std::max({a.domain, b.domain, Domain::real});
  if (symbol == "\\") return kind.with(solved(work, a.array(), b.array()));
  return kind.with(transposed(work, solved(work, transposed(work, b.array()), transposed(work, a.array()))));
}

Value power_of(const Context& context, std::string_view symbol, const Value& a, const Value& b) {
  if (!is_scalar(context, b) || a.dims == 1) reject_operands(symbol);
  if (is_scalar(context, a)) return entrywise(context, '^', a, b);
  const Index exponent = b.integer();
  return result_kind(a, b, exponent < 0 ? Domain::real : Domain::integer)
      .with(matrix_power(context.work, a.array(), exponent));
}

/// Where one side is a multiple of Julia's I.
Value with_identity(const Context& context, std::string_view symbol, Value a, Value b) {
  const bool first = a.type == Type::identity;
  Value& unit = first ? a : b;
  Value& other = first ? b : a;
  const bool both = other.type == Type::identity;
  const bool sum = symbol == "+" || symbol == "-";
  if (!sum && symbol != "*" && !(symbol == "/" && first && other.dims == 0)) reject_operands(symbol);
  unit.type = Type::array;
  if (both) other.type = Type::array;
  if (sum && !both) {
    const Index n = other.array().rows();
    if (other.dims != 2 || other.array().cols() != n) reject_operands(symbol);
    unit = entrywise(context, '*', unit, array_value(unit_diagonal(context.work, n, n), 2, Domain::integer));
  }
  Value result = entrywise(context, symbol[0], a, b);
  if (result.dims == 0) result.type = Type::identity;
  return result;
}

/// MATLAB and Julia, which mean linear algebra by a plain operator and entries by a dotted one.
Value linear_operator(const Context& context, std::string_view symbol, const Value& a, const Value& b) {
  if (symbol == "=>") return sequence_value(Type::tuple, {a, b});
  if (a.type == Type::identity || b.type == Type::identity) return with_identity(context, symbol, a, b);
  if (symbol.size() == 2 && symbol[0] == '.') return entrywise(context, symbol[1], a, b);
  if (symbol == "+" || symbol == "-") {
    if (context.julia() && (!same_shape(a, b) || (a.dims == 0) != (b.dims == 0))) reject_operands(symbol);
    return entrywise(context, symbol[0], a, b);
  }
  if (symbol == "*") {
    return is_scalar(context, a) || is_scalar(context, b) ? entrywise(context, '*', a, b)
                                                          : matrix_product(context, a, b);
  }
  if (symbol == "/" || symbol == "\\") return matrix_quotient(context, symbol, a, b);
  if (symbol == "^" || symbol == "**") return power_of(context, symbol, a, b);
  if (symbol != "//" || b.dims != 0) reject_operands(symbol);
  return entrywise(context, '/', a, b);
}

std::size_t count_items(const Value& value) {
  std::size_t count = 1;
  for (const Value& item : value.items) count += count_items(item);
  return count;
}

/// Python joins and repeats lists.
Value list_operator(const Context& context, std::string_view symbol, const Value& a, const Value& b) {
  const Value& list = a.is_sequence() ? a : b;
  const Value& other = a.is_sequence() ? b : a;
  if (context.only_lists)
    throw InputError("Python would join or repeat these lists; write np.array, or give --language");
  const bool repeats = symbol == "*" && other.type == Type::number;
  if (!repeats && !(symbol == "+" && a.type == b.type)) reject_operands(symbol);
  const Index times = repeats && !list.items.empty() ? std::max<Index>(other.integer(), 0) : 1;
  context.work.spend(static_cast<double>(times) * static_cast<double>(count_items(list) + count_items(other)));
  std::vector<Value> items;
  for (Index k = 0; k < times; ++k) items.insert(items.end(), list.items.begin(), list.items.end());
  items.insert(items.end(), other.items.begin(), other.items.end());
  Value result = sequence_value(list.type, std::move(items));
  for (const Value* side : {&a, &b}) result.memory.insert(side->memory.begin(), side->memory.end());
  return result;
}

/// Only what all of Python's classes of matrices agree on.
Value class_operator(const Context& context, std::string_view symbol, const Value& a, const Value& b) {
  const bool sparse = a.type == Type::sparse || b.type == Type::sparse;
  const bool matrices = a.dims == 2 && b.dims == 2;
  if ((symbol == "+" || symbol == "-") && matrices && same_shape(a, b)) return entrywise(context, symbol[0], a, b);
  if (matrices && (symbol == "@" || (symbol == "*" && !sparse))) return matrix_product(context, a, b);
  if ((symbol == "*" && a.dims * b.dims == 0) || (symbol == "/" && b.dims == 0))
    return entrywise(context, symbol[0], a, b);
  if (symbol != "**" || sparse) reject_operands(symbol);
  return power_of(context, symbol, a, b);
}

Value python_operator(const Context& context, std::string_view symbol, const Value& a, const Value& b) {
  if (symbol == "^") throw InputError("in Python, ^ is no power; write **");
  if (a.is_sequence() || b.is_sequence()) {
    const Value& other = a.is_sequence() ? b : a;
    if (other.is_sequence() || other.dims == 0) return list_operator(context, symbol, a, b);
    return python_operator(context, symbol, as_array(context, a), as_array(context, b));
  }
  if (a.has_class() || b.has_class()) return class_operator(context, symbol, a, b);
  if (symbol == "@") {
    if (a.dims == 0 || b.dims == 0) reject_operands(symbol);
    return matrix_product(context, a, b);
  }
  if (!is_one_of(symbol, {"+", "-", "*", "/", "**", "//", "%"})) reject_operands(symbol);
  return entrywise(context, symbol == "**" ? '^' : symbol == "//" ? 'q' : symbol == "%" ? 'r' : symbol[0], a, b);
}

/// Each I in a row of Julia's blocks takes the height of the others.
std::vector<Value> with_sized_identities(const Context& context, std::vector<Value> blocks) {
  const auto sized = std::ranges::find_if(blocks, [](const Value& block) { return block.type != Type::identity; });
  if (sized == blocks.end()) return blocks;
  const Index n = sized->array().rows();
  for (Value& block : blocks) {
    if (block.type != Type::identity) continue;
    block = with_identity(context, "+", block, array_value(Array(context.work, n, n), 2, Domain::integer));
  }
  return blocks;
}

}  // namespace

Value apply_operator(const Context& context, std::string_view symbol, const Value& a, const Value& b) {
  return without_overflow(
      context, context.python() ? python_operator(context, symbol, a, b) : linear_operator(context, symbol, a, b));
}

Value negative_of(const Context& context, const Value& a) {
  return a.with(mapped(context.work, a.type == Type::identity ? *a.entries : a.array(), negated));
}

Value conjugate_of(const Context& context, const Value& a) {
  Value result = a.with(mapped(context.work, a.array(), conjugated));
  result.memory = a.memory;
  return result;
}

Value transpose_of(const Context& context, const Value& a) {
  Value result = a.with(context.python() && a.dims < 2 ? a.array() : transposed(context.work, a.array()));
  if (context.julia() && (a.dims == 1 || a.type == Type::adjoint)) {
    result.type = a.dims == 1 ? Type::adjoint : Type::array;
    result.dims = 3 - a.dims;
  }
  result.memory = a.memory;
  return result;
}

Value concatenation(const Context& context, const std::vector<Value>& blocks, Join direction) {
  const auto is_identity = [](const Value& block) { return block.type == Type::identity; };
  if (direction == Join::beside && std::ranges::any_of(blocks, is_identity) &&
      !std::ranges::all_of(blocks, is_identity)) {
    return concatenation(context, with_sized_identities(context, blocks), direction);
  }
  std::vector<const Array*> parts;
  Domain domain = Domain::integer;
  int dims = context.julia() && direction == Join::below ? 1 : 2;
  for (const Value& block : blocks) {
    const Array& part = block.array();
    if (!context.matlab() || part.rows() > 0 || part.cols() > 0) parts.push_back(&part);
    domain = std::max(domain, block.domain);
    dims = std::max(dims, block.dims);
  }
  return array_value(joined(context.work, parts, direction), dims, domain);
}

Value range_value(const Context& context, const Value& from, const Value& step, const Value& to) {
  Arithmetic& work = context.work;
  const Number first = from.scalar();
  const Number stride = step.scalar();
  for (const Number& x : {first, stride, to.scalar()}) {
    // Each language has its own rule for whether a rounded step still reaches the end.
    if (work.rounds() && !is_whole(work.multiply(x, {1 << 20}))) throw InputError("a range has rounded ends or steps");
  }
  const Integer last = floor_of(rational_of(work.divide(work.add(to.scalar(), negated(first)), stride)));
  const Index count = last < 0 ? 0 : integer_of({Exact(Surd(Rational(last + 1)))});
  const Array entries =
      tabulated(work, 1, count, [&](Index, Index k) { return work.add(first, work.multiply({k}, stride)); });
  return vector_value(context, entries, std::max({from.domain, step.domain, to.domain}));
}

}  // namespace hypocert::detail::script
