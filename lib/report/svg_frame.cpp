#include "report/svg_frame.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/xml_text.hpp"

namespace hypocert::detail {
namespace {

constexpr double frame_right = panel_width - 24;
constexpr double frame_top = 36;
constexpr double frame_bottom = 330;
constexpr double minus_infinity = -std::numeric_limits<double>::infinity();

/// How far the labels of a horizontal axis reach below it.
double label_depth(const Scale& x) { return x.slanted() ? 18 + 0.72 * x.label_width() : 20; }

}  // namespace

Scale::Scale(const Plot& plot, bool vertical, double from, double to)
    : axis_(vertical ? plot.y : plot.x), from_(from), to_(to) {
  for (const Series& series : plot.series) {
    for (const auto& [x, y] : series.points) {
      has_zero_ |= vertical && axis_.has_zero && y == minus_infinity;
      if (!std::isfinite(x) || !std::isfinite(y)) continue;
      low_ = std::min(low_, vertical ? y : x);
      high_ = std::max(high_, vertical ? y : x);
    }
  }
  axis_.names.empty() ? fit_numbers() : fit_names(vertical);
}

void Scale::fit_numbers() {
  if (low_ > high_) low_ = high_ = 0;
  if (high_ - low_ <= 1e-12 * std::abs(high_)) std::tie(low_, high_) = std::pair(low_ - 1, high_ + 1);
  const double decade = std::pow(10, std::floor(std::log10((high_ - low_) / 7)));
  for (const double multiple : {10, 5, 2, 1})
    tick_ = (high_ - low_) / (decade * multiple) <= 7.01 ? decade * multiple : tick_;
  if (axis_.logarithmic) tick_ = std::max(tick_, 1.0);
  low_ = std::floor(low_ / tick_ + 1e-6) * tick_;
  high_ = std::max(std::ceil(high_ / tick_ - 1e-6) * tick_, low_ + tick_);
  if (has_zero_) low_ -= tick_;
}

/// Gives each name a slot, and a tick to as many as can be read.
void Scale::fit_names(bool vertical) {
  const double line = vertical ? 18 : 23;
  low_ = -0.5;
  high_ = static_cast<double>(axis_.names.size()) - 0.5;
  const double slot = std::abs(to_ - from_) / (high_ - low_);
  slanted_ = !vertical && slot < label_width() + 6;
  tick_ = vertical || slanted_ ? std::ceil(line / slot) : 1;
}

double Scale::operator()(double value) const {
  return from_ + (value == minus_infinity ? 0 : (value - low_) / (high_ - low_) * (to_ - from_));
}

bool Scale::shows(double value) const { return std::isfinite(value) || (has_zero_ && value == minus_infinity); }

std::vector<std::pair<double, std::string>> Scale::named_ticks() const {
  std::vector<std::pair<double, std::string>> result;
  const auto add_if_free = [&](std::size_t k) {
    const auto place = static_cast<double>(k);
    if (std::ranges::none_of(result, [&](const auto& other) { return std::abs(other.first - place) < tick_; }))
      result.emplace_back(place, xml_escaped(axis_.names[k]));
  };
  std::ranges::for_each(axis_.always_named, add_if_free);
  for (std::size_t k = 0; k < axis_.names.size(); k += std::lround(tick_)) add_if_free(k);
  return result;
}

std::vector<std::pair<double, std::string>> Scale::ticks() const {
  if (!axis_.names.empty()) return named_ticks();
  std::vector<std::pair<double, std::string>> result;
  for (long k = std::lround(low_ / tick_); k <= std::lround(high_ / tick_); ++k) {
    const double value = static_cast<double>(k) * tick_;
    result.emplace_back(value, axis_.logarithmic
                                   ? fmt::format(R"(10<tspan dy="-6" font-size="10">{:.0f}</tspan>)", value)
                                   : fmt::format("{:.6g}", value));
  }
  if (has_zero_) result.front().second = "0";
  return result;
}

double Scale::label_width() const {
  double width = 0;
  for (const std::string& name : axis_.names) width = std::max(width, text_width(name));
  if (!axis_.names.empty()) return width;
  for (const auto& tick : ticks())
    width = std::max(width, text_width(fmt::format("{}{:.6g}", axis_.logarithmic ? "0" : "", tick.first)));
  return width;
}

Frame::Frame(const Plot& drawn)
    : plot(drawn),
      y(plot, true, frame_bottom, frame_top),
      left(std::max(legend_left, y.label_width() + 34)),
      x(plot, false, left, frame_right) {}

double Frame::height() const { return frame_bottom + label_depth(x) + 46; }

std::string Frame::svg() const {
  const double middle = (left + frame_right) / 2;
  std::string grid;
  std::string text;
  for (const auto& [value, label] : x.ticks()) {
    grid += fmt::format("M{:.1f} {}V{}", x(value), frame_top, frame_bottom);
    text += x.slanted() ? fmt::format("<g transform=\"translate({:.1f} {}) rotate(-45)\">{}</g>", x(value) + 4,
                                      frame_bottom + 13, label_at(0, 0, "end", label))
                        : label_at(x(value), frame_bottom + 20, "middle", label);
  }
  for (const auto& [value, label] : y.ticks()) {
    grid += fmt::format("M{:.1f} {:.1f}H{}", left, y(value), frame_right);
    text += label_at(left - 7, y(value) + 4, "end", label);
  }
  text += "<g font-weight=\"bold\">" + label_at(middle, 20, "middle", xml_escaped(plot.title)) + "</g>";
  text += label_at(middle, frame_bottom + label_depth(x) + 22, "middle", xml_escaped(plot.x.label));
  text += "<g transform=\"rotate(-90)\">" +
          label_at(-(frame_top + frame_bottom) / 2, 16, "middle", xml_escaped(plot.y.label)) + "</g>";
  return fmt::format(
      "<path d=\"{}\" stroke=\"#ddd\"/>\n<path d=\"M{:.1f} {}V{}H{}\" fill=\"none\" stroke=\"#000\"/>\n{}", grid, left,
      frame_top, frame_bottom, frame_right, text);
}

double text_width(const std::string& text) {
  constexpr double widest_digit = 8.3;
  return widest_digit * static_cast<double>(text.size());
}

std::string label_at(double x, double y, const char* anchor, const std::string& markup) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n", x, y, anchor, markup);
}

std::string svg_element(double width, double height, const std::string& description, const std::string& content) {
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {0:.0f} {1:.0f}\" width=\"{0:.0f}\" height=\"{1:.0f}\" "
      "font-family=\"sans-serif\" font-size=\"13\">\n{2}<rect width=\"{0:.0f}\" height=\"{1:.0f}\" "
      "fill=\"#fff\"/>\n{3}</svg>\n",
      width, height, description.empty() ? "" : "<desc>" + xml_escaped(description) + "</desc>\n", content);
}

}  // namespace hypocert::detail
