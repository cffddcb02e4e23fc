#include "report/svg_plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "report/xml_text.hpp"

namespace hypocert::detail {
namespace {

constexpr double panel_width = 520;
constexpr double frame_left = 76;
constexpr double frame_right = panel_width - 24;
constexpr double frame_top = 36;
constexpr double frame_bottom = 330;
constexpr double legend_top = frame_bottom + 66;
constexpr double legend_line = 20;

bool is_drawn(const std::pair<double, double>& point) {
  return std::isfinite(point.first) && std::isfinite(point.second);
}

/// Maps a range of data, widened to round ticks, onto pixels.
struct Scale {
  Scale(const Plot& plot, bool vertical) : axis(vertical ? plot.y : plot.x) {
    for (const Series& series : plot.series) {
      for (const auto& point : series.points) {
        if (!is_drawn(point)) continue;
        low = std::min(low, vertical ? point.second : point.first);
        high = std::max(high, vertical ? point.second : point.first);
      }
    }
    if (low > high) low = high = 0;
    if (high - low <= 1e-12 * std::abs(high)) std::tie(low, high) = std::pair(low - 1, high + 1);
    const double decade = std::pow(10, std::floor(std::log10((high - low) / 7)));
    for (const double multiple : {10, 5, 2, 1})
      tick = (high - low) / (decade * multiple) <= 7.01 ? decade * multiple : tick;
    if (axis.logarithmic) tick = std::max(tick, 1.0);
    low = std::floor(low / tick + 1e-6) * tick;
    high = std::max(std::ceil(high / tick - 1e-6) * tick, low + tick);
    std::tie(from, to) = vertical ? std::pair(frame_bottom, frame_top) : std::pair(frame_left, frame_right);
    if (!axis.names.empty()) fit_names(vertical);
  }

  /// Gives each name a slot, and a tick to as many as can be read.
  void fit_names(bool vertical) {
    const std::size_t longest = std::ranges::max(axis.names, {}, &std::string::size).size();
    const double room = vertical ? 20 : 7.0 * static_cast<double>(longest) + 10;
    low = -0.5;
    high = static_cast<double>(axis.names.size()) - 0.5;
    tick = std::ceil(room * (high - low) / std::abs(to - from));
  }

  double operator()(double value) const { return from + (value - low) / (high - low) * (to - from); }

  std::vector<double> ticks() const {
    std::vector<double> values;
    const bool named = !axis.names.empty();
    const long last = std::lround(named ? std::floor(high / tick) : high / tick);
    for (long k = named ? 0 : std::lround(low / tick); k <= last; ++k) values.push_back(static_cast<double>(k) * tick);
    return values;
  }

  std::string label(double value) const {
    if (!axis.names.empty()) return xml_escaped(axis.names[std::lround(value)]);
    if (!axis.logarithmic) return fmt::format("{:.6g}", value);
    return fmt::format(R"(10<tspan dy="-6" font-size="10">{:.0f}</tspan>)", value);
  }

