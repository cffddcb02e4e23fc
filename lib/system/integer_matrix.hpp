#pragma once

// Exact matrices as integer matrices, one for each root.

#include <map>
#include <optional>
#include <vector>

#include "hypocert/system/exact_matrix.hpp"
#include "scalar/flint.hpp"

namespace hypocert::detail {

/// A sparse integer matrix, with ascending columns in each row.
struct IntegerMatrix {
  struct Entry {
    Index col;
    Fmpz value;
  };
  Index cols = 0;
  std::vector<std::vector<Entry>> rows;
};

/// sqrt(radicand), or i times it.
struct Root {
  Integer radicand;
  bool imaginary = false;

  Exact value() const { return imaginary ? Exact(0, Surd::root(radicand)) : Exact(Surd::root(radicand)); }
  bool operator<(const Root& other) const {
    return imaginary != other.imaginary ? other.imaginary : radicand < other.radicand;
  }
};

/// A matrix as the sum of root * part, with each row (or column) then divided by its denominator.
struct IntegerParts {
  std::map<Root, IntegerMatrix> parts;
  std::vector<Fmpz> denominators;
};

enum class Scaling { rows, columns };

/// Splits a matrix, or gives nothing if it holds too many different roots for that to pay.
std::optional<IntegerParts> integer_parts(const ExactMatrix& matrix, Scaling scaling);

IntegerMatrix multiply(const IntegerMatrix& a, const IntegerMatrix& b);

/// Entry (i, j) divided by row_divisors[i] * column_divisors[j].
ExactMatrix divide(const IntegerMatrix& matrix, const std::vector<Fmpz>& row_divisors,
                   const std::vector<Fmpz>& column_divisors);

}  // namespace hypocert::detail
