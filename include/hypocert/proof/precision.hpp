#pragma once

// How finely data was rounded, as far as its numbers tell, and the tolerance that follows.

#include <string>
#include <vector>

#include "hypocert/system/system.hpp"

namespace hypocert {

/// The tolerance for doubles and for short typed numbers. No other data gets a smaller one by default.
inline constexpr double default_tolerance = 1e-10;

struct DataPrecision {
  enum class Kind {
    /// Integers and short numbers, which show no rounding.
    typed,
    /// Some number has more than 12 digits.
    doubles,
    singles,
    /// Printed with `count` significant digits, as by %.8g.
    digits,
    /// Printed with `count` digits after the point, as by %.4f.
    decimals
  };
  Kind kind = Kind::typed;
  int count = 0;
  /// A small multiple of the relative error that such rounding leaves in these matrices.
  double tolerance = default_tolerance;

  bool is_coarse() const { return tolerance > default_tolerance; }
};

/// A guess from the values alone, so it is the same for every format of file. No proof rests on it.
DataPrecision data_precision(const std::vector<ExactMatrix>& matrices);
DataPrecision data_precision(const System& system);

/// "typed", "double", "single", "8 digits" or "4 decimals".
std::string to_string(const DataPrecision& precision);

}  // namespace hypocert
