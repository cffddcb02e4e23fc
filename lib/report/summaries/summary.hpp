#pragma once

// The pieces that the texts for people are made of.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <optional>
#include <span>

#include "hypocert/report/summaries.hpp"

namespace hypocert::detail {

/// A text that grows line by line.
class Summary {
 public:
  template <class... Values>
  void line(fmt::format_string<Values...> format, Values&&... values) {
    text_ += fmt::format(format, std::forward<Values>(values)...) + '\n';
  }
  /// An indented label and its value.
  void fact(const std::string& label, const std::string& value);
  /// The tolerance of a nearby answer, and the precision of the data that it follows from.
  void tolerance(const std::optional<BigFloat>& value, const std::optional<DataPrecision>& precision);
  /// The columns of a basis, one a line.
  void basis(const std::string& label, const ExactMatrix& columns);
  /// What would help against this reason for an undecided answer, if anything would.
  void advise(const std::string& reason, const Advice& advice);
  /// Why a proof stopped, its bounds on the Kalman ranks, and the advice.
  void undecided(const std::string& reason, std::span<const Range> rank_bounds, const Advice& advice);

  std::string text() && { return std::move(text_); }

 private:
  std::string text_;
};

/// Three significant digits; "-" for no value.
std::string number_text(const std::optional<BigFloat>& x);

/// "3, 2 (40 times), 1".
std::string list_text(std::span<const Index> values);

/// "[0.5, 2]: note", or "none" for an infinite lower bound.
std::string bracket_text(const BigFloat& lower, const std::optional<BigFloat>& upper, const std::string& note);

}  // namespace hypocert::detail
