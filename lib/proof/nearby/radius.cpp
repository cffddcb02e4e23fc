#include "proof/nearby/radius.hpp"

#include "proof/nearby/clean_form.hpp"
#include "proof/nearby/nodes.hpp"

namespace hypocert::detail {
namespace {

/// About the time that the choice of nodes may take.
constexpr double node_seconds = 0.2;

/// Brings the largest entries near 1. The structure of a DAE depends on the ratio of J to R, and so does the norm of A.
std::array<long, 3> unit_scales(const Given& given, bool is_dae) {
  const long E = given.has_E ? largest_exponent(given.triple.E) : 0;
  const long J = largest_exponent(given.triple.J);
  const long R = largest_exponent(given.triple.R);
  const long both = given.triple.J.is_zero() ? R : std::max(J, R);
  return is_dae || given.as_A ? std::array{E, both, both} : std::array{E, J, R};
}

/// The rows of all C G_j together, over their columns.
double height_of(const Verdict& verdict) {
  return static_cast<double>(verdict.block_sizes[0] * std::ssize(verdict.block_sizes)) / (*verdict.dae_blocks)[1];
}

/// Finds the modes of the dynamic part without its damping, and fits nodes to them.
template <class Z>
class ResolventGuesser {
 public:
  using Real = RealOf<Z>;

  ResolventGuesser(const Given& given, const Verdict& verdict, int bits)
      : given_(given), verdict_(verdict), bits_(bits), proof_{.scales = unit_scales(given, verdict.dae_index > 0)} {
    const auto dense = [&](const ExactMatrix& X, long scale) {
      return Ball::around(X, bits + 8).shifted(-scale).template approximate<Z>(bits);
    };
    E_ = symmetrised(dense(given.triple.E, proof_.scales[0]), 1);
    J_ = symmetrised(dense(given.triple.J, proof_.scales[1]), -1);
    R_ = symmetrised(dense(given.triple.R, proof_.scales[2]), 1);
  }

  std::optional<ResolventProof> guess() && {
    const Index n = given_.size();
    Matrix<Z> V = verdict_.dae_index > 0 ? consistent_values() : identity<Z>(n);
    if (!given_.ode) {
      const auto metric = diagonalise(symmetrised(congruent(E_, V), 1));
      if (!metric) return std::nullopt;
      V = product(V, H(metric->W));
    }
    const Spectrum<Z> modes =
        spectrum(times(Z(Real(0), Real(-1)), given_.ode ? J_ : symmetrised(congruent(J_, V), -1)));
    V = given_.ode ? modes.vectors : product(V, modes.vectors);
    const double tries = node_seconds / forecast_seconds(4 * height_of(verdict_), V.cols(), bits_);
    const NodeSearch<Z> search(modes.values, product(R_, V), verdict_.block_sizes[0], sensitivity(V), bits_);
    const NodeSet<Z> set = search.best(verdict_.hc_index->value() + 1, static_cast<int>(std::clamp(tries, 1.0, 80.0)));
    if (!(set.promise > Real(0))) return std::nullopt;
    record_modes(V, search.U(), modes.values, set.promise);
    if (!record_nodes(set)) return std::nullopt;
    return std::move(proof_);
  }

 private:
  static Rational exact(const Real& x, int bits) {
    return shortened(to_surd(x).as_rational(), Rounding::nearest, bits);
  }

  Matrix<Z> resolvent(const Real& shift) const { return inverse(plus(minus(R_, J_), E_, Z(shift))); }

  /// The shift, of a few, at which the consistent values are bounded to move least. `speed` is that of the dynamic
  /// part.
  Real best_shift(const Real& speed) const {
    const Real E_norm = estimate_norm(E_);
    const Real A_norm = estimate_norm(minus(J_, R_));
    std::optional<std::pair<Real, Real>> best;
    for (const double factor : {1.0 / 16, 0.25, 1.0, 4.0, 16.0, 64.0}) {
      const Real shift = from_exact<Real>(Surd(exact(A_norm / E_norm * Real(factor), 8)), bits_);
      const Matrix<Z> G = resolvent(shift);
      Real drift = estimate_norm(G) * (A_norm + E_norm * (shift + shift + speed));
      if (verdict_.dae_index == 2) drift *= Real(1) + estimate_norm(product(G, E_)) * (shift + speed);
      if (!best || drift < best->first) best = {drift, shift};
    }
    return best->second;
  }

  /// The range of F^d, for F = (shift E - A)^-1 E and the DAE index d.
  Matrix<Z> consistent_values() const {
    const Matrix<Z> A = minus(J_, R_);
    const Matrix<Z> F = product(resolvent(estimate_norm(A) / estimate_norm(E_)), E_);
    const Svd<Z> parts = svd(verdict_.dae_index == 2 ? product(F, F) : F, Real(0));
    if (parts.U.cols() < (*verdict_.dae_blocks)[1]) throw InputError("the dynamic part is lost in rounding");
    return part(parts.U, 0, 0, given_.size(), (*verdict_.dae_blocks)[1]);
  }

