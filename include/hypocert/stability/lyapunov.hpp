#pragma once

// Proved Lyapunov functionals and decay rates.

#include "hypocert/stability/rounding.hpp"
#include "hypocert/staircase/run.hpp"

namespace hypocert {

namespace detail {
struct LyapunovEvidence;
}

enum class LyapunovMethod {
  /// The best conditioned of several functionals, for a rate within 1% of the spectral abscissa or for a given one.
  shifted,
  /// The paper's Algorithm 3, for semi-dissipative systems.
  projections
};

struct LyapunovOptions {
  LyapunovMethod method = LyapunovMethod::shifted;
  /// The eps_j of Algorithm 3. Left empty, they are chosen to make the dissipation about as definite as it can be.
  std::vector<BigFloat> epsilons{};
  Budget budget{};
  /// Whether X is wanted even where it is dense and the rate can be proved without it.
  bool with_X = true;
  /// In discrete time the system is E x_(k+1) = A x_k, and the method must be `shifted`.
  TimeDomain time = TimeDomain::continuous;
  /// Prove this rate, with as small a constant as can be found. A lower rate allows a smaller constant.
  std::optional<BigFloat> rate{};
  /// Without a `rate`, also prove the constants for a half and a tenth of the best one, where that is cheap.
  bool trade_offs = true;
  /// As in CertifyOptions. A stable system with a definite E gets the rate of the numbers as given all the same.
  bool exact = false;
  std::optional<BigFloat> tolerance{};
};

/// |x(t)| <= constant * exp(-rate t) |x(0)|.
struct DecayBound {
  BigFloat rate;
  BigFloat constant;
};

/// A proved functional V(x) = (E x)^H X (E x) for E x' = A x, with V' <= -2 decay_rate V along all solutions.
/// For E = I that is X > 0 and A^H X + X A <= -2 decay_rate X.
struct LyapunovResult {
  Status status = Status::undecided;
  std::string reason{};
  Index n = 0;
  /// 0 if the HC-index is infinite, and infinite if there is no dynamic part; then there is no X.
  std::optional<BigFloat> decay_rate{};
  /// |x(t)| <= constant * exp(-decay_rate t) |x(0)|, where |x|^2 = Re x^H E x.
  std::optional<BigFloat> constant{};
  /// Left out where the functional is the energy, so X = E^-1, and that is not diagonal and large or not wanted; and
  /// for a nearby system, unless it has an E that is not the identity.
  std::optional<ExactMatrix> X{};
  /// For a nonsingular E: the same equation as a dissipative system, (E^H X E, J, R) with J - R = E^H X A.
  std::optional<System> dissipative_form() const;
  /// Computed, not proved: the largest real part of a finite eigenvalue.
  std::optional<BigFloat> spectral_abscissa{};
  std::vector<BigFloat> epsilons{};
  /// If the HC-index is infinite: an exact basis of the undamped subspace, and the computed frequency of a mode in it.
  std::optional<ExactMatrix> undamped_basis{};
  std::optional<BigFloat> undamped_frequency{};
  std::shared_ptr<const detail::LyapunovEvidence> evidence{};
  /// In discrete time, in place of the rate: A^H X A <= factor^2 E^H X E, so |x_k| <= constant * factor^k |x_0|.
  std::optional<BigFloat> contraction_factor{};
  /// In discrete time, computed and not proved.
  std::optional<BigFloat> spectral_radius{};
  /// Further proved bounds, with lower rates and smaller constants. They are not in the certificate.
  std::vector<DecayBound> trade_offs{};
  RoundingNotes rounding{};
};

/// Takes any stable system whose E has a definite Hermitian part, and any regular semi-dissipative DAE, also if it is
/// rounded.
/// Throws InputError for a singular pencil, or an eigenvalue that is clearly unstable.
LyapunovResult lyapunov(const System& system, const LyapunovOptions& options = {});

/// The proved inequalities as JSON text that `verify` checks. Throws InputError if the result has no functional.
std::string certificate(const LyapunovResult& result);

struct LyapunovSolution {
  ExactMatrix X;
  /// Proved: at least the spectral norm of E^H X A + A^H X E + E^H W E.
  BigFloat residual;
};

/// solve_generalized_lyapunov for the triple of a system, in a scalar chosen at run time.
LyapunovSolution lyapunov_solution(const System& system, const ExactMatrix& W, Arithmetic arithmetic = {},
                                   const StaircaseOptions& options = {});

}  // namespace hypocert
