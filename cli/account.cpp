#include "account.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <vector>

#include "limits.hpp"

namespace hypocert::cli {
namespace {

std::string join_runs(const std::vector<std::string>& items) {
  constexpr std::ptrdiff_t long_run = 5;
  std::vector<std::string> parts;
  for (auto first = items.begin(); first != items.end();) {
    const auto last = std::find_if(first, items.end(), [&](const std::string& item) { return item != *first; });
    if (last - first >= long_run) {
      parts.push_back(fmt::format("{} ({} times)", *first, last - first));
    } else {
      parts.insert(parts.end(), first, last);
    }
    first = last;
  }
  return parts.empty() ? "none" : fmt::format("{}", fmt::join(parts, ", "));
}

/// The first and last few bounds.
std::string bounds_text(std::span<const Range> bounds) {
  constexpr std::size_t shown = 4;
  std::vector<std::string> items;
  for (const auto& [lower, upper] : bounds) {
    items.push_back(lower == upper ? std::to_string(lower) : fmt::format("{} to {}", lower, upper));
  }
  if (items.size() > 3 * shown) {
    items[shown] = fmt::format("... {} more ...", items.size() - 2 * shown);
    items.erase(items.begin() + shown + 1, items.end() - shown);
  }
  return join_runs(items);
}

}  // namespace

void print_fact(const std::string& label, const std::string& value) {
  std::cout << fmt::format("  {:<24} {}\n", label.empty() ? "" : label + ":", value);
}

void print_basis(const std::string& label, const ExactMatrix& basis) {
  if (basis.cols() == 0) print_fact(label, "empty");
  for (Index j = 0; j < basis.cols(); ++j) print_fact(j == 0 ? label : "", column_text(basis, j));
}

void print_advice(const std::string& reason) {
  if (const std::string advice = advice_for(reason); !advice.empty()) print_fact("to go on", advice);
}

void print_undecided(const std::string& reason, std::span<const Range> rank_bounds, const Budget& budget) {
  print_fact("why", reason);
  if (!rank_bounds.empty()) print_fact("Kalman ranks", bounds_text(rank_bounds));
  const BudgetPart part = exhausted_part(reason);
  if (part == BudgetPart::none) return;
  const std::string now =
      part == BudgetPart::time ? fmt::format("{} s", budget.seconds) : fmt::format("{} MB", budget.megabytes);
  print_fact("to go on", fmt::format("{} (now {})", advice_for(reason), now));
}

std::string number_text(const std::optional<BigFloat>& x, Rounding rounding) {
  return x ? x->to_string(3, rounding) : "-";
}

std::string list_text(std::span<const Index> values) {
  std::vector<std::string> items;
  for (const Index value : values) items.push_back(std::to_string(value));
  return join_runs(items);
}

std::string column_text(const ExactMatrix& matrix, Index col) {
  std::vector<std::string> items;
  for (Index i = 0; i < matrix.rows(); ++i) items.push_back(to_string(matrix(i, col)));
  return "(" + join_runs(items) + ")";
}

}  // namespace hypocert::cli
