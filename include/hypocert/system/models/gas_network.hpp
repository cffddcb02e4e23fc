#pragma once

// Acoustic waves in a network of pipes.

#include <optional>
#include <string>
#include <vector>

#include "hypocert/system/system.hpp"

namespace hypocert::models {

/// A pipe between two named vertices, with a p' + dq/dx = 0 and b q' + dp/dx = -d q for pressure p and mass flux q.
struct Pipe {
  std::string from;
  std::string to;
  Exact length = 1;
  Exact a = 1;
  Exact b = 1;
  Exact d = 1;
};

struct GasNetwork {
  std::vector<Pipe> pipes{};
  /// The vertices with pressure 0; by default those at which only one pipe ends. All others conserve mass.
  std::optional<std::vector<std::string>> ports{};
};

/// Throws InputError, naming the pipe or port, unless there is a pipe, length, a and b are positive, d is not
/// negative, and each port is a vertex.
void require_valid(const GasNetwork& network);

/// (E, J, R) by mixed finite elements on `cells` equal cells a pipe: p is constant on a cell, q is linear on a cell
/// and continuous along a pipe. The states are all pressures, then all fluxes, both pipe by pipe, then a multiplier
/// for each inner vertex in the order in which the pipes name them.
System gas_network(const GasNetwork& network, Index cells = 1);

}  // namespace hypocert::models
