#pragma once

// Seeded pencils and plants with a planted Kronecker form.

#include <array>
#include <cstdint>

#include "hypocert/system/kronecker_structure.hpp"
#include "hypocert/system/plant.hpp"

namespace hypocert::test {

enum class Entries { integer, complex, roots };

struct PencilPlanting {
  std::uint64_t seed = 0;
  bool regular = false;
  Entries entries = Entries::integer;
  /// Multiplies the links of the chains, so that a prime that divides it sees them broken.
  Exact link = 1;
  /// Whether eigenvalues may be fractions, or lie 10^-30 from the axis or the circle.
  bool delicate = true;
};

struct PlantedPencil {
  MatrixPencil pencil;
  KroneckerStructure structure;
  /// With multiplicity.
  std::vector<Exact> eigenvalues;
};

/// A few small blocks of each kind, hidden by changes of basis with the determinant 1.
PlantedPencil planted_pencil(const PencilPlanting& planting);

/// A regular one with a B and a C, which are sparse in the Kronecker basis and so miss some of its states.
Plant planted_plant(PencilPlanting planting);

/// How many of the numbers are stable, marginal and unstable.
std::array<Index, 3> kinds_of(const std::vector<Exact>& eigenvalues, TimeDomain time);

}  // namespace hypocert::test
