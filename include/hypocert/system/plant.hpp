#pragma once

// Descriptor systems with inputs and outputs, and their pencils.

#include "hypocert/system/system.hpp"

namespace hypocert {

/// E x' = A x + B u and y = C x + D u, with no structure assumed. E is the identity and D zero where they are left out.
/// With an E of the same size, A need not be square.
struct Plant {
  std::optional<ExactMatrix> E{};
  ExactMatrix A{};
  std::optional<ExactMatrix> B{};
  std::optional<ExactMatrix> C{};
  std::optional<ExactMatrix> D{};
};

/// What is asked of a plant, which tells the matrices that it needs.
enum class Question {
  /// The Kronecker structure of sE - A.
  pencil,
  /// That of the system pencil, whose finite eigenvalues are the invariant zeros.
  zeros,
  controllability,
  observability,
  minimal
};

/// The name of the enumerator. Parsing throws InputError for other text.
std::string to_string(Question question);
Question parse_question(std::string_view name);

/// The matrices of a plant that a question is about, without an E that is the identity.
/// Throws InputError if one is missing or the sizes do not fit.
Plant part_for(const Plant& plant, Question question);

/// The same equation as E x' = A x. That of (M, D, K) has x = (q', q), E = diag(M, I) and A = [-D -K; I 0].
Plant plant_of(const System& system);

/// sE - A, of any shape.
struct MatrixPencil {
  ExactMatrix E;
  ExactMatrix A;

  MatrixPencil adjoint() const { return {E.adjoint(), A.adjoint()}; }
  /// A - aE, which is nonsingular unless a is an eigenvalue or the pencil is singular.
  ExactMatrix shifted(Index a) const { return a == 0 ? A : A - scaled(E, a); }
};

/// s [E 0; 0 0] - [A B; C D], with the blocks that the plant has. Its sizes must fit.
MatrixPencil system_pencil(const Plant& plant);

/// (E^H, A^H, C^H, B^H, D^H), which is controllable where the plant is observable.
Plant dual_plant(const Plant& plant);

/// Whether a mode is stable in the left half-plane, or inside the unit circle.
enum class TimeDomain { continuous, discrete };

/// The name of the enumerator.
inline std::string to_string(TimeDomain time) { return time == TimeDomain::discrete ? "discrete" : "continuous"; }

}  // namespace hypocert
