#include "files/scripts/value.hpp"

#include <fmt/format.h>

namespace hypocert::detail::script {

const Array& Value::array() const {
  if (type == Type::identity) throw InputError("the size of I is not known here; write I(n)");
  if (is_sequence()) throw InputError("expected a number or an array, but found a list");
  if (!entries) throw InputError("expected a number or an array");
  return *entries;
}

Number Value::scalar() const {
  if (array().size() != 1) throw InputError(fmt::format("expected a number, but found a {} matrix", array().shape()));
  return entries->at(0);
}

Value Value::with(Array other) const {
  return {.type = type, .dims = dims, .domain = domain, .entries = std::make_shared<Array>(std::move(other))};
}

Value array_value(Array entries, int dims, Domain domain) {
  return Value{.dims = dims, .domain = domain}.with(std::move(entries));
}

Value number_value(const Context& context, Number x, Domain domain) {
  const Value kind{.type = context.python() ? Type::number : Type::array, .domain = domain};
  return kind.with(Array(context.work.rounded(std::move(x))));
}

Value vector_value(const Context& context, const Array& entries, Domain domain) {
  const Index size = entries.size();
  return array_value(reshaped(context.work, entries, context.julia() ? size : 1, context.julia() ? 1 : size),
                     context.matlab() ? 2 : 1, domain);
}

Value sequence_value(Type type, std::vector<Value> items) {
  Value value{.type = type};
  for (const Value& item : items) {
    value.memory.insert(item.memory.begin(), item.memory.end());
    value.dims = std::max(value.dims, item.dims + 1);
  }
  if (value.dims > static_cast<int>(ScriptLimits::nesting)) {
    throw LimitError(fmt::format("lists nest past the limit of {} levels", ScriptLimits::nesting));
  }
  value.dims = std::max(value.dims, 1);
  value.items = std::move(items);
  return value;
}

Value as_array(const Context& context, const Value& value) {
  if (!value.is_sequence()) return value;
  if (value.dims > 2) throw InputError("an array has more than two dimensions");
  std::vector<Value> items;
  std::vector<const Array*> blocks;
  Domain domain = value.items.empty() ? Domain::real : Domain::integer;
  for (const Value& item : value.items) {
    if (item.dims != value.dims - 1) throw InputError("a list holds both numbers and rows");
    items.push_back(as_array(context, item));
    blocks.push_back(&items.back().array());
    domain = std::max(domain, items.back().domain);
    if (blocks.back()->cols() == blocks[0]->cols()) continue;
    throw InputError(fmt::format("row {} has length {}, but row 1 has length {}", blocks.size(), blocks.back()->cols(),
                                 blocks[0]->cols()));
  }
  if (blocks.empty()) return array_value(Array(context.work, 1, 0), 1, domain);
  return array_value(joined(context.work, blocks, value.dims == 1 ? Join::beside : Join::below), value.dims, domain);
}

void require_domain(const Array& entries, Domain domain) {
  entries.for_each([&](Index, Index, const Number& x) {
    if (domain == Domain::integer && !is_whole(x)) {
      throw InputError("an array of integers cannot hold this value; make the array one of floats");
    }
    if (domain == Domain::real && x != conjugated(x)) {
      throw InputError("a real array cannot hold this value; make the array complex");
    }
  });
}

Value converted(const Value& value, Domain domain) {
  require_domain(value.array(), domain);
  Value result = value;
  result.domain = domain;
  result.object = 0;
  return result;
}

Value without_overflow(const Context& context, Value value) {
  if (context.matlab() || value.domain != Domain::integer || value.type == Type::number || !value.entries) return value;
  value.entries->for_each([](Index, Index, const Number& x) {
    if (std::abs(from_exact<double>(x[0].real())) < 0x1p63) return;
    throw InputError("integers of 64 bits overflow here; write a float, such as 1e20");
  });
  return value;
}

}  // namespace hypocert::detail::script
