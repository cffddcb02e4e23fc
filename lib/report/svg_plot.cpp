#include "report/svg_plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "report/svg_frame.hpp"
#include "report/xml_text.hpp"

namespace hypocert::detail {
namespace {

std::string mark_of(const Series& series, double x, double y) {
  constexpr std::array outlines{"m-4-4h8v8h-8z", "m0-6l5.5 10h-11z", "m0-6l6 6l-6 6l-6-6z"};
  if (series.ringed)
    return fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="9" fill="none" stroke="{}" stroke-width="1.5"/>)", x, y,
                       series.colour);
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

/// The line of a series in the legend, or one of its marks.
std::string key_of(const Series& series, double y) {
  if (series.width == 0) return mark_of(series, legend_left + 16, y);
  return line_of(series, {{legend_left, y}, {legend_left + 32, y}});
}

/// Draws one plot, and raises `bottom` to where its legend ends.
std::string panel_of(const Plot& plot, double& bottom) {
  const Frame frame(plot);
  std::string svg = frame.svg();
  double row = frame.height();
  for (const Series& series : plot.series) {
    std::vector<std::pair<double, double>> pixels;
    for (const auto& [x, y] : series.points) {
      if (frame.x.shows(x) && frame.y.shows(y)) pixels.emplace_back(frame.x(x), frame.y(y));
    }
    svg += line_of(series, pixels);
    if (series.name.empty()) continue;
    svg += key_of(series, row - 4) + label_at(legend_left + 42, row, "start", xml_escaped(series.name));
    row += legend_line;
  }
  bottom = std::max(bottom, row);
  return svg;
}

}  // namespace

std::string svg_of(const std::vector<Plot>& plots, const std::string& description) {
  std::string panels;
  double width = 0;
  double height = 0;
  for (const Plot& plot : plots) {
    panels += fmt::format("<g transform=\"translate({} 0)\">\n{}</g>\n", width, panel_of(plot, height));
    width += panel_width;
  }
  return svg_element(width, height, description, panels);
}

}  // namespace hypocert::detail
