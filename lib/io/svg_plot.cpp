#include "io/svg_plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/xml_text.hpp"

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
  }

  double operator()(double value) const { return from + (value - low) / (high - low) * (to - from); }

  std::vector<double> ticks() const {
    std::vector<double> values;
    for (long k = std::lround(low / tick); k <= std::lround(high / tick); ++k)
      values.push_back(static_cast<double>(k) * tick);
    return values;
  }

  std::string label(double value) const {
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

std::string line_of(const Series& series, const std::vector<std::pair<double, double>>& pixels) {
  std::string points;
  std::string marks;
  for (const auto& [x, y] : pixels) {
    points += fmt::format("{:.1f},{:.1f} ", x, y);
    if (series.marked)
      marks += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3" fill="{}"/>)", x, y, series.colour);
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

}  // namespace

std::string svg_of(const std::vector<Plot>& plots) {
  std::string panels;
  double width = 0;
  double height = legend_top;
  for (const Plot& plot : plots) {
    panels += fmt::format("<g transform=\"translate({} 0)\">\n{}</g>\n", width, panel_of(plot, height));
    width += panel_width;
  }
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {0} {1}\" width=\"{0}\" height=\"{1}\" "
      "font-family=\"sans-serif\" font-size=\"13\">\n<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n{2}</svg>\n",
      width, height, panels);
}

}  // namespace hypocert::detail
