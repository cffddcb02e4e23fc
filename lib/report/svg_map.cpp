// Maps as SVG.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "report/svg_frame.hpp"
#include "report/xml_text.hpp"

namespace hypocert::detail {
namespace {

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

std::string cells_of(const Map& map, const Fills& fills, const Scale& x, const Scale& y) {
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
    const double half = text_width(cell.symbol) / 2 + 2;
    if (bottom - top >= 14 && right - left >= 2 * half) {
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
  std::string svg;
  for (const auto& [category, area] : areas) svg += filled(area, fills.at(category));
  if (map.has_heading_row)
    svg += fmt::format("<path d=\"M{:.2f} {:.2f}H{:.2f}\" stroke=\"#fff\" stroke-width=\"6\"/>\n", x(-0.5),
                       y(rows - 1.5), x(columns - 0.5));
  return svg + filled(hatched, "url(#wrong)") + symbols +
         fmt::format("<path d=\"{}\" stroke=\"#000\" stroke-width=\"2.5\" stroke-linecap=\"square\"/>\n", outline);
}

}  // namespace

std::string svg_of(const std::vector<Map>& maps, const std::string& description) {
  const Fills fills = fills_of(maps);
  std::string content = R"svg(<pattern id="wrong" width="7" height="7" patternUnits="userSpaceOnUse" )svg"
                        R"svg(patternTransform="rotate(45)"><path d="M1 0V7" stroke="#000"/></pattern>)svg";
  double row = 0;
  double bottom = 0;
  for (std::size_t k = 0; k < maps.size(); ++k) {
    const Plot plot{maps[k].title, maps[k].x, maps[k].y};
    const Frame frame(plot);
    if (k % 2 == 0) row = bottom;
    content += fmt::format("<g transform=\"translate({} {:.1f})\">\n{}{}</g>\n", k % 2 == 0 ? 0 : panel_width, row,
                           frame.svg(), cells_of(maps[k], fills, frame.x, frame.y));
    bottom = std::max(bottom, row + frame.height());
  }
  double width = maps.size() > 1 ? 2 * panel_width : panel_width;
  const auto add_key = [&](const std::string& name, const std::string& fill) {
    content += filled(box_of(legend_left, bottom - 12, legend_left + 32, bottom + 3), fill, "#000");
    content += label_at(legend_left + 42, bottom, "start", xml_escaped(name));
    width = std::max(width, legend_left + 42 + 0.9 * text_width(name));
    bottom += legend_line;
  };
  for (const auto& [category, fill] : fills) add_key(category, fill);
  add_key("wrong: not the proved structure", "url(#wrong)");
  return svg_element(width, bottom, description, content);
}

}  // namespace hypocert::detail
