#include "report/summaries/summary.hpp"

#include <algorithm>

namespace hypocert {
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

void detail::Summary::fact(const std::string& label, const std::string& value) {
  line("  {:<24} {}", label.empty() ? "" : label + ":", value);
}

void detail::Summary::tolerance(const std::optional<BigFloat>& value, const std::optional<DataPrecision>& precision) {
  if (!precision) return;
  const std::string cause = ", as the data looks rounded (" + to_string(*precision) + "); --tol sets another";
  fact("tolerance", number_text(value) + (precision->is_coarse() ? cause : ", the default"));
}

void detail::Summary::basis(const std::string& label, const ExactMatrix& columns) {
  if (columns.cols() == 0) fact(label, "empty");
  for (Index j = 0; j < columns.cols(); ++j) fact(j == 0 ? label : "", column_text(columns, j));
}

void detail::Summary::advise(const std::string& reason, const Advice& advice) {
  if (const std::string step = advice ? advice(reason) : ""; !step.empty()) fact("to go on", step);
}

void detail::Summary::undecided(const std::string& reason, std::span<const Range> rank_bounds, const Advice& advice) {
  fact("why", reason);
  if (!rank_bounds.empty()) fact("Kalman ranks", bounds_text(rank_bounds));
  advise(reason, advice);
}

std::string detail::number_text(const std::optional<BigFloat>& x) { return x ? x->to_string(3) : "-"; }

std::string detail::list_text(std::span<const Index> values) {
  std::vector<std::string> items;
  for (const Index value : values) items.push_back(std::to_string(value));
  return join_runs(items);
}

std::string detail::bracket_text(const BigFloat& lower, const std::optional<BigFloat>& upper, const std::string& note) {
  const std::string bounds =
      isfinite(lower) ? fmt::format("[{}, {}]", number_text(lower), upper ? number_text(upper) : "inf") : "none";
  return note.empty() ? bounds : bounds + ": " + note;
}

std::string column_text(const ExactMatrix& matrix, Index col) {
  std::vector<std::string> items;
  for (Index i = 0; i < matrix.rows(); ++i) items.push_back(to_string(matrix(i, col)));
  return "(" + join_runs(items) + ")";
}

std::string undecided_text(const std::string& reason, const Advice& advice) {
  const std::string step = advice ? advice(reason) : "";
  return "Undecided: " + reason + ".\n" + (step.empty() ? "" : "To go on, " + step + ".\n");
}

}  // namespace hypocert