  Sensitivity<Real> sensitivity(const Matrix<Z>& V) const {
    const Real length = given_.ode ? Real(1) : estimate_norm(V);
    const Real J = estimate_norm(given_.as_A ? minus(J_, R_) : J_);
    return {given_.has_E ? estimate_norm(E_) * length * length : Real(0), J * length * length,
            (given_.as_A ? J : estimate_norm(R_)) * length};
  }

  /// Short numbers make the exact products quick, so they get only the bits that the promised radius needs.
  void record_modes(Matrix<Z> V, const Matrix<Z>& U, const std::vector<Real>& frequencies, const Real& promise) {
    const long needed = 10 + std::bit_width(std::size_t(V.rows())) - binary_exponent(exact(promise, 8));
    const bool is_short = given_.size() > 100 && given_.ode;
    proof_.bits = is_short ? static_cast<int>(std::min<long>(needed, bits_)) : bits_;
    proof_.squarings = given_.size() > 200 ? 2 : 7;
    for (const Real& frequency : frequencies) proof_.frequencies.push_back(exact(frequency, bits_));
    proof_.U = on_grid(U, proof_.bits);
    proof_.bases = {on_grid(V, proof_.bits)};
    if (verdict_.dae_index == 0) return;
    const Matrix<Z> dynamic = congruent(minus(R_, J_), V);
    const Real shift = best_shift(estimate_norm(dynamic));
    proof_.shift = exact(shift, 8);
    proof_.inverse = on_grid(resolvent(shift), bits_);
    const Matrix<Z> step = plus(dynamic, identity<Z>(V.cols()), Z(shift));
    for (int k = 0; k < *verdict_.dae_index; ++k)
      proof_.bases.insert(proof_.bases.begin(), on_grid(V = product(V, step), proof_.bits));
  }

  /// The levels take a share of the reach, which inverse iteration overestimates. False if no share leaves H definite.
  bool record_nodes(const NodeSet<Z>& set) {
    const Index n = set.W.rows();
    const Matrix<Z> taken = product(set.W, H(set.W));
    for (const double share : {0.98, 0.88, 0.6}) {
      const Real reach = set.reach * Real(share);
      const auto rest = diagonalise(plus(identity<Z>(n), taken, Z(-reach * reach)));
      if (!rest || largest_entry(rest->W) > Real(16)) continue;
      const Matrix<Z> W = product(rest->W, set.W);
      proof_.W = on_grid(tabulate<Z>(n, n, [&](Index i, Index k) { return W(i, k) / Z(set.noise[k]); }), proof_.bits);
      for (std::size_t j = 0; j < set.nodes.size(); ++j) {
        proof_.nodes.push_back({exact(set.nodes[j].real(), bits_), exact(set.nodes[j].imag(), bits_),
                                exact(set.weight(j), 24), exact(reach * set.slopes[j], 24)});
      }
      return true;
    }
    return false;
  }

  const Given& given_;
  const Verdict& verdict_;
  int bits_;
  ResolventProof proof_;
  Matrix<Z> E_, J_, R_;
};

}  // namespace

std::optional<ResolventProof> guess_resolvents(const Given& given, const Verdict& verdict, int bits) try {
  return bits == double_bits ? ResolventGuesser<std::complex<double>>(given, verdict, bits).guess()
                             : ResolventGuesser<Complex<BigFloat>>(given, verdict, bits).guess();
} catch (const LimitError&) {
  throw;
} catch (const InputError&) {
  return std::nullopt;  // A matrix is singular at this precision.
}

std::optional<ResolventProof> prove_radius_by_resolvents(const Given& given, const Verdict& verdict, double seconds,
                                                         const Meter& meter) {
  constexpr int max_bits = 4096;
  const Index n = given.size();
  if (verdict.asymptotically_stable != true || (*verdict.dae_blocks)[1] == 0) return std::nullopt;
  for (int bits = double_bits; bits <= max_bits; bits = next_precision(bits)) {
    seconds -= forecast_seconds((given.ode ? 50 : 200) + 30 * height_of(verdict), n, bits);
    if (seconds < 0) break;
    meter.check_memory(static_cast<double>(n * n) * (10 + 4 * height_of(verdict)) * bits);
    auto proof = guess_resolvents(given, verdict, bits);
    if (proof && settle_radius(*proof, given, verdict.hc_index->value())) return proof;
  }
  return std::nullopt;
}

std::optional<LowerBound> prove_radius(const Given& given, const Verdict& verdict, double seconds, const Meter& meter) {
  auto resolvents = prove_radius_by_resolvents(given, verdict, seconds, meter);
  if (!resolvents) return std::nullopt;
  const int bits = std::max(resolvents->bits, double_bits);
  LowerBound radius{.value = resolvents->radius};
  radius.resolvents = std::move(resolvents);
  const bool last = verdict.hc_index == given.size() - 1;
  if (!last || forecast_seconds(4000, given.size(), bits) > seconds / 4) return radius;
  const UnitTriple unit(given, bits);
  LowerBound mode = find_undamped_mode(given, unit).prove_lower();
  return mode.value > radius.value ? mode : radius;
}

}  // namespace hypocert::detail
