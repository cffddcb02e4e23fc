#pragma once

// The algorithms for a scalar type that is chosen at run time.

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "hypocert/staircase/decisions.hpp"
#include "hypocert/system/kronecker_structure.hpp"
#include "hypocert/system/plant.hpp"

namespace hypocert {

/// A scalar type. Its complex version is taken where the data needs it.
struct Arithmetic {
  enum class Kind { hardware_double, mpfr, rational };
  Kind kind = Kind::hardware_double;
  /// The precision for Kind::mpfr.
  int bits = 0;

  /// From "double", "mpfr:BITS" or "rational". Throws InputError for other text.
  static Arithmetic parse(std::string_view text);
  std::string to_string() const;
};

enum class Method { staircase, kalman, tm, eigenvector, rank };

/// "staircase", "kalman", "tm", "eigenvector" or "rank". Parsing throws InputError for other text.
std::string to_string(Method method);
Method parse_method(std::string_view text);

struct RunOptions {
  Method method = Method::staircase;
  Arithmetic arithmetic{};
  StaircaseOptions decisions{};
};

/// The most states that the dense algorithms take.
inline constexpr Index max_dense_states = 10'000;

/// Rounds a system to the scalar and runs one method. For a DAE, Algorithm 5 comes first, and the Kalman and T_m
/// tests apply to its dynamic part. Throws InputError for a tolerance whose name no decision can have.
ComputedStructure compute_structure(const System& system, const RunOptions& options = {});

enum class FormKind { ode, full_rank, pair, dae };

/// A form with its matrices, each holding exactly the computed numbers.
struct ComputedForm {
  FormKind kind = FormKind::ode;
  ComputedStructure structure;
  /// The sizes of the diagonal blocks of the form.
  std::vector<Index> partition;
  /// The transformation first.
  std::vector<std::pair<std::string, ExactMatrix>> matrices;
  /// Of a regular DAE.
  std::optional<std::vector<Complex<BigFloat>>> finite_eigenvalues{};
};

/// Algorithm 1 (P, J, R) for a system without E; otherwise Algorithm 5 (P, E, J, R), Lemma 6 (L, Z, kronecker_E,
/// kronecker_A) and the dynamic part (dynamic_E, dynamic_J, dynamic_R, dynamic_P, consistent_basis,
/// consistent_projection). In exact arithmetic `weights` follows P, and for Algorithm 1 it is also the E of the form.
ComputedForm staircase_form(const System& system, Arithmetic arithmetic = {}, const StaircaseOptions& options = {});

/// Algorithm 2 (P, A). The partition is the rank and the nullity; of the structure, only n and the decisions are set.
ComputedForm full_rank_form(const System& system, Arithmetic arithmetic = {}, const StaircaseOptions& options = {});

/// Algorithm 4 (U, A, B).
ComputedForm pair_form(const ExactMatrix& A, const ExactMatrix& B, Arithmetic arithmetic = {},
                       const StaircaseOptions& options = {});

struct ComputedPencil {
  KroneckerStructure structure;
  std::vector<RankDecision> decisions;
  /// Q, Z, E and A, each holding exactly the computed numbers.
  std::vector<std::pair<std::string, ExactMatrix>> matrices;
};

/// pencil_staircase.
ComputedPencil pencil_form(const MatrixPencil& pencil, Arithmetic arithmetic = {},
                           const StaircaseOptions& options = {});

}  // namespace hypocert