  const Axis& axis;
  double low = std::numeric_limits<double>::infinity();
  double high = -low;
  double tick = 1;
  double from = 0;
  double to = 1;
};

std::string label_at(double x, double y, const char* anchor, const std::string& markup) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n", x, y, anchor, markup);
}

std::string frame_of(const Plot& plot, const Scale& x, const Scale& y) {
  constexpr double middle = (frame_left + frame_right) / 2;
  std::string grid;
  std::string text;
  for (const double value : x.ticks()) {
    grid += fmt::format("M{:.1f} {}V{}", x(value), frame_top, frame_bottom);
    text += label_at(x(value), frame_bottom + 20, "middle", x.label(value));
  }
  for (const double value : y.ticks()) {
    grid += fmt::format("M{} {:.1f}H{}", frame_left, y(value), frame_right);
    text += label_at(frame_left - 7, y(value) + 4, "end", y.label(value));
  }
  text += "<g font-weight=\"bold\">" + label_at(middle, 20, "middle", xml_escaped(plot.title)) + "</g>";
  text += label_at(middle, frame_bottom + 42, "middle", xml_escaped(plot.x.label));
  text += "<g transform=\"rotate(-90)\">" +
          label_at(-(frame_top + frame_bottom) / 2, 18, "middle", xml_escaped(plot.y.label)) + "</g>";
  return fmt::format("<path d=\"{}\" stroke=\"#ddd\"/>\n<path d=\"M{} {}V{}H{}\" fill=\"none\" stroke=\"#000\"/>\n{}",
                     grid, frame_left, frame_top, frame_bottom, frame_right, text);
}

std::string mark_of(const Series& series, double x, double y) {
  constexpr std::array outlines{"m-4-4h8v8h-8z", "m0-6l5.5 10h-11z", "m0-6l6 6l-6 6l-6-6z"};
  const std::size_t shape = series.shape % (outlines.size() + 1);
  if (shape == 0) return fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3" fill="{}"/>)", x, y, series.colour);
  return fmt::format(R"(<path d="M{:.1f} {:.1f}{}" fill="none" stroke="{}" stroke-width="1.8"/>)", x, y,
                     outlines[shape - 1], series.colour);
}

std::string line_of(const Series& series, const std::vector<std::pair<double, double>>& pixels) {
  std::string points;
  std::string marks;
  for (const auto& [x, y] : pixels) {
    points += fmt::format("{:.1f},{:.1f} ", x, y);
    if (series.marked) marks += mark_of(series, x, y);
  }
  return fmt::format("<polyline points=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{}\"{}/>{}\n", points,
                     series.colour, series.width, series.dashed ? " stroke-dasharray=\"6 4\"" : "", marks);
}

/// Draws one plot, and raises `bottom` to where its legend ends.
std::string panel_of(const Plot& plot, double& bottom) {
  const Scale x(plot, false);
  const Scale y(plot, true);
  std::string svg = frame_of(plot, x, y);
  double row = legend_top;
  for (const Series& series : plot.series) {
    std::vector<std::pair<double, double>> pixels;
    for (const auto& point : series.points) {
      if (is_drawn(point)) pixels.emplace_back(x(point.first), y(point.second));
    }
    svg += line_of(series, pixels);
    if (series.name.empty()) continue;
    svg += line_of(series, {{frame_left, row - 4}, {frame_left + 32, row - 4}});
    svg += label_at(frame_left + 42, row, "start", xml_escaped(series.name));
    row += legend_line;
  }
  bottom = std::max(bottom, row);
  return svg;
}

using Fills = std::map<std::string, std::string>;

/// The light Okabe-Ito colours first, since black is drawn on them.
Fills fills_of(const std::vector<Map>& maps) {
  constexpr std::array palette{colour::sky,   colour::orange, "#F0E442",        colour::purple,
                               colour::green, "#BBBBBB",      colour::vermilion};
  Fills fills;
  for (const Map& map : maps) {
    for (const MapCell& cell : map.cells) fills[cell.category] = cell.blank ? "#fff" : "";
  }
  std::size_t used = 0;
  for (auto& entry : fills) {
    if (entry.second.empty()) entry.second = palette[used++ % palette.size()];
  }
  return fills;
}

std::string box_of(double left, double top, double right, double bottom) {
  return fmt::format("M{:.2f} {:.2f}H{:.2f}V{:.2f}H{:.2f}z", left, top, right, bottom, left);
}

std::string filled(const std::string& path, const std::string& fill, const char* stroke = "none") {
  return fmt::format("<path d=\"{}\" fill=\"{}\" stroke=\"{}\"/>\n", path, fill, stroke);
}

