#pragma once

// The values of a script, with as much of their type as changes what an operation means.

#include <memory>
#include <set>

#include "files/scripts/array.hpp"
#include "files/scripts/tokens.hpp"

namespace hypocert::detail::script {

enum class Type : char {
  number,    // one of Python's own numbers, whose integers do not overflow
  array,     // any value of MATLAB; a number or array of Julia or NumPy
  matrix,    // of NumPy or SymPy, where * is the matrix product
  sparse,    // of SciPy, where the meaning of * depends on the class
  adjoint,   // Julia's v', whose product with a vector is a number
  identity,  // a multiple of Julia's I, which takes the size that it needs
  list,
  tuple,
  text,
  dtype,  // the type of entries, in `domain`
};

/// What an array of NumPy or Julia can hold.
enum class Domain : char { integer, real, complex };

/// The objects in whose memory a value lies. To change one of them in place changes the value.
using Memory = std::set<std::size_t>;

struct Value {
  Type type = Type::array;
  /// 0 for a number, 1 for a vector and 2 for a matrix. A vector is stored as it broadcasts: as a row in Python, and
  /// as a column in Julia. MATLAB has no vectors, and its 0 only tells that no brackets were typed.
  int dims = 0;
  Domain domain = Domain::integer;
  std::shared_ptr<Array> entries{};
  std::vector<Value> items{};
  std::string_view text{};
  /// The same for all names of one object; 0 until it has a name.
  std::size_t object = 0;
  Memory memory{};

  /// Throws InputError for a list, a text or the like.
  const Array& array() const;
  /// Throws InputError unless the value has one entry.
  Number scalar() const;
  Index integer() const { return integer_of(scalar()); }
  bool is_sequence() const { return type == Type::list || type == Type::tuple; }
  /// Whether it is of one of Python's classes of matrices, and no plain array.
  bool has_class() const { return type == Type::matrix || type == Type::sparse; }
  /// The same kind of value, with other entries in new memory.
  Value with(Array other) const;
};

/// What every operation needs to know.
struct Context {
  Language language;
  Arithmetic& work;
  /// Whether only lists in a list point to Python, so that they may be meant as matrices.
  bool only_lists = false;

  bool matlab() const { return language == Language::matlab; }
  bool python() const { return language == Language::python; }
  bool julia() const { return language == Language::julia; }
};

Value array_value(Array entries, int dims, Domain domain);
Value number_value(const Context& context, Number x, Domain domain);
/// The language's kind of vector, with the entries of a row or column; a row in MATLAB.
Value vector_value(const Context& context, const Array& entries, Domain domain);
Value sequence_value(Type type, std::vector<Value> items);

/// The array that NumPy makes of a list of numbers or rows. Any other value stays as it is.
Value as_array(const Context& context, const Value& value);

/// Throws InputError if an array of this domain would change or refuse an entry.
void require_domain(const Array& entries, Domain domain);
Value converted(const Value& value, Domain domain);

/// Throws InputError if the value holds integers that NumPy or Julia would have let overflow.
Value without_overflow(const Context& context, Value value);

}  // namespace hypocert::detail::script
