#pragma once

// Line plots and maps as SVG.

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
  /// If there are any, the coordinates 0, 1, ... stand for these.
  std::vector<std::string> names{};
  /// Where the names are too many to show, the places of those that come first.
  std::vector<std::size_t> always_named{};
  /// For a vertical logarithmic axis: whether a coordinate of minus infinity is drawn, at a tick for 0.
  bool has_zero = false;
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
  /// Of the marks: a disc, square, triangle or diamond, and then over again.
  std::size_t shape = 0;
  /// The marks are rings, wide enough to single out other marks.
  bool ringed = false;
};

struct Plot {
  std::string title;
  Axis x;
  Axis y;
  std::vector<Series> series{};
};

struct MapCell {
  /// Its line in the legend.
  std::string category;
  /// Written in the cell, where there is room.
  std::string symbol;
  bool wrong = false;
  /// Drawn white.
  bool blank = false;
};

/// A grid of cells. Both axes need names.
struct Map {
  std::string title;
  Axis x;
  Axis y;
  /// Row by row, from the bottom.
  std::vector<MapCell> cells{};
  /// Whether a gap sets the top row apart.
  bool has_heading_row = false;
};

/// One SVG element with the maps two abreast and one legend. Wrong cells are hatched, and their region outlined.
std::string svg_of(const std::vector<Map>& maps, const std::string& description = "");

/// One SVG element with the plots side by side, each with its legend below.
std::string svg_of(const std::vector<Plot>& plots, const std::string& description = "");

}  // namespace hypocert::detail
