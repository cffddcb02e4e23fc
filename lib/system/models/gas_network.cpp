#include "hypocert/system/models/gas_network.hpp"

#include <map>

#include "system/models/parts.hpp"

namespace hypocert::models {
namespace {

/// The number of pipe ends at each vertex.
std::map<std::string, Index> pipe_ends(const GasNetwork& network) {
  std::map<std::string, Index> ends;
  for (const Pipe& pipe : network.pipes) {
    ++ends[pipe.from];
    ++ends[pipe.to];
  }
  return ends;
}

/// Numbers the vertices that are not ports.
std::map<std::string, Index> inner_vertices(const GasNetwork& network) {
  std::map<std::string, Index> candidates = pipe_ends(network);
  if (network.ports) {
    for (const std::string& port : *network.ports) candidates.erase(port);
  } else {
    std::erase_if(candidates, [](const auto& vertex) { return vertex.second == 1; });
  }
  std::map<std::string, Index> inner;
  for (const Pipe& pipe : network.pipes) {
    for (const std::string& vertex : {pipe.from, pipe.to}) {
      if (candidates.contains(vertex)) inner.emplace(vertex, std::ssize(inner));
    }
  }
  return inner;
}

/// Adds the elements of a pipe whose pressures and fluxes begin at these states.
void add_pipe(detail::TripleEntries& entries, const Pipe& pipe, Index cells, Index pressure, Index flux) {
  const Exact h = pipe.length / cells;
  const Exact storage = pipe.a * h;
  const Exact inertia = pipe.b * h / 6;
  const Exact friction = pipe.d * h / 6;
  for (Index cell = 0; cell < cells; ++cell, ++pressure, ++flux) {
    entries.E.add(pressure, pressure, storage);
    entries.E.add_pair(flux, flux + 1, inertia + inertia, inertia);
    entries.R.add_pair(flux, flux + 1, friction + friction, friction);
    entries.J.add_skew(pressure, flux, 1);
    entries.J.add_skew(pressure, flux + 1, -1);
  }
}

}  // namespace

void require_valid(const GasNetwork& network) {
  if (network.pipes.empty()) throw InputError("the network has no pipes");
  Index number = 0;
  for (const Pipe& pipe : network.pipes) {
    const std::string place = "pipe " + std::to_string(++number) + ": ";
    detail::require_positive(pipe.length, place + "length");
    detail::require_positive(pipe.a, place + "a");
    detail::require_positive(pipe.b, place + "b");
    detail::require_nonnegative(pipe.d, place + "d");
  }
  if (!network.ports) return;
  const auto ends = pipe_ends(network);
  for (const std::string& port : *network.ports) {
    if (!ends.contains(port)) throw InputError("no pipe ends at the port \"" + port + '"');
  }
}

System gas_network(const GasNetwork& network, Index cells) {
  require_valid(network);
  detail::require_at_least(cells, 1, "the number of cells");
  const auto inner = inner_vertices(network);
  const Index pipes = std::ssize(network.pipes);
  const Index n = detail::checked_states(static_cast<double>(pipes) * (2 * static_cast<double>(cells) + 1) +
                                         static_cast<double>(inner.size()));
  const Index multipliers = n - std::ssize(inner);
  detail::TripleEntries entries(n);
  for (Index k = 0; k < pipes; ++k) {
    const Pipe& pipe = network.pipes[k];
    const Index flux = pipes * cells + k * (cells + 1);
    add_pipe(entries, pipe, cells, k * cells, flux);
    if (inner.contains(pipe.from)) entries.J.add_skew(flux, multipliers + inner.at(pipe.from), 1);
    if (inner.contains(pipe.to)) entries.J.add_skew(flux + cells, multipliers + inner.at(pipe.to), -1);
  }
  return std::move(entries).finish();
}

}  // namespace hypocert::models
