#include <fmt/format.h>

#include "hypocert/report/stability_report.hpp"
#include "report/svg_plot.hpp"

namespace hypocert {
namespace {

using detail::Plot;
using detail::Series;

double decades(const BigFloat& x) { return static_cast<double>(log(x)) / std::log(10.0); }

Plot envelope_plot(const Decay& decay) {
  Plot plot{"The propagator norm is the envelope of the solutions", {"time t"}, {"squared norm"}};
  for (std::size_t j = 0; j < decay.grid[0].solutions.size(); ++j) {
    Series solution{.name = j == 0 ? "‖x(t)‖² for solutions with ‖x(0)‖ = 1" : "", .width = 0.8};
    for (const DecaySample& sample : decay.grid)
      solution.points.emplace_back(to_double(sample.time), std::pow(sample.solutions[j], 2));
    plot.series.push_back(std::move(solution));
  }
  Series envelope{.name = "‖S(t)‖², proved upper bound", .colour = detail::colour::vermilion, .width = 2.5};
  for (const DecaySample& sample : decay.grid) {
    envelope.points.emplace_back(to_double(sample.time), static_cast<double>(sample.norm.upper * sample.norm.upper));
  }
  plot.series.push_back(std::move(envelope));
  return plot;
}

Plot deficit_plot(const Decay& decay) {
  Series deficit{.name = "1 − ‖S(t)‖, proved lower bound", .colour = detail::colour::vermilion, .width = 2.5};
  Series law{.name = fmt::format("c t^{} with c = {}", *decay.exponent, decay.constant->lower.to_string(6)),
             .colour = detail::colour::black,
             .width = 1.2,
             .dashed = true};
  for (const auto* samples : {&decay.short_times, &decay.grid}) {
    for (const DecaySample& sample : *samples) {
      const double time = decades(BigFloat(sample.time, 64));
      const double expected = decades(decay.constant->lower) + static_cast<double>(*decay.exponent) * time;
      // A deficit lost in its error bounds is left out.
      if (sample.deficit.upper < 1.1 * sample.deficit.lower)
        deficit.points.emplace_back(time, decades(sample.deficit.lower));
      if (expected <= 0) law.points.emplace_back(time, expected);
    }
  }
  return {"Short-time decay", {"time t", true}, {"1 − ‖S(t)‖", true}, {deficit, law}};
}

}  // namespace

std::string to_svg(const Decay& decay) { return to_svg(decay, {}); }

std::string to_svg(const Decay& decay, const Reading& reading) {
  if (decay.grid.empty()) throw InputError("there is no time grid to plot");
  std::vector<Plot> plots{envelope_plot(decay)};
  if (decay.constant) plots.push_back(deficit_plot(decay));
  const std::string proved = decay.hc_index ? "Proved: HC-index " + decay.hc_index->to_string() : "";
  const auto& error = decay.rounding.backward_error;
  return svg_of(plots,
                proved + (error ? ", for a system within " + error->to_string(3) : "") + ".\n" + origin_text(reading));
}

}  // namespace hypocert
