#pragma once

#include <optional>
#include <span>
#include <string>

#include "hypocert/proof/budget.hpp"
#include "hypocert/system/exact_matrix.hpp"

// The pieces of an account for people.
namespace hypocert::cli {

/// Prints an indented label and its value.
void print_fact(const std::string& label, const std::string& value);

/// Prints the columns of a basis, one a line.
void print_basis(const std::string& label, const ExactMatrix& basis);

/// Prints the option that would help against this reason for an undecided answer, if one would.
void print_advice(const std::string& reason);

/// Prints why a proof stopped, its bounds on the Kalman ranks, and the advice.
void print_undecided(const std::string& reason, std::span<const Range> rank_bounds, const Budget& budget);

/// Three significant digits, rounded as asked; "-" for no value.
std::string number_text(const std::optional<BigFloat>& x, Rounding rounding = Rounding::nearest);

/// "3, 2 (40 times), 1".
std::string list_text(std::span<const Index> values);

/// A column exactly: "(1, 0 (5 times), -1/3)".
std::string column_text(const ExactMatrix& matrix, Index col);

}  // namespace hypocert::cli
