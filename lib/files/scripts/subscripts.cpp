#include "files/scripts/subscripts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "files/scripts/operators.hpp"

namespace hypocert::detail::script {
namespace {

/// The places that subscripts pick, and the shape in which the language hands them out.
struct Selection {
  Indices rows;
  Indices cols;
  /// Whether row k goes with column k alone, and not with every column.
  bool paired = false;
  Index out_rows = std::ssize(rows);
  Index out_cols = std::ssize(cols);
  int dims = 2;

  Index size() const { return out_rows * out_cols; }
  /// The place of entry k of the part, counted by columns.
  std::pair<Index, Index> place(Index k) const {
    return paired ? std::pair(rows[k], cols[k]) : std::pair(rows[k % std::ssize(rows)], cols[k / std::ssize(rows)]);
  }
};

Indices slice_positions(Arithmetic& work, const Subscript& subscript, Index extent) {
  const Index step = subscript.slice[2].value_or(1);
  if (step == 0) throw InputError("the step of a slice is 0");
  const Index low = step > 0 ? 0 : -1;
  const auto bound = [&](std::optional<Index> given, bool at_low) {
    if (!given) return at_low ? low : low + extent;
    return std::clamp(*given < 0 ? *given + extent : *given, low, low + extent);
  };
  const Index stop = bound(subscript.slice[1], step < 0);
  work.spend(static_cast<double>(extent) / 16);
  Indices positions;
  for (Index k = bound(subscript.slice[0], step > 0); step > 0 ? k < stop : k > stop; k += step) positions.push_back(k);
  return positions;
}

/// From 0. With `may_grow` they can lie past the extent.
Indices positions_of(const Context& context, const Subscript& subscript, Index extent, bool may_grow = false) {
  if (!subscript.value) return slice_positions(context.work, subscript, extent);
  const Value value = as_array(context, *subscript.value);
  const Array& given = value.array();
  const bool flat = context.matlab() ? given.is_vector() || given.size() == 0 : value.dims < 2;
  if (!flat || subscript.value->type == Type::tuple) throw InputError("a subscript must be a number or a vector");
  context.work.spend(static_cast<double>(given.size()));
  Indices positions;
  for (Index k = 0; k < given.size(); ++k) {
    const Index typed = integer_of(given.at(k));
    positions.push_back(!context.python() ? typed - 1 : typed < 0 ? typed + extent : typed);
    if (positions.back() >= 0 && (may_grow || positions.back() < extent)) continue;
    throw InputError(fmt::format("the subscript {} is outside a size of {}", typed, extent));
  }
  return positions;
}

bool keeps_axis(const Subscript& subscript) { return !subscript.value || subscript.value->dims > 0; }

/// One subscript in MATLAB or Julia counts the entries by columns.
Selection linear_selection(const Context& context, const Array& a, const Subscript& subscript, bool may_grow) {
  const bool column = a.cols() == 1 && a.rows() != 1;
  may_grow = may_grow && (a.rows() <= 1 || column);
  const Indices positions = positions_of(context, subscript, a.size(), may_grow);
  Selection selection{.rows = {}, .cols = {}, .paired = true};
  for (const Index k : positions) {
    selection.rows.push_back(column ? k : k % std::max<Index>(a.rows(), 1));
    selection.cols.push_back(column ? 0 : k / std::max<Index>(a.rows(), 1));
  }
  // A part of a vector lies as the vector does, and any other as its subscript does.
  const bool like_vector = a.is_vector() && a.size() != 1;
  const bool upright =
      context.julia() || !subscript.value || (like_vector ? column : subscript.value->array().rows() != 1);
  if (context.matlab() && subscript.value && !subscript.value->array().is_vector())
    throw InputError("a subscript is empty");
  selection.out_rows = upright ? std::ssize(positions) : 1;
  selection.out_cols = upright ? 1 : std::ssize(positions);
  selection.dims = !keeps_axis(subscript) ? 0 : context.julia() ? 1 : 2;
  return selection;
}

Selection selection_of(const Context& context, const Value& whole, Subscripts subscripts, bool may_grow = false) {
  const Array& a = whole.array();
  const std::size_t most = context.python() ? static_cast<std::size_t>(whole.dims) : 2;
  if (subscripts.empty() || subscripts.size() > most) throw InputError("the number of subscripts is not understood");
  if (whole.has_class() && (subscripts.size() < 2 || std::ranges::any_of(subscripts, keeps_axis))) {
    throw InputError("only single entries of this class of matrix are understood");
  }
  if (subscripts.size() == 1 && !context.python()) return linear_selection(context, a, subscripts[0], may_grow);
  if (whole.dims == 1 && context.python())
    subscripts.insert(subscripts.begin(), {number_value(context, {0}, Domain::integer)});
  subscripts.resize(2);
  Selection selection{positions_of(context, subscripts[0], a.rows(), may_grow),
                      positions_of(context, subscripts[1], a.cols(), may_grow)};
  selection.dims = static_cast<int>(std::ranges::count_if(subscripts, keeps_axis));
  if (context.matlab()) {
    selection.dims = selection.dims == 0 ? 0 : 2;
    return selection;
  }
  selection.paired = context.python() && selection.dims == 2 && subscripts[0].value && subscripts[1].value;
  if (selection.paired && selection.out_rows != selection.out_cols) throw InputError("two subscripts differ in length");
  if (selection.paired || selection.dims == 1) {
    const Index size = selection.paired ? selection.out_rows : selection.size();
    selection.out_rows = context.julia() ? size : 1;
    selection.out_cols = context.julia() ? 1 : size;
    selection.dims = 1;
  }
  return selection;
}

Value item_of(const Context& context, const Value& sequence, const Subscripts& subscripts) {
  if (subscripts.size() != 1 || keeps_axis(subscripts[0]))
    throw InputError("only single items of a list are understood");
  return sequence.items[positions_of(context, subscripts[0], std::ssize(sequence.items))[0]];
}

/// In MATLAB, a colon on an empty matrix takes its length from what is assigned.
void size_from_part(Arithmetic& work, Array& whole, const Subscripts& subscripts, const Array& part) {
  if (whole.rows() > 0 || whole.cols() > 0 || subscripts.size() != 2) return;
  const auto length = [&](std::size_t k, Index own) {
    if (subscripts[k].value) return Index{0};
    const std::optional<Value>& other = subscripts[1 - k].value;
    return other && other->array().size() == 1 ? part.size() : own;
  };
  whole.grow(work, length(0, part.rows()), length(1, part.cols()));
}

/// The entries to store, in the order of the selection.
Array fitted(const Context& context, const Selection& selection, const Array& part, bool broadcasts) {
  const Array shape(context.work, selection.out_rows, selection.out_cols);
  Array result =
      broadcasts ? combined(context.work, shape, part, [](const Number&, const Number& x) { return x; }) : part;
  const bool same = result.rows() == shape.rows() && result.cols() == shape.cols();
  if (same || (!broadcasts && shape.is_vector() && result.is_vector() && result.size() == shape.size())) return result;
  throw InputError(fmt::format("a {} value does not fit a {} part", part.shape(), shape.shape()));
}

Indices others_than(const Context& context, const Subscript& subscript, Index extent) {
  Indices gone = positions_of(context, subscript, extent);
  std::ranges::sort(gone);
  Indices rest;
  std::ranges::set_difference(slice_positions(context.work, {}, extent), gone, std::back_inserter(rest));
  return rest;
}

}  // namespace

Index extent_of(const Value& value, std::size_t k, std::size_t count) {
  if (value.is_sequence()) return std::ssize(value.items);
  return count == 1 ? value.array().size() : k == 0 ? value.array().rows() : value.array().cols();
}

Value part_of(const Context& context, const Value& whole, const Subscripts& subscripts) {
  Arithmetic& work = context.work;
  Value part;
  if (whole.is_sequence()) {
    part = item_of(context, whole, subscripts);
  } else {
    const Selection selection = selection_of(context, whole, subscripts);
    const auto entry = [&](Index i, Index j) {
      const auto [row, col] = selection.place(i + j * selection.out_rows);
      return whole.array().at(row, col);
    };
    Array entries = selection.dims < 2 || selection.paired
                        ? tabulated(work, selection.out_rows, selection.out_cols, entry)
                        : selected(work, whole.array(), selection.rows, selection.cols);
    part = array_value(std::move(entries), selection.dims, whole.domain);
  }
  if (part.dims > 0 && (context.python() || whole.is_sequence()))
    part.memory.insert(whole.memory.begin(), whole.memory.end());
  return part;
}

void set_part(const Context& context, Value& whole, const Subscripts& subscripts, const Value& part, bool broadcasts) {
  if (whole.is_sequence()) throw InputError("setting an item of a list is not understood; use an array");
  if (part.has_class()) throw InputError("setting a part to this class of matrix is not understood");
  Arithmetic& work = context.work;
  const Value given = as_array(context, part);
  if (!context.matlab()) require_domain(given.array(), whole.domain);
  if (whole.entries.use_count() > 1) {
    work.spend(whole.array().nonzeros() + static_cast<double>(whole.array().rows()));
    whole.entries = std::make_shared<Array>(whole.array());
  }
  if (context.matlab()) size_from_part(work, *whole.entries, subscripts, given.array());
  const Selection selection = selection_of(context, whole, subscripts, context.matlab());
  work.spend(static_cast<double>(selection.size()));
  const bool fills = context.matlab() && given.array().size() == 1;
  const Array entries = fitted(context, selection, given.array(), broadcasts || fills);
  for (Index k = 0; k < selection.size(); ++k) {
    const auto [row, col] = selection.place(k);
    whole.entries->grow(work, row + 1, col + 1);
    work.spend(static_cast<double>(whole.entries->row(row).size()) / 1024);
    whole.entries->set(row, col, entries.at(k));
  }
  if (context.matlab()) whole.dims = 2;
}

Value without_part(const Context& context, const Value& whole, const Subscripts& subscripts) {
  const Array& a = whole.array();
  const auto given = [](const Subscript& subscript) { return subscript.value.has_value(); };
  if (subscripts.size() > 2 || std::ranges::count_if(subscripts, given) != 1 ||
      (subscripts.size() == 1 && !a.is_vector())) {
    throw InputError("only whole rows or columns can be deleted");
  }
  const bool rows = subscripts.size() == 1 ? a.rows() != 1 : given(subscripts[0]);
  const auto kept = [&](bool loses, Index extent) {
    return loses ? others_than(context, *std::ranges::find_if(subscripts, given), extent)
                 : slice_positions(context.work, {}, extent);
  };
  return whole.with(selected(context.work, a, kept(rows, a.rows()), kept(!rows, a.cols())));
}

}  // namespace hypocert::detail::script
