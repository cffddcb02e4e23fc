#pragma once

// The forms of a system, and the triple (E, J, R) that each stands for.

#include <optional>
#include <string>

#include "hypocert/system/exact_matrix.hpp"

namespace hypocert {

/// A system as the user has it. Set the matrices of one form; E is the identity where it is left out.
///
///     System{.J = J, .R = R}            E x' = (J - R) x
///     System{.A = A}                    E x' = A x
///     System{.J = J, .R = R, .Q = Q}    E x' = (J - R) Q x
///     System{.M = M, .D = D, .K = K}    M q'' + D q' + K q = 0
struct System {
  std::optional<ExactMatrix> E{};
  std::optional<ExactMatrix> J{};
  std::optional<ExactMatrix> R{};
  std::optional<ExactMatrix> Q{};
  std::optional<ExactMatrix> A{};
  std::optional<ExactMatrix> M{};
  std::optional<ExactMatrix> D{};
  std::optional<ExactMatrix> K{};
};

enum class Form { jr, a, jrq, mdk };

/// The form of a system. Throws InputError if a matrix is missing, forms are mixed, or the sizes differ.
Form form_of(const System& system);

/// The number n of states: twice the size of M for the form (M, D, K). Throws as form_of does.
Index state_dimension(const System& system);

/// E x' = (J - R) x.
struct Triple {
  ExactMatrix E;
  ExactMatrix J;
  ExactMatrix R;
};

/// Rewrites any form exactly, and checks only what form_of checks:
///
///     A          J = (A - A^H)/2,  R = -(A + A^H)/2
///     J, R, Q    (Q^H E, Q^H J Q, Q^H R Q), the same system if Q is nonsingular
///     M, D, K    E = diag(M, K),  J = [0 -K; K 0],  R = diag(D, 0) for x = (q', q), the same if K is nonsingular
Triple to_triple(const System& system);

/// The data is not semi-dissipative: a symmetry fails, or a matrix that must be semi-definite is not.
class StructureError : public InputError {
 public:
  StructureError(const std::string& message, ExactMatrix direction = {})
      : InputError(message), direction_(std::move(direction)) {}
  /// A column x with x^H X x < 0 for the indefinite matrix X; 0 x 0 for the other causes.
  const ExactMatrix& direction() const { return direction_; }

 private:
  ExactMatrix direction_;
};

/// Throw StructureError, naming the first entry that breaks the symmetry.
void require_skew_hermitian(const ExactMatrix& matrix, const std::string& name);
void require_hermitian(const ExactMatrix& matrix, const std::string& name);

}  // namespace hypocert
