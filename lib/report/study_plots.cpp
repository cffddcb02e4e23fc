#include "report/study_plots.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "report/study_text.hpp"

namespace hypocert::detail {
namespace {

/// The name and the places of the list at `axis` of SweepRow::position.
Axis sweep_axis(const Sweep& sweep, std::size_t axis) {
  const SweepOptions& options = sweep.options;
  Axis result;
  const auto list = [&](const std::string& label, const auto& numbers) {
    result.label = label;
    for (const auto& x : numbers) result.names.push_back(setting_name(x));
  };
  if (axis == 0) {
    list(sweep.parameter, options.values);
    if (options.values.empty()) result.names = {"the input"};
    for (std::size_t k = 0; k < options.values.size(); ++k) {
      if (!options.values[k].is_rational()) result.always_named.push_back(k);
    }
  } else if (axis == 1) {
    list("tolerance", options.tolerances);
  } else if (axis < 2 + options.varied.size()) {
    list("tolerance for " + options.varied[axis - 2].decision, options.varied[axis - 2].tolerances);
  } else if (axis == 2 + options.varied.size()) {
    for (const Method method : options.methods) result.names.push_back(to_string(method));
  } else {
    for (const Arithmetic precision : options.precisions) result.names.push_back(precision.to_string());
  }
  return result;
}

/// The HC-index, with the DAE index after a slash; f for a finite index that was not counted, s for a singular pencil.
std::string index_symbol(const ComputedStructure& structure) {
  if (!structure.regular()) return "s";
  const int dae_index = structure.dae_index().value_or(0);
  return (structure.hc_index ? index_text(structure) : "f") + (dae_index == 0 ? "" : fmt::format("/{}", dae_index));
}

MapCell structure_cell(const ComputedStructure& structure, bool wrong) {
  return {whole_structure_text(structure), index_symbol(structure), wrong};
}

MapCell cell_without_structure(const SweepRow& row) {
  const char* symbol = row.outcome == RunOutcome::undecided ? "?" : row.proved ? "!" : "x";
  return {to_string(row.outcome), symbol, row.proved.has_value(), true};
}

/// What the run at a position computed, or what is proved there.
MapCell map_cell(const Sweep& sweep, const std::vector<std::size_t>& position, bool proved) {
  const auto row = std::ranges::lower_bound(sweep.rows, position, {}, &SweepRow::position);
  if (row == sweep.rows.end() || row->position != position)
    return {.category = "in another shard", .symbol = "", .blank = true};
  const auto& structure = proved ? row->proved : row->computed;
  return structure ? structure_cell(*structure, !proved && row->outcome == RunOutcome::wrong)
                   : cell_without_structure(*row);
}

/// Adds letters to a symbol that stands for several structures, and puts each symbol before its line in the legend.
void tell_symbols_apart(std::vector<Map>& maps) {
  std::map<std::string, std::set<std::string>> meanings;
  for (const Map& map : maps) {
    for (const MapCell& cell : map.cells) meanings[cell.symbol].insert(cell.category);
  }
  for (Map& map : maps) {
    for (MapCell& cell : map.cells) {
      const auto& all = meanings.at(cell.symbol);
      const auto k = std::distance(all.begin(), all.find(cell.category));
      if (all.size() > 1) cell.symbol += static_cast<char>('a' + k % 26) + (k < 26 ? "" : std::to_string(k / 26));
      if (!cell.symbol.empty()) cell.category = cell.symbol + ": " + cell.category;
    }
  }
}

Map map_over(const Sweep& sweep, const std::vector<Axis>& axes, std::vector<std::size_t> position, std::size_t x,
             std::size_t y) {
  Map map{"", axes[x], axes[y]};
  for (std::size_t axis = 0; axis < axes.size(); ++axis) {
    const bool is_run = axis + 2 >= axes.size();
    if (axis == x || axis == y || (!is_run && axes[axis].names.size() == 1)) continue;
    map.title +=
        (map.title.empty() ? "" : ", ") + (is_run ? "" : axes[axis].label + " ") + axes[axis].names[position[axis]];
  }
  for (position[y] = 0; position[y] < map.y.names.size(); ++position[y]) {
    for (position[x] = 0; position[x] < map.x.names.size(); ++position[x])
      map.cells.push_back(map_cell(sweep, position, false));
  }
  position[y] = 0;
  for (position[x] = 0; position[x] < map.x.names.size(); ++position[x])
    map.cells.push_back(map_cell(sweep, position, true));
  map.y.always_named = {map.y.names.size()};
  map.y.names.emplace_back("proved");
  map.has_heading_row = true;
  return map;
}

double plotted_log(const BigFloat& x) {
  int exponent = 0;
  const auto fraction = static_cast<double>(frexp(x, &exponent));
  return std::log10(fraction) + exponent * std::log10(2.0);
}

}  // namespace

std::string place_text(const Sweep& sweep, const SweepRow& row, std::size_t axis) {
  const Axis list = sweep_axis(sweep, axis);
  return (list.label.empty() ? "" : list.label + " ") + list.names[row.position[axis]];
}

std::vector<Map> index_maps(const Sweep& sweep) {
  const std::size_t method = 2 + sweep.options.varied.size();
  std::vector<Axis> axes;
  std::vector<std::size_t> position(method + 2);
  for (std::size_t axis = 0; axis < method + 2; ++axis) axes.push_back(sweep_axis(sweep, axis));
  const auto right = std::ranges::find(sweep.rows, RunOutcome::right, &SweepRow::outcome);
  if (right != sweep.rows.end()) position = right->position;
  std::vector<Map> maps;
  const auto add = [&](std::size_t x, std::size_t y) {
    if (maps.size() < max_maps) maps.push_back(map_over(sweep, axes, position, x, y));
  };
  for (std::size_t x = 2; x < method; ++x) {
    for (std::size_t y = x + 1; y < method; ++y) add(x, y);
  }
  const bool complete = !maps.empty() && axes[0].names.size() * axes[1].names.size() == 1;
  const std::size_t tolerance = method > 2 && axes[1].names.size() == 1 ? 2 : 1;
  for (std::size_t k = 0; k < sweep.rates.size() && !complete; ++k) {
    position[method] = k / sweep.options.precisions.size();
    position[method + 1] = k % sweep.options.precisions.size();
    add(0, tolerance);
  }
  tell_symbols_apart(maps);
  return maps;
}

Plot stairs_plot(const std::string& title, const std::vector<RankDecision>& decisions,
                 const std::optional<Parting>& parting) {
  Axis stairs{"rank decision"};
  Series kept{.name = "kept", .width = 0, .marked = true};
  Series dropped{.name = "dropped", .colour = colour::vermilion, .width = 0, .marked = true, .shape = 2};
  Series tolerance{.name = "tolerance", .colour = colour::black, .dashed = true};
  Series misjudged{.name = "", .colour = colour::black, .width = 0, .marked = true, .ringed = true};
  const auto wrong_value = parting ? parting->misjudged_value() : std::nullopt;
  for (const RankDecision& decision : decisions) {
    const auto x = static_cast<double>(stairs.names.size());
    stairs.names.push_back(decision.block);
    for (Index k = 0; k < std::ssize(decision.singular_values); ++k) {
      (k < decision.rank ? kept : dropped).points.emplace_back(x, plotted_log(decision.singular_values[k]));
    }
    if (wrong_value && parting->decision->block == decision.block) {
      misjudged.name = parting->found > parting->proved ? "kept, but 0 in the exact system"
                                                        : "dropped, but not 0 in the exact system";
      misjudged.points.emplace_back(x, plotted_log(*wrong_value));
    }
    for (const double side : {-0.5, 0.5})
      tolerance.points.emplace_back(x + side, plotted_log(decision.tolerance.value_or(0)));
  }
  return {title,
          stairs,
          {.label = "relative singular value", .logarithmic = true, .has_zero = true},
          {tolerance, kept, dropped, misjudged}};
}

Plot rates_plot(const std::vector<FailureRate>& rates) {
  constexpr std::array palette{colour::blue, colour::vermilion, colour::green, colour::purple, colour::black};
  std::map<std::pair<int, std::string>, double> places;
  for (const FailureRate& rate : rates) places[{rate.bits, rate.precision.to_string()}] = 0;
  Plot plot{"Failure rate against precision", {"precision"}, {"wrong runs (%)"}};
  for (auto& [precision, place] : places) {
    place = static_cast<double>(plot.x.names.size());
    plot.x.names.push_back(precision.second);
  }
  plot.series.push_back({.name = "", .points = {{0, 0}, {0, 1}}, .width = 0});  // The axis starts at 0.
  std::map<Method, Series> lines;
  for (const FailureRate& rate : rates) {
    if (rate.runs == 0) continue;
    const auto k = static_cast<std::size_t>(rate.method);
    const Series style{.name = to_string(rate.method), .colour = palette[k], .marked = true, .shape = k};
    // Methods stand side by side, so that equal rates hide nothing.
    const double x = places.at({rate.bits, rate.precision.to_string()}) + 0.05 * static_cast<double>(k);
    lines.try_emplace(rate.method, style).first->second.points.emplace_back(x, 100 * rate.rate());
    if (!rate.interval) continue;
    plot.series.push_back({"", {{x, 100 * rate.interval->first}, {x, 100 * rate.interval->second}}, palette[k]});
  }
  for (auto& entry : lines) {
    std::ranges::sort(entry.second.points);
    plot.series.push_back(entry.second);
  }
  return plot;
}

}  // namespace hypocert::detail
