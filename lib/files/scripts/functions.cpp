#include "files/scripts/functions.hpp"

#include <fmt/format.h>

#include <numbers>

#include "files/formats/text_scan.hpp"
#include "files/scripts/operators.hpp"

namespace hypocert::detail::script {
namespace {

Value whole_number(const Call& call, Index count) { return number_value(call.context, {count}, Domain::integer); }

/// The argument of a function on entries. Julia and Python's math would take a whole matrix for something else.
Value entries_argument(const Call& call) {
  Value x = call.array(0);
  const bool needs_number = call.context.julia() ? !call.dotted : call.context.python() && !call.is_from("numpy.");
  if (needs_number && x.dims > 0) throw InputError(fmt::format("{} of a whole matrix is not understood", call.word()));
  if (call.is_from("numpy.")) x.type = Type::array;
  return x;
}

Value square_root(Call& call) {
  Value x = entries_argument(call);
  const bool may_leave_reals = call.context.matlab() || call.is_from("sympy.") || call.is_from("cmath.");
  Value root = x.with(mapped(call.work(), x.array(), [&](const Number& z) { return call.work().root(z); }));
  root.domain = call.is_from("cmath.") ? Domain::complex : std::max(x.domain, Domain::real);
  if (!may_leave_reals && root.domain == Domain::real) {
    x.array().for_each([](Index, Index, const Number& z) {
      if (constant_of(z).real().sign() < 0)
        throw InputError("the square root of a negative real number is not defined");
    });
  }
  return root;
}

Value transcendental(Call& call) {
  Value x = entries_argument(call);
  x.domain = std::max(x.domain, Domain::real);
  return x.with(
      mapped(call.work(), x.array(), [&](const Number& z) { return call.work().transcendental(call.word(), z); }));
}

Value rounded_to_whole(Call& call) {
  const Value x = entries_argument(call);
  const int sign = call.word() == "ceil" ? -1 : 1;
  Value result = x.with(mapped(call.work(), x.array(), [&](const Number& z) {
    return Number{Exact(Surd(Rational(sign * floor_of(sign * rational_of(z)))))};
  }));
  if (call.is_from("math.")) result.domain = Domain::integer;
  return result;
}

/// real, imag and abs.
Value real_function(Call& call) {
  Value x = call.array(0);
  x.domain = std::min(x.domain, Domain::real);
  return x.with(mapped(call.work(), x.array(), [&](Number z) {
    if (call.word() == "abs") {
      const Exact& c = constant_of(z);
      return c.imag().is_zero() ? Number{Exact(abs(c.real()))}
                                : call.work().root(call.work().multiply(z, conjugated(z)));
    }
    for (Exact& c : z) c = Exact(call.word() == "real" ? c.real() : c.imag());
    return call.work().add(z, {0});
  }));
}

Value complex_number(Call& call) {
  Value real = converted(call.array(0), Domain::real);
  if (real.dims > 0 && !call.context.matlab() && call.arguments.size() > 1) throw InputError("expected two numbers");
  if (call.arguments.size() == 1) return converted(real, Domain::complex);
  const Value unit = number_value(call.context, {Exact(0, 1)}, Domain::complex);
  return apply_operator(call.context, "+", real,
                        apply_operator(call.context, "*", unit, converted(call.array(1), Domain::real)));
}

Value fraction(Call& call) {
  const Number top{call.arguments[0].integer()};
  return number_value(call.context, call.work().divide(top, {call.integer(1, "", 1)}), Domain::real);
}

Value to_float(Call& call) {
  const Value x = call.array(0);
  if (x.dims > 0 && call.context.python()) throw InputError("expected a number");
  return converted(x, std::max(x.domain, Domain::real));
}

/// Functions that keep the entries: copies, and changes of class.
Value same_entries(Call& call) {
  const Value& given = call.arguments[0];
  const bool to_sparse = call.is_from("scipy.sparse.");
  const bool to_matrix =
      call.context.python() && is_one_of(call.word(), {"matrix", "mat", "asmatrix", "Matrix", "todense"});
  const bool from_sparse = is_one_of(call.word(), {"toarray", "todense"});
  const bool to_array = call.is_from("numpy.") || from_sparse;
  if ((given.type == Type::sparse && to_array) != from_sparse || (call.is_from("method.") && given.is_sequence())) {
    throw InputError(fmt::format("{} is not understood for this argument", call.word()));
  }
  if (to_sparse && given.type == Type::tuple && given.items.size() == 2 && given.dims == 1) {
    return Value{.type = Type::sparse, .dims = 2, .domain = Domain::real}.with(
        Array(call.work(), given.items[0].integer(), given.items[1].integer()));
  }
  if (to_sparse && given.type == Type::tuple) throw InputError("a sparse matrix from a tuple is not understood");
  Value x = as_array(call.context, given);
  if (x.dims == 0 && call.context.python()) throw InputError("an array without dimensions is not understood");
  const bool to_column = x.dims == 1 && call.is_from("sympy.");
  x = x.with(to_column ? transposed(call.work(), x.array()) : x.array());
  // What todense gives depends on the class of the sparse matrix, so it is held to what all classes agree on.
  if (to_array) x.type = Type::array;
  if (to_matrix || to_sparse) x.type = to_sparse || from_sparse ? Type::sparse : Type::matrix;
  if (x.has_class()) x.dims = 2;
  if (call.is_from("sympy.")) x.domain = Domain::complex;
  return x;
}

/// Matrix(A), and Matrix(I, m, n).
Value julia_matrix(Call& call) {
  std::vector<Value>& given = call.arguments;
  if (given.size() == 1 && given[0].dims == 2) return array_value(given[0].array(), 2, given[0].domain);
  if (given.size() != 3 || given[0].type != Type::identity) throw InputError("expected a matrix, or I and two sizes");
  const Array ones = unit_diagonal(call.work(), given[1].integer(), given[2].integer());
  return apply_operator(call.context, "*", given[0], array_value(ones, 2, Domain::integer));
}

Value transposition(Call& call) {
  if (call.word() == "H" && call.arguments[0].type != Type::matrix) throw InputError("only a matrix has the field H");
  const Value result = transpose_of(call.context, call.is_from("numpy.") ? call.array(0) : call.arguments[0]);
  return is_one_of(call.word(), {"T", "transpose"}) ? result : conjugate_of(call.context, result);
}

Value conjugation(Call& call) {
  return conjugate_of(call.context, call.is_from("numpy.") ? call.array(0) : call.arguments[0]);
}

Value inverse(Call& call) {
  const bool keeps_class = call.arguments[0].type == Type::matrix && !call.is_from("scipy.");
  Value a = keeps_class ? call.arguments[0] : call.array(0);
  if (a.dims != 2 && (a.dims == 1 || call.context.python())) throw InputError("expected a square matrix");
  a.domain = std::max(a.domain, Domain::real);
  return a.with(matrix_power(call.work(), a.array(), -1));
}

Value solution(Call& call) {
  const Value a = call.array(0);
  Value b = call.array(1);
  if (a.dims != 2 || b.dims == 0) throw InputError("expected a square matrix and a right-hand side");
  b.domain = std::max({a.domain, b.domain, Domain::real});
  if (b.dims == 2) return b.with(solved(call.work(), a.array(), b.array()));
  return vector_value(call.context, solved(call.work(), a.array(), transposed(call.work(), b.array())), b.domain);
}

Value dot_product(Call& call) {
  const Value a = call.array(0);
  const Value b = call.array(1);
  return apply_operator(call.context, call.word() == "dot" && a.dims * b.dims == 0 ? "*" : "@", a, b);
}

Value sizes(Call& call) {
  const Value x = as_array(call.context, call.arguments[0]);
  std::vector<Value> extents{whole_number(call, x.array().rows()), whole_number(call, x.array().cols())};
  if (call.arguments.size() == 2) {
    const Index axis = call.arguments[1].integer();
    if (axis != 1 && axis != 2) throw InputError("expected the dimension 1 or 2");
    return extents[axis - 1];
  }
  if (call.context.matlab()) return concatenation(call.context, extents, Join::beside);
  if (x.dims == 0) extents.clear();
  if (x.dims == 1) extents = {whole_number(call, x.array().size())};
  return sequence_value(Type::tuple, std::move(extents));
}

Value length(Call& call) {
  const Value& x = call.arguments[0];
  if (x.is_sequence()) return whole_number(call, std::ssize(x.items));
  const Array& a = x.array();
  if (call.name == "matlab.length") return whole_number(call, a.size() == 0 ? 0 : std::max(a.rows(), a.cols()));
  if (call.name == "python.len" && (x.dims == 0 || x.type != Type::array)) throw InputError("expected an array");
  return whole_number(call, call.name == "python.len" && x.dims == 2 ? a.rows() : a.size());
}

std::vector<Function> entry_functions() {
  return {
      {"matlab.sqrt julia.sqrt numpy.sqrt math.sqrt cmath.sqrt sympy.sqrt", 1, 1, square_root},
      {"matlab.sin matlab.cos matlab.tan matlab.asin matlab.acos matlab.atan matlab.sinh matlab.cosh matlab.tanh "
       "matlab.exp matlab.log matlab.log10 matlab.log2 julia.sin julia.cos julia.tan julia.asin julia.acos julia.atan "
       "julia.sinh julia.cosh julia.tanh julia.exp julia.log julia.log10 julia.log2 numpy.sin numpy.cos numpy.tan "
       "numpy.arcsin numpy.arccos numpy.arctan numpy.sinh numpy.cosh numpy.tanh numpy.exp numpy.log numpy.log10 "
       "numpy.log2 math.sin math.cos math.tan math.asin math.acos math.atan math.sinh math.cosh math.tanh math.exp "
       "math.log math.log10 math.log2",
       1, 1, transcendental},
      {"matlab.floor matlab.ceil julia.floor julia.ceil numpy.floor numpy.ceil math.floor math.ceil", 1, 1,
       rounded_to_whole},
      {"matlab.real matlab.imag julia.real julia.imag numpy.real numpy.imag field.real field.imag", 1, 1, real_function,
       true},
      {"matlab.abs julia.abs numpy.abs python.abs", 1, 1, real_function},
      {"matlab.complex julia.complex python.complex", 1, 2, complex_number, true},
      {"fractions.Fraction sympy.Rational", 1, 2, fraction},
      {"matlab.double julia.float julia.Float64 python.float numpy.float64", 1, 1, to_float, true},
      {"matlab.full matlab.sym julia.copy julia.collect numpy.array numpy.copy numpy.matrix sympy.Matrix method.copy "
       "method.astype method.toarray method.todense",
       1, 1, same_entries},
      {"numpy.asarray numpy.mat numpy.asmatrix method.tocsr method.tocsc method.tolil method.tocoo "
       "scipy.sparse.csr_matrix scipy.sparse.csc_matrix scipy.sparse.coo_matrix scipy.sparse.lil_matrix "
       "scipy.sparse.csr_array scipy.sparse.csc_array scipy.sparse.coo_array scipy.sparse.lil_array",
       1, 1, same_entries, true},
      {"julia.Matrix julia.Array julia.sparse", 1, 3, julia_matrix},
      {"matlab.transpose matlab.ctranspose julia.transpose julia.adjoint numpy.transpose method.transpose field.T "
       "field.H",
       1, 1, transposition, true},
      {"matlab.conj julia.conj numpy.conj numpy.conjugate method.conj method.conjugate", 1, 1, conjugation, true},
      {"matlab.inv julia.inv numpy.linalg.inv scipy.linalg.inv", 1, 1, inverse},
      {"numpy.linalg.solve scipy.linalg.solve", 2, 2, solution},
      {"numpy.dot numpy.matmul method.dot", 2, 2, dot_product},
      {"matlab.size julia.size", 1, 2, sizes},
      {"numpy.shape field.shape", 1, 1, sizes},
      {"matlab.length matlab.numel julia.length python.len", 1, 1, length}};
}

std::map<std::string_view, Function> functions_by_name() {
  std::map<std::string_view, Function> table;
  for (const std::vector<Function>& functions : {builder_functions(), entry_functions()}) {
    for (const Function& function : functions) {
      for (std::string_view rest = function.names; !rest.empty();) table.emplace(take_word(rest), function);
    }
  }
  return table;
}

/// Takes the type of the entries out of a call: NumPy's last argument or `dtype`, Julia's first or that in braces.
std::optional<Domain> take_dtype(Call& call) {
  std::optional<Value> type = call.option(call.arguments.size(), "dtype");
  if (const std::size_t brace = call.name.find('{'); brace != std::string::npos) {
    type = find_constant(call.context, "julia." + call.name.substr(brace + 1, call.name.size() - brace - 2));
    if (!type) throw InputError("the type of the entries may change the numbers");
    call.name.resize(brace);
  } else if (!type && !call.arguments.empty()) {
    const auto place = call.context.julia() ? call.arguments.begin() : call.arguments.end() - 1;
    if (place->type != Type::dtype) return {};
    type = *place;
    call.arguments.erase(place);
  }
  if (type && type->type == Type::text) {
    const std::string word(type->text.substr(1, type->text.size() - 2));
    type = find_constant(call.context, (is_digit(word.empty() ? ' ' : word.back()) ? "numpy." : "python.") + word)
               .value_or(*type);
  }
  if (type && type->type != Type::dtype) throw InputError("the type of the entries may change the numbers");
  return type ? std::optional(type->domain) : std::nullopt;
}

std::optional<Domain> domain_named(std::string_view name) {
  if (is_one_of(name, {"python.int", "numpy.int64", "julia.Int", "julia.Int64", "julia.BigInt"}))
    return Domain::integer;
  if (is_one_of(name, {"python.float", "numpy.float64", "numpy.double", "julia.Float64", "julia.BigFloat",
                       "julia.Rational", "julia.Rational{Int}", "julia.Rational{Int64}", "julia.Rational{BigInt}"})) {
    return Domain::real;
  }
  const bool complex = is_one_of(name, {"python.complex", "python.object", "numpy.complex128", "julia.ComplexF64",
                                        "julia.Complex{Float64}", "julia.Complex{Int64}", "julia.Complex{Int}"});
  return complex ? std::optional(Domain::complex) : std::nullopt;
}

}  // namespace

Value Call::array(std::size_t position) const {
  if (arguments[position].has_class()) throw InputError(fmt::format("{} is understood for plain arrays only", word()));
  return as_array(context, arguments[position]);
}

std::optional<Value> Call::option(std::size_t position, std::string_view keyword) {
  if (position < arguments.size()) return arguments[position];
  const auto found = keywords.extract(keyword);
  return found ? std::optional(found.mapped()) : std::nullopt;
}

Index Call::integer(std::size_t position, std::string_view keyword, Index otherwise) {
  const std::optional<Value> given = option(position, keyword);
  return given ? given->integer() : otherwise;
}

const Function* find_function(std::string_view name) {
  static const std::map<std::string_view, Function> table = functions_by_name();
  const auto found = table.find(name.substr(0, name.find('{')));
  return found == table.end() ? nullptr : &found->second;
}

Value call_function(Call call) {
  const Function* function = find_function(call.name);
  if (function == nullptr) throw InputError(fmt::format("{} is not understood, and no code is run", call.word()));
  const std::optional<Domain> dtype = take_dtype(call);
  const bool on_entries = function->run == square_root || function->run == transcendental ||
                          function->run == to_float || function->run == rounded_to_whole ||
                          function->run == real_function || function->run == conjugation;
  if (call.arguments.size() < function->least || call.arguments.size() > function->most ||
      (call.dotted && !on_entries)) {
    throw InputError(fmt::format("{} is not understood with these arguments", call.word()));
  }
  Value result = function->run(call);
  if (!call.keywords.empty()) {
    throw InputError(fmt::format("the argument {} of {} is not understood", call.keywords.begin()->first, call.word()));
  }
  if (dtype) result = converted(result, *dtype);
  result.object = 0;
  result.memory = function->shares && result.dims > 0 ? call.arguments[0].memory : Memory();
  return function->run == same_entries && !dtype ? result : without_overflow(call.context, std::move(result));
}

std::optional<Value> find_constant(const Context& context, std::string_view name) {
  if (const std::optional<Domain> domain = domain_named(name)) return Value{.type = Type::dtype, .domain = *domain};
  if (is_one_of(name, {"matlab.i", "matlab.j", "julia.im", "sympy.I"}))
    return number_value(context, {Exact(0, 1)}, Domain::complex);
  if (name == "julia.I") return Value{.type = Type::identity}.with(Array({1}));
  if (name == "matlab.eps") return number_value(context, {0x1p-52}, Domain::real);
  const bool pi = is_one_of(name, {"matlab.pi", "julia.pi", "julia.π", "numpy.pi", "math.pi"});
  if (!pi && !is_one_of(name, {"julia.ℯ", "numpy.e", "math.e"})) return {};
  if (!context.work.rounds()) {
    throw InputError(fmt::format("{} has no exact value; --as-double computes with doubles", pi ? "pi" : "e"));
  }
  return number_value(context, {pi ? std::numbers::pi : std::numbers::e}, Domain::real);
}

}  // namespace hypocert::detail::script
