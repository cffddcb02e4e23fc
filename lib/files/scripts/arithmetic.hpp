#pragma once

// The numbers of a script, and the count of its work.

#include "files/entries/polynomial_algebra.hpp"

namespace hypocert::detail::script {

/// A polynomial in the parameter, from the constant term up. Without a parameter it has that term alone.
using Number = PolynomialAlgebra::Value;

inline bool is_zero_number(const Number& x) { return x.size() == 1 && is_zero(x[0]); }
Number negated(Number x);
/// The parameter is real, so this conjugates each coefficient.
Number conjugated(Number x);

/// These throw InputError if x is not of the kind that they return.
const Exact& constant_of(const Number& x);
Rational rational_of(const Number& x);
Index integer_of(const Number& x);

bool is_whole(const Number& x);
Integer floor_of(const Rational& x);

/// Exact arithmetic within a budget of steps. Past it, or past EntryLimits, a function throws LimitError.
class Arithmetic {
 public:
  /// With `as_double`, rounded() gives the nearest double. A longer script has more steps.
  Arithmetic(bool as_double, std::size_t characters);

  /// Counts steps before they are taken. Refused steps are not counted, so smaller work can follow.
  void spend(double steps);

  Number add(const Number& a, const Number& b);
  Number multiply(const Number& a, const Number& b);
  Number divide(const Number& a, const Number& b);
  /// The exponent is a multiple of 1/2, unless results are rounded.
  Number power(const Number& base, const Number& exponent);
  Number root(const Number& x);
  /// The nearest double to sin, cos or the like of x. Throws InputError unless results are rounded.
  Number transcendental(std::string_view name, const Number& x);
  /// A number as the script spells it, with no imaginary unit.
  Number literal(std::string_view text);

  /// Each operation of the script ends with this.
  Number rounded(Number x) const;
  bool rounds() const { return as_double_; }
  /// Returns action(), in which nothing is rounded.
  template <class Action>
  auto exactly(const Action& action) {
    struct Restore {
      bool& flag;
      bool value;
      ~Restore() { flag = value; }
    } const restore{as_double_, as_double_};
    as_double_ = false;
    return action();
  }

 private:
  void spend_on(const Number& a, const Number& b);

  bool as_double_;
  double allowed_;
  double spent_ = 0;
};

}  // namespace hypocert::detail::script