std::string panel_of(const Map& map, const Fills& fills) {
  const Plot plot{map.title, map.x, map.y};
  const Scale x(plot, false);
  const Scale y(plot, true);
  const auto columns = static_cast<int>(map.x.names.size());
  const auto rows = static_cast<int>(map.y.names.size());
  const auto wrong = [&](int i, int j) {
    return i >= 0 && i < columns && j >= 0 && j < rows && map.cells[j * columns + i].wrong;
  };
  std::map<std::string, std::string> areas;
  std::string hatched;
  std::string outline;
  std::string symbols;
  for (int k = 0; k < columns * rows; ++k) {
    const MapCell& cell = map.cells[k];
    const int i = k % columns;
    const int j = k / columns;
    const auto [left, top, right, bottom] = std::array{x(i - 0.5), y(j + 0.5), x(i + 0.5), y(j - 0.5)};
    areas[cell.category] += box_of(left, top, right, bottom);
    const double half = 3.5 * static_cast<double>(cell.symbol.size()) + 3;
    if (bottom - top >= 14 && right - left >= 2 * half + 4) {
      symbols += filled(box_of(x(i) - half, y(j) - 7, x(i) + half, y(j) + 7), fills.at(cell.category)) +
                 label_at(x(i), y(j) + 4.5, "middle", xml_escaped(cell.symbol));
    }
    if (!cell.wrong) continue;
    hatched += box_of(left, top, right, bottom);
    if (!wrong(i - 1, j)) outline += fmt::format("M{:.2f} {:.2f}V{:.2f}", left, top, bottom);
    if (!wrong(i + 1, j)) outline += fmt::format("M{:.2f} {:.2f}V{:.2f}", right, top, bottom);
    if (!wrong(i, j + 1)) outline += fmt::format("M{:.2f} {:.2f}H{:.2f}", left, top, right);
    if (!wrong(i, j - 1)) outline += fmt::format("M{:.2f} {:.2f}H{:.2f}", left, bottom, right);
  }
  std::string svg = frame_of(plot, x, y);
  for (const auto& [category, area] : areas) svg += filled(area, fills.at(category));
  return svg + filled(hatched, "url(#wrong)") + symbols +
         fmt::format("<path d=\"{}\" stroke=\"#000\" stroke-width=\"2.5\" stroke-linecap=\"square\"/>\n", outline);
}

std::string svg_element(double width, double height, const std::string& content) {
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {0} {1}\" width=\"{0}\" height=\"{1}\" "
      "font-family=\"sans-serif\" font-size=\"13\">\n<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n{2}</svg>\n",
      width, height, content);
}

}  // namespace

std::string svg_of(const std::vector<Map>& maps) {
  const Fills fills = fills_of(maps);
  std::string content = R"svg(<pattern id="wrong" width="7" height="7" patternUnits="userSpaceOnUse" )svg"
                        R"svg(patternTransform="rotate(45)"><path d="M1 0V7" stroke="#000"/></pattern>)svg";
  double row = 0;
  for (std::size_t k = 0; k < maps.size(); ++k) {
    content += fmt::format("<g transform=\"translate({} {})\">\n{}</g>\n", k % 2 == 0 ? 0 : panel_width, row,
                           panel_of(maps[k], fills));
    if (k % 2 == 1 || k + 1 == maps.size()) row += legend_top;
  }
  const auto add_key = [&](const std::string& name, const std::string& fill) {
    content += filled(box_of(frame_left, row - 12, frame_left + 32, row + 3), fill, "#000");
    content += label_at(frame_left + 42, row, "start", xml_escaped(name));
    row += legend_line;
  };
  for (const auto& [category, fill] : fills) add_key(category, fill);
  add_key("wrong: not the proved structure", "url(#wrong)");
  return svg_element(maps.size() > 1 ? 2 * panel_width : panel_width, row, content);
}

std::string svg_of(const std::vector<Plot>& plots) {
  std::string panels;
  double width = 0;
  double height = legend_top;
  for (const Plot& plot : plots) {
    panels += fmt::format("<g transform=\"translate({} 0)\">\n{}</g>\n", width, panel_of(plot, height));
    width += panel_width;
  }
  return svg_element(width, height, panels);
}

}  // namespace hypocert::detail
