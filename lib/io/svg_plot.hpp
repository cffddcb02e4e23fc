#pragma once

#include <string>
#include <vector>

namespace hypocert::detail {

/// The Okabe-Ito colours, which stay apart under the common kinds of colour blindness.
namespace colour {
inline constexpr const char* blue = "#0072B2";
inline constexpr const char* vermilion = "#D55E00";
inline constexpr const char* green = "#009E73";
inline constexpr const char* orange = "#E69F00";
inline constexpr const char* sky = "#56B4E9";
inline constexpr const char* purple = "#CC79A7";
inline constexpr const char* black = "#000000";
}  // namespace colour

struct Axis {
  std::string label;
  /// The coordinates are base-10 logarithms, so that they can stand for numbers outside the range of a double.
  bool logarithmic = false;
};

struct Series {
  /// Empty for one that the legend leaves out.
  std::string name;
  /// A point with a coordinate that is not finite is left out.
  std::vector<std::pair<double, double>> points{};
  std::string colour = colour::blue;
  double width = 2;
  bool dashed = false;
  bool marked = false;
};

struct Plot {
  std::string title;
  Axis x;
  Axis y;
  std::vector<Series> series{};
};

/// One SVG element with the plots side by side, each with its legend below.
std::string svg_of(const std::vector<Plot>& plots);

}  // namespace hypocert::detail
