#pragma once

// The axes of a plot, and the pieces of SVG that plots and maps share.

#include <limits>

#include "report/svg_plot.hpp"

namespace hypocert::detail {

inline constexpr double panel_width = 520;
inline constexpr double legend_left = 76;
inline constexpr double legend_line = 20;

/// Maps the data of one axis, widened to round ticks, onto the pixels `from` to `to`.
class Scale {
 public:
  Scale(const Plot& plot, bool vertical, double from, double to);

  /// On a logarithmic axis, minus infinity stands for 0, which has a place below all else.
  double operator()(double value) const;
  bool shows(double value) const;
  /// The coordinates that get a label, each with its markup.
  std::vector<std::pair<double, std::string>> ticks() const;
  /// The pixels that the longest label takes.
  double label_width() const;
  /// Whether the names of a horizontal axis are too long to stand side by side.
  bool slanted() const { return slanted_; }

 private:
  void fit_numbers();
  void fit_names(bool vertical);
  std::vector<std::pair<double, std::string>> named_ticks() const;

  const Axis& axis_;
  double from_;
  double to_;
  double low_ = std::numeric_limits<double>::infinity();
  double high_ = -low_;
  double tick_ = 1;
  bool has_zero_ = false;
  bool slanted_ = false;
};

/// The axes of one panel, with margins that fit their labels. The plot must outlive it.
struct Frame {
  explicit Frame(const Plot& drawn);

  /// The grid, the labels and the titles.
  std::string svg() const;
  /// Where a legend may start.
  double height() const;

  const Plot& plot;
  Scale y;
  double left;
  Scale x;
};

/// About the pixels that a text takes.
double text_width(const std::string& text);
std::string label_at(double x, double y, const char* anchor, const std::string& markup);
std::string svg_element(double width, double height, const std::string& description, const std::string& content);

}  // namespace hypocert::detail
