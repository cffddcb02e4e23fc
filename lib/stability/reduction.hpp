#pragma once

// Reducing a system to its dynamic part, with E near the identity.

#include "hypocert/proof/certify.hpp"
#include "proof/bounds/spectral.hpp"
#include "proof/exact/rank.hpp"

namespace hypocert::detail {

/// The dynamic part of a system, exactly: its triple in a basis of the states that carry the dynamics.
struct Reduction {
  ExactMatrix basis;
  Triple triple;
  /// For a DAE: the proof that the basis spans the kernel of [N^H A; Y^H].
  std::optional<RankProof> constraints{};
};

/// Throws InputError for a singular pencil. The basis differs from one of the consistent values only by vectors of
/// Y, which E, R and J do not see between such states.
Reduction reduce(const Triple& triple, const Verdict& exact, const Prover& prover);

/// The same with a basis of the consistent values themselves: the x for which A x lies in E times that basis.
Reduction onto_consistent_values(const Triple& triple, const Reduction& reduction, const Prover& prover);

/// A triple in a dyadic basis T that brings E near the identity.
struct Whitened {
  Ball T, E, J, R;

  Ball A() const { return J - R; }
  bool is_real() const { return E.is_real() && J.is_real() && R.is_real(); }
  /// The Hermitian part of E.
  Ball energy() const { return hermitian ? E : (E + E.adjoint()).shifted(-1); }
  /// Holds E^-1 X, if the defect is below 1/2.
  Ball solve(const Ball& X) const;
  /// At least |E - I|.
  Rational defect;
  bool hermitian = true;
};

/// Empty if this precision does not bring the Hermitian part of E within 1/2 of the identity.
std::optional<Whitened> whiten_energy(const Triple& triple, int bits);
/// The same for all of E, so that the defect is below 1/2.
std::optional<Whitened> whiten(const Triple& triple, int bits);

/// Bounds on the least of Re x^H K x / Re x^H G x, for G near the identity. Empty if this precision gives none.
struct RationalRange {
  Rational lower;
  Rational upper;
  /// Shows K - lower G definite.
  ExactMatrix W{};
};
std::optional<RationalRange> least_quotient(const Ball& K, const Ball& G, int bits);
/// The same from any guess v at the best x. Its quotient is the upper bound, and a little less must prove a lower one.
std::optional<RationalRange> least_quotient(const Ball& K, const Ball& G, const Ball& v, int bits);

}  // namespace hypocert::detail
