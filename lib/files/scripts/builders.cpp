// The functions that make matrices of sizes, diagonals or blocks.

#include <fmt/format.h>

#include "files/formats/text_scan.hpp"
#include "files/scripts/functions.hpp"
#include "files/scripts/operators.hpp"

namespace hypocert::detail::script {
namespace {

constexpr std::size_t any_number = 1'000'000;

/// Whole numbers that are given one by one, or in one vector or tuple.
Indices integers_from(const Call& call, std::size_t first, std::size_t last) {
  Indices integers;
  for (std::size_t k = first; k < std::min(last, call.arguments.size()); ++k) {
    const Value given = call.array(k);
    call.work().spend(static_cast<double>(given.array().size()));
    for (Index j = 0; j < given.array().size(); ++j) integers.push_back(integer_of(given.array().at(j)));
  }
  return integers;
}

/// A zero array. One size means a square in MATLAB, and a vector elsewhere.
Value shaped(const Call& call, const Indices& sizes, Domain domain) {
  if (sizes.empty() || sizes.size() > 2) throw InputError(fmt::format("{} needs one size or two", call.word()));
  if (sizes.size() == 2 || call.context.matlab())
    return array_value(Array(call.work(), sizes[0], sizes.back()), 2, domain);
  return vector_value(call.context, Array(call.work(), 1, sizes[0]), domain);
}

Value filled(const Call& call, const Value& shape, const Number& x) {
  return shape.with(mapped(call.work(), shape.array(), [&](const Number&) { return x; }));
}

/// SciPy's results are of a sparse class.
Value in_class(Call& call, Value value) {
  if (!call.is_from("scipy.sparse.")) return value;
  call.option(any_number, "format");
  value.type = Type::sparse;
  return value;
}

Value zeros_or_ones(Call& call) {
  const Number x{call.word().starts_with("ones") ? 1 : 0};
  if (call.word().ends_with("_like")) return filled(call, call.array(0), x);
  return filled(call, shaped(call, integers_from(call, 0, 2), Domain::real), x);
}

Value constant_array(Call& call) {
  const bool value_first = call.context.julia();
  const Value& x = call.arguments[value_first ? 0 : 1];
  if (x.dims > 0) throw InputError("expected a number to fill the array with");
  return filled(call, shaped(call, value_first ? integers_from(call, 1, 3) : integers_from(call, 0, 1), x.domain),
                x.scalar());
}

Value identity(Call& call) {
  const Index rows = call.context.matlab() ? 0 : call.arguments[0].integer();
  const Indices sizes = call.context.matlab() ? integers_from(call, 0, 2) : Indices{rows, call.integer(1, "M", rows)};
  const Value shape = shaped(call, sizes, call.context.julia() ? Domain::integer : Domain::real);
  Value unit =
      shape.with(unit_diagonal(call.work(), shape.array().rows(), shape.array().cols(), call.integer(2, "k", 0)));
  if (call.is_from("sympy.")) unit.type = Type::matrix;
  return in_class(call, std::move(unit));
}

/// Adds entry(t) along diagonal k, for t below `count`.
void add_diagonal(Arithmetic& work, Array& a, Index k, Index count, const std::function<Number(Index)>& entry) {
  work.spend(static_cast<double>(count));
  for (Index t = 0; t < count; ++t) {
    const Index i = t + std::max<Index>(0, -k);
    a.set(i, i + k, work.rounded(work.add(a.at(i, i + k), entry(t))));
  }
}

Index diagonal_length(const Array& a, Index k) {
  return std::max<Index>(0, k >= 0 ? std::min(a.rows(), a.cols() - k) : std::min(a.rows() + k, a.cols()));
}

/// The smallest square matrix with these vectors on these diagonals.
Value from_diagonals(const Call& call, const std::vector<std::pair<Index, Value>>& diagonals) {
  Value result = array_value({}, 2, Domain::integer);
  for (const auto& [k, given] : diagonals) {
    const Array& v = given.array();
    if (call.context.matlab() ? !v.is_vector() : given.dims != 1) throw InputError("a diagonal must be a vector");
    result.entries->grow(call.work(), v.size() + std::abs(k), v.size() + std::abs(k));
    add_diagonal(call.work(), *result.entries, k, v.size(), [&v](Index t) { return v.at(t); });
    result.domain = std::max(result.domain, given.domain);
  }
  return result;
}

Value diagonal(Call& call) {
  const Value x = call.array(0);
  const Array& a = x.array();
  const Index k = call.integer(1, "k", 0);
  if (call.context.matlab() ? a.is_vector() : x.dims == 1 && !call.context.julia())
    return from_diagonals(call, {{k, x}});
  if (x.dims != 2 || diagonal_length(a, k) == 0) throw InputError("expected a matrix that has this diagonal");
  const Array column = tabulated(call.work(), diagonal_length(a, k), 1,
                                 [&](Index t, Index) { return k >= 0 ? a.at(t, t + k) : a.at(t - k, t); });
  return call.context.matlab() ? x.with(column) : vector_value(call.context, column, x.domain);
}

/// diagm(v), diagm(0 => v, 1 => w) and Diagonal(v).
Value julia_diagonals(Call& call) {
  std::vector<std::pair<Index, Value>> diagonals;
  for (const Value& given : call.arguments) {
    const bool pair = given.type == Type::tuple && given.items.size() == 2;
    if (!pair && call.arguments.size() > 1) throw InputError("expected pairs such as 1 => v");
    diagonals.emplace_back(pair ? given.items[0].integer() : 0, pair ? given.items[1] : given);
  }
  return from_diagonals(call, diagonals);
}

/// MATLAB's spdiags(columns, offsets, n, n), which takes the entry of column j from row j.
Value sparse_diagonals(Call& call) {
  const Array& columns = call.arguments[0].array();
  const Indices offsets = integers_from(call, 1, 2);
  const Index n = call.arguments[2].integer();
  if (call.arguments[3].integer() != n || columns.rows() != n || columns.cols() != std::ssize(offsets)) {
    throw InputError("spdiags is understood for a square matrix, with a full column for each diagonal");
  }
  Array result(call.work(), n, n);
  for (Index c = 0; c < columns.cols(); ++c) {
    const Index k = offsets[c];
    add_diagonal(call.work(), result, k, diagonal_length(result, k),
                 [&](Index t) { return columns.at(t + std::max<Index>(k, 0), c); });
  }
  return array_value(std::move(result), 2, Domain::real);
}

/// SciPy's diags(diagonals, offsets, shape), where a number fills its diagonal.
Value scipy_diagonals(Call& call) {
  const Value offsets =
      as_array(call.context, call.option(1, "offsets").value_or(number_value(call.context, {0}, Domain::integer)));
  const std::vector<Value> lines = offsets.dims == 0 ? std::vector{call.arguments[0]} : call.arguments[0].items;
  if (lines.empty() || std::ssize(lines) != offsets.array().size())
    throw InputError("expected a list with a diagonal for each offset");
  const auto offset = [&](std::size_t c) { return integer_of(offsets.array().at(static_cast<Index>(c))); };
  const std::optional<Value> shape = call.option(2, "shape");
  if (shape ? shape->items.size() != 2 : lines[0].dims == 0) throw InputError("expected a shape such as (3, 3)");
  const Index n = shape ? 0 : as_array(call.context, lines[0]).array().size() + std::abs(offset(0));
  Value result =
      array_value(Array(call.work(), shape ? shape->items[0].integer() : n, shape ? shape->items[1].integer() : n), 2,
                  Domain::integer);
  for (std::size_t c = 0; c < lines.size(); ++c) {
    const Value line = as_array(call.context, lines[c]);
    const Index size = line.array().size();
    const Index length = diagonal_length(*result.entries, offset(c));
    if (line.dims > 1 || (size != length && size != 1)) throw InputError("the length of a diagonal does not fit");
    add_diagonal(call.work(), *result.entries, offset(c), length, [&](Index t) { return line.array().at(t % size); });
    result.domain = std::max(result.domain, line.domain);
  }
  return in_class(call, std::move(result));
}

/// MATLAB's sparse(A), sparse(m, n) and sparse(rows, columns, values, m, n), where repeated places add up.
Value sparse_matrix(Call& call) {
  const std::size_t count = call.arguments.size();
  if (count == 1) return call.array(0);
  if (count == 2) return shaped(call, {call.arguments[0].integer(), call.arguments[1].integer()}, Domain::real);
  const Indices rows = integers_from(call, 0, 1);
  const Indices cols = integers_from(call, 1, 2);
  const Array& values = call.arguments[2].array();
  if (count == 4 || rows.empty() || rows.size() != cols.size() ||
      (values.size() != 1 && values.size() != std::ssize(rows))) {
    throw InputError("expected as many rows as columns and values");
  }
  Array result(call.work(), call.integer(3, "", std::ranges::max(rows)), call.integer(4, "", std::ranges::max(cols)));
  for (Index k = 0; k < std::ssize(rows); ++k) {
    const Index i = rows[k] - 1;
    const Index j = cols[k] - 1;
    if (i < 0 || j < 0 || i >= result.rows() || j >= result.cols()) throw InputError("a place lies outside the matrix");
    call.work().spend(static_cast<double>(result.row(i).size()) / 1024);
    result.set(i, j, call.work().rounded(call.work().add(result.at(i, j), values.at(k % values.size()))));
  }
  return array_value(std::move(result), 2, Domain::real);
}

/// A block, which only SciPy's sparse functions take in any class.
Value block_of(const Call& call, const Value& given) {
  if (given.has_class() && !call.is_from("scipy.sparse."))
    throw InputError(fmt::format("{} is understood for plain arrays only", call.word()));
  return as_array(call.context, given);
}

std::vector<Value> blocks_of(const Call& call, const std::vector<Value>& given) {
  if (given.empty()) throw InputError("expected a list of blocks");
  std::vector<Value> blocks;
  blocks.reserve(given.size());
  for (const Value& block : given) blocks.push_back(block_of(call, block));
  return blocks;
}

Value kronecker(Call& call) {
  const std::vector<Value> factors = blocks_of(call, call.arguments);
  Value result = array_value(Array({1}), call.is_from("scipy.") ? 2 : 0, Domain::integer);
  for (const Value& factor : factors) {
    result = array_value(kronecker_product(call.work(), result.array(), factor.array()),
                         std::max(result.dims, factor.dims), std::max(result.domain, factor.domain));
  }
  return in_class(call, std::move(result));
}

Value outer_product(Call& call) {
  const Value u = call.array(0);
  const Value v = call.array(1);
  if (u.dims != 1 || v.dims != 1) throw InputError("expected two vectors");
  return array_value(product(call.work(), transposed(call.work(), u.array()), v.array()), 2,
                     std::max(u.domain, v.domain));
}

Value block_diagonal(Call& call) {
  const std::vector<Value> blocks =
      blocks_of(call, call.is_from("scipy.sparse.") ? call.arguments[0].items : call.arguments);
  if (std::ranges::any_of(blocks, [](const Value& block) { return block.dims == 1 && block.array().size() == 0; })) {
    throw InputError("an empty vector is not understood as a block");
  }
  return in_class(call, concatenation(call.context, blocks, Join::diagonally));
}

Value stacked(Call& call) {
  std::vector<Value> blocks = blocks_of(call, call.context.python() ? call.arguments[0].items : call.arguments);
  const bool flat =
      call.context.python() && std::ranges::all_of(blocks, [](const Value& block) { return block.dims < 2; });
  bool beside = call.word().starts_with('h') || call.word() == "column_stack";
  if (call.word() == "concatenate") {
    const Index axis = call.integer(1, "axis", 0);
    if (axis != 0 && (axis != 1 || flat)) throw InputError("the axis is not understood");
    beside = flat || axis == 1;
  }
  for (Value& block : blocks) {
    if (block.dims == 1 && call.word() == "column_stack") block = block.with(transposed(call.work(), block.array()));
  }
  Value result = concatenation(call.context, blocks, beside ? Join::beside : Join::below);
  if (flat && beside && call.word() != "column_stack") result.dims = 1;
  return result;
}

/// NumPy's block and SciPy's bmat, for a list of rows of blocks.
Value block_matrix(Call& call) {
  std::vector<Value> rows;
  for (const Value& row : call.arguments[0].items) {
    if (row.type != Type::list || std::ranges::any_of(row.items, &Value::is_sequence))
      throw InputError("expected a list of lists of arrays");
    rows.push_back(concatenation(call.context, blocks_of(call, row.items), Join::beside));
  }
  return in_class(call, concatenation(call.context, blocks_of(call, rows), Join::below));
}

Value repeated(Call& call) {
  const Value times = filled(call, shaped(call, integers_from(call, 1, 3), Domain::integer), {1});
  return array_value(kronecker_product(call.work(), times.array(), call.arguments[0].array()), 2, Domain::real);
}

/// Python fills the new shape by rows, and the others by columns.
Value reshape(Call& call) {
  const Value x = call.array(0);
  const bool flattens = call.arguments.size() == 1;
  Indices sizes = flattens ? Indices{x.array().size()} : integers_from(call, 1, 3);
  const auto open = std::ranges::find(sizes, -1);
  if (call.context.python() && open != sizes.end() && sizes[0] * sizes.back() != 0) {
    *open = x.array().size() / (sizes.size() == 1 ? 1 : std::abs(sizes[0] * sizes.back()));
  }
  const Value shape = shaped(call, sizes, x.domain);
  const Index rows = shape.array().rows();
  const Index cols = shape.array().cols();
  Arithmetic& work = call.work();
  if (!call.context.python()) return shape.with(reshaped(work, x.array(), rows, cols));
  return shape.with(transposed(work, reshaped(work, transposed(work, x.array()), cols, rows)));
}

Value triangle(Call& call) {
  const Value x = call.array(0);
  if (x.dims < 2 && !call.context.matlab()) throw InputError("expected a matrix");
  const Index k = call.integer(1, "k", 0);
  Array result(call.work(), x.array().rows(), x.array().cols());
  call.work().spend(x.array().nonzeros());
  x.array().for_each([&](Index i, Index j, const Number& z) {
    if (call.word() == "triu" ? j - i >= k : j - i <= k) result.set(i, j, z);
  });
  return x.with(std::move(result));
}

Value integer_range(Call& call) {
  Indices given;
  for (const Value& argument : call.arguments) given.push_back(argument.integer());
  if (given.size() == 1) given.insert(given.begin(), 0);
  given.resize(3, 1);
  const auto number = [&](Index k) { return number_value(call.context, {k}, Domain::integer); };
  Value range =
      range_value(call.context, number(given[0]), number(given[2]), number(given[1] - (given[2] > 0 ? 1 : -1)));
  for (const Value& argument : call.arguments) range.domain = std::max(range.domain, argument.domain);
  return range;
}

Value evenly_spaced(Call& call) {
  const Index count = call.arguments[2].integer();
  const Number from = call.arguments[0].scalar();
  Arithmetic& work = call.work();
  const Number step =
      work.rounded(work.divide(work.rounded(work.add(call.arguments[1].scalar(), negated(from))), {count - 1}));
  const Array entries = tabulated(work, 1, count, [&](Index, Index k) {
    return k + 1 == count ? call.arguments[1].scalar() : work.add(from, work.rounded(work.multiply({k}, step)));
  });
  if (call.context.python() && call.arguments[0].dims + call.arguments[1].dims > 0)
    throw InputError("expected two numbers");
  return vector_value(call.context, entries,
                      std::max({call.arguments[0].domain, call.arguments[1].domain, Domain::real}));
}

}  // namespace

std::vector<Function> builder_functions() {
  return {{"matlab.zeros matlab.ones julia.zeros julia.ones julia.spzeros", 1, 2, zeros_or_ones},
          {"numpy.zeros numpy.ones numpy.zeros_like numpy.ones_like", 1, 1, zeros_or_ones},
          {"numpy.full", 2, 2, constant_array},
          {"julia.fill", 2, 3, constant_array},
          {"matlab.eye matlab.speye", 1, 2, identity},
          {"numpy.eye scipy.sparse.eye", 1, 3, identity},
          {"julia.I numpy.identity scipy.sparse.identity sympy.eye", 1, 1, identity},
          {"matlab.diag julia.diag numpy.diag", 1, 2, diagonal, true},
          {"julia.Diagonal", 1, 1, julia_diagonals, true},
          {"julia.diagm julia.spdiagm", 1, any_number, julia_diagonals},
          {"matlab.spdiags", 4, 4, sparse_diagonals},
          {"scipy.sparse.diags", 1, 3, scipy_diagonals},
          {"matlab.sparse", 1, 5, sparse_matrix},
          {"matlab.kron julia.kron", 2, any_number, kronecker},
          {"numpy.kron scipy.linalg.kron scipy.sparse.kron", 2, 2, kronecker},
          {"numpy.outer", 2, 2, outer_product},
          {"matlab.blkdiag julia.blockdiag scipy.linalg.block_diag", 1, any_number, block_diagonal},
          {"scipy.sparse.block_diag", 1, 1, block_diagonal},
          {"matlab.horzcat matlab.vertcat julia.hcat julia.vcat", 1, any_number, stacked},
          {"numpy.hstack numpy.vstack numpy.column_stack", 1, 1, stacked},
          {"numpy.concatenate", 1, 2, stacked},
          {"numpy.block scipy.sparse.bmat", 1, 1, block_matrix},
          {"matlab.repmat", 2, 3, repeated},
          {"matlab.reshape julia.reshape method.reshape", 2, 3, reshape, true},
          {"numpy.reshape", 2, 2, reshape, true},
          {"julia.vec numpy.ravel method.ravel method.flatten", 1, 1, reshape, true},
          {"matlab.triu matlab.tril julia.triu julia.tril numpy.triu numpy.tril", 1, 2, triangle},
          {"numpy.arange", 1, 3, integer_range},
          {"matlab.linspace numpy.linspace", 3, 3, evenly_spaced}};
}

}  // namespace hypocert::detail::script
