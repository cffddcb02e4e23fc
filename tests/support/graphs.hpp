#pragma once

// Sparse systems on graphs, and an oracle for their stairs.

#include "support/plantings.hpp"

namespace hypocert::test {

/// A seeded ODE with up to `most` >= 12 states on a path, ring, grid, star of equal arms, pair of equal trees or tree.
/// It may be complex, have a diagonal or sparse E, and have roots, which a diagonal congruence may or may not remove.
System graph_system(std::uint64_t seed, Index most);

/// A bar with a consistent mass matrix and a damper at one node, as (E, J, R) with twice as many states as nodes.
System bar(Index nodes, Index damped);

/// The congruence W^H (E, J, R) W, which keeps the structure.
System congruent_system(const System& system, const ExactMatrix& W);

/// The system beside an algebraic state of index 1 and a constraint of index 2, mixed with them by a congruence.
System with_constraints(const System& system);

/// The stairs of [C; C F; C F^2; ...] for F = D^-1 U, by Gauss's elimination modulo one prime of 31 bits. It shares no
/// code with the library, and is wrong about once in 10^7. The radicands may have the primes up to 7.
Sizes oracle_stairs(const ExactMatrix& C, const ExactMatrix& U, const std::optional<ExactMatrix>& D = {});

}  // namespace hypocert::test
