#pragma once

// The matrices of a system by name.

#include <string_view>

#include "hypocert/files/json.hpp"
#include "hypocert/system/plant.hpp"

namespace hypocert {

/// The names of the matrices that a system can have, and those with the B and C of a pair.
inline constexpr std::string_view system_letters = "JRAEQMDK";
inline constexpr std::string_view matrix_letters = "JRAEQMDKBC";
/// The further matrices of a port-Hamiltonian system.
inline constexpr std::string_view port_letters = "GPSN";
inline bool names_a_matrix(char letter) { return matrix_letters.find(letter) != std::string_view::npos; }

/// The matrices that a system has, under the names that select_system reads.
NamedMatrices named_matrices(const System& system);

/// The same for a plant.
NamedMatrices plant_matrices(const Plant& plant);

}  // namespace hypocert
