// An undamped mode is a unit u with (J - s E) u = 0 for an imaginary s, and R u = 0. Within distance d of the data,
//
//     |(J - s E) u|^2 + w |R u|^2 <= c w d^2,
//
// with w = 1 and c = 2 if E is the identity and not data, and otherwise w = 1 + |s|^2 and c = 3. Given as A, the
// changes of J and R are the two parts of one matrix, which lowers c by 1.

#include "proof/distance/turned.hpp"

namespace hypocert::detail {
namespace {

/// The left side, less w level^2, as the form A0 + s X + conj(s) X^H + |s|^2 A2 in u.
struct Quadratic {
  Quadratic(const UnitTriple& unit, bool with_E)
      : A0(unit.J.adjoint() * unit.J + unit.R * unit.R),
        X(unit.J * unit.E),
        A2(with_E ? unit.E * unit.E + unit.R * unit.R : unit.E),
        has_E(with_E) {}

  Quadratic less(const Rational& level) const {
    Quadratic result = *this;
    result.A0 = A0.plus_identity(-level * level);
    if (has_E) result.A2 = A2.plus_identity(-level * level);
    return result;
  }

  Ball A0, X, A2;
  bool has_E;
};

/// The sign function of a matrix by Newton's iteration. Empty if it does not settle: an eigenvalue is imaginary.
template <class T>
std::optional<Matrix<T>> matrix_sign(Matrix<T> S, int bits) {
  using Real = RealOf<T>;
  for (int step = 0, settled = 0; step < 20 + bits / 2; ++step) {
    const Matrix<T> next = times(T(Real(0.5)), plus(S, inverse(S)));
    const bool near = frobenius_norm(minus(next, S)) < Real(1e-3) * frobenius_norm(next);
    S = next;
    // From here each step doubles the digits.
    settled = near ? settled + 1 : 0;
    if (5 << settled > bits) return S;
  }
  return std::nullopt;
}

/// Guesses the Hermitian G with X + G = -Z^H A2, for the stable solution Z of A0 + (X - X^H) Z - A2 Z^2 = 0.
template <class T>
std::optional<Ball> guess_spectral_factor(const Quadratic& q, int bits) try {
  const Index n = q.X.rows();
  const Matrix<T> A2 = q.A2.approximate<T>(bits);
  const Matrix<T> X = q.X.approximate<T>(bits);
  Matrix<T> companion = zeros<T>(2 * n, 2 * n);
  put(companion, 0, n, identity<T>(n));
  put(companion, n, 0, solve(A2, side_by_side(q.A0.approximate<T>(bits), minus(X, adjoint(X)))));
  const auto S = matrix_sign(companion, bits);
  if (!S) return std::nullopt;
  const Matrix<T> minus_Z = solve(part(*S, 0, n, n, n), plus(part(*S, 0, 0, n, n), identity<T>(n)));
  return Ball::near(minus(product(H(minus_Z), A2), X), bits);
} catch (const InputError&) {
  return std::nullopt;
}

/// [a b; b^H c].
Ball hermitian_blocks(const Ball& a, const Ball& b, const Ball& c) {
  const Index n = a.rows();
  const Ball top = Ball::around(assemble({{ExactMatrix::identity(n), ExactMatrix(n, n)}}), 2);
  const Ball bottom = Ball::around(assemble({{ExactMatrix(n, n), ExactMatrix::identity(n)}}), 2);
  const Ball corner = top.adjoint() * b * bottom;
  return congruent(a, top) + corner + corner.adjoint() + congruent(c, bottom);
}

/// Proves that the left side exceeds w level^2 for all s and u. The form is that of [A0, X + G; (X + G)^H, A2] at
/// (u, s u) for any Hermitian G, since s + conj(s) = 0; so it is enough that this matrix is definite.
std::optional<Ball> stays_above(const Quadratic& whole, const Rational& level, const Ball& G, int bits) {
  const Quadratic q = whole.less(level);
  return prove_definite(hermitian_blocks(q.A0, q.X + (G + G.adjoint()).shifted(-1), q.A2), bits);
}

/// Seeks the frequency and the vector at which the left side over w is least.
template <class Z>
class ModeSearch {
 public:
  using Real = RealOf<Z>;
  struct Mode {
    Real frequency;
    Matrix<Z> u;
    Real level;
  };

  ModeSearch(const FloatTriple<Z>& data, const Quadratic& q)
      : data_(data),
        A0_(q.A0.approximate<Z>(data.bits)),
        A1_(symmetrised(times(Z(Real(0), Real(2)), q.X.approximate<Z>(data.bits)), 1)),
        A2_(q.A2.approximate<Z>(data.bits)),
        noise_(Real(16) * rounding_level<Real>(A0_.rows(), data.bits)) {}

  Mode best() const {
    constexpr int refinements = 12;
    std::vector<Mode> modes = starts();
    for (Mode& mode : modes) mode = improve(mode);
    Mode mode = *std::ranges::min_element(modes, {}, &Mode::level);
    for (int step = 0; step < refinements; ++step) mode = improve(mode);
    return mode;
  }

 private:
  /// The eigenpairs of (J, E), those first that are least damped or nearest to another.
  std::vector<Mode> starts() const {
    using std::sqrt;
    const Index n = A0_.rows();
    const Matrix<Z> back =
        adjoint(diagonalise(plus(data_.E, identity<Z>(n), Z(data_.has_E ? sqrt(noise_) : Real(0)))).value().W);
    const Spectrum<Z> pairs = spectrum(symmetrised(times(Z(Real(0), Real(-1)), congruent(data_.J, back)), 1));
    std::vector<Mode> modes;
    for (Index k = 0; k < n; ++k) {
      const Matrix<Z> v = product(back, Operand(pairs.vectors, 0, k, n, 1));
      Real score = frobenius_norm(product(data_.R, v)) / frobenius_norm(v);
      if (k > 0) score = std::min<Real>(score, pairs.values[k] - pairs.values[k - 1]);
      modes.push_back({pairs.values[k], v, score});
    }
    std::ranges::sort(modes, {}, &Mode::level);
    modes.resize(std::min<Index>(n, has_lapack<Z> && n <= 200 ? n : 24));
    return modes;
  }

  /// Inverse iteration for the vector, then the frequency that fits it.
  Mode improve(Mode mode) const {
    using std::sqrt;
    const Real square = mode.frequency * mode.frequency;
    const Matrix<Z> form = plus(plus(A0_, A1_, Z(mode.frequency)), A2_, Z(square));
    if (const auto factor = diagonalise(plus(form, identity<Z>(form.rows()), Z(noise_ * (Real(1) + square))))) {
      for (int step = 0; step < 8; ++step)
        mode.u = product(H(factor->W), product(factor->W, divided(mode.u, frobenius_norm(mode.u))));
    }
    mode.u = divided(mode.u, frobenius_norm(mode.u));
    const Matrix<Z> Eu = product(data_.E, mode.u);
    const Matrix<Z> Ju = product(data_.J, mode.u);
    if (squared_length(Eu, 0) > noise_) mode.frequency = product(H(Eu), Ju)(0).imag() / squared_length(Eu, 0);
    const Real weight = data_.has_E ? Real(1) + mode.frequency * mode.frequency : Real(1);
    mode.level = sqrt(squared_length(plus(Ju, Eu, Z(Real(0), -mode.frequency)), 0) / weight +
                      squared_length(product(data_.R, mode.u), 0));
    return mode;
  }

  const FloatTriple<Z>& data_;
  Matrix<Z> A0_, A1_, A2_;
  Real noise_;
};

/// Makes the first coordinate a mode of this frequency, by moving E a share of the way and J the rest.
template <class Z>
Attainer with_mode(Turned<Z> x, const RealOf<Z>& frequency, const RealOf<Z>& share, const RealOf<Z>& extra_mass) {
  const Z s(RealOf<Z>(0), frequency);
  const Index n = x.J.rows();
  x.undamp(1);
  for (Index i = 0; share > RealOf<Z>(0) && i < n; ++i) {
    x.E(i, 0) = Z(RealOf<Z>(1) - share) * x.E(i, 0) + Z(share) * x.J(i, 0) / s;
    x.E(0, i) = conjugate(x.E(i, 0));
  }
  if (x.has_E) x.lift(x.E, share == RealOf<Z>(1) ? 1 : 0, extra_mass);
  Turned<Z>::clear(x.J, 0);
  Attainer result = x.finish();
  const ExactMatrix corner(n, n, {{0, 0, 1}});
  const ExactMatrix& E = result.form.E;
  result.form.J = result.form.J + scaled(E * corner + corner * E - corner * E * corner, to_exact(s));
  return result;
}

/// A null vector of E and R becomes a very fast undamped mode at next to no cost.
template <class Z>
Attainer fast_mode(const FloatTriple<Z>& data) {
  using Real = RealOf<Z>;
  const Matrix<Z> u =
      part(spectrum(plus(product(data.E, data.E), product(data.R, data.R))).vectors, 0, 0, data.E.rows(), 1);
  Turned<Z> x(data, u, Real(0));
  const Real small(0x1p-24);
  if (rough_size(x.J(0, 0)) < small) x.J(0, 0) = Z(Real(0), small);
  return with_mode(x, Real(x.J(0, 0).imag() > Real(0) ? 1 : -1) / (small * small), Real(1), Real(2) * small);
}

/// For a real ODE: the real and imaginary parts of the mode span an invariant plane, or a line if they are parallel.
template <class Real, class Z>
Attainer real_mode(const FloatTriple<Real>& data, const Matrix<Z>& u, const Real& level) {
  const Svd<Real> plane =
      svd(tabulate<Real>(u.rows(), 2, [&](Index i, Index j) { return j == 0 ? u(i).real() : u(i).imag(); }), Real(0));
  const Index size = plane.values.size() > 1 && plane.values[1] > Real(0.1) ? 2 : 1;
  Turned<Real> x(data, part(plane.U, 0, 0, u.rows(), size), level);
  x.undamp(size);
  for (Index k = 0; k < size; ++k) Turned<Real>::clear(x.J, k, size);
  return x.finish();
}

/// The highest of a few levels below the least one found that can be proved.
template <class T>
LowerBound level_below(const Given& given, const UnitTriple& unit, const Quadratic& q, const Rational& least) {
  const int c = (given.has_E ? 3 : 2) - (given.as_A ? 1 : 0);
  for (const double share : {0.94, 0.8, 0.5, 0.2, 0.03}) {
    const Rational level = shortened(least * Rational(share), Rounding::down, 20);
    if (level * level < to_rational(rounding_level<RealOf<T>>(given.size(), unit.bits)) * 1000) break;
    const auto G = guess_spectral_factor<T>(q.less(level * Rational(1 + 0x1p-5)), unit.bits);
    const auto W = G ? stays_above(q, level, *G, unit.bits) : std::nullopt;
    if (!W) continue;
    const ModeLevel proof{level, G->exact_centre(), W->exact_centre()};
    return {.value = level / root_above(c), .mode = proof, .factors = unit.factors};
  }
  return {};
}

template <class T>
Findings undamped_findings(const Given& given, const UnitTriple& unit) {
  using Real = RealOf<T>;
  using Z = ComplexOf<Real>;
  using std::abs;
  const Quadratic q(unit, given.has_E);
  const FloatTriple<Z> data(given, unit);
  const auto mode = ModeSearch<Z>(data, q).best();
  Findings found;
  if constexpr (!is_complex<T>) {
    if (!given.has_E) found.attainers.push_back(real_mode(FloatTriple<T>(given, unit), mode.u, mode.level));
  }
  const Turned<Z> turned(data, mode.u, mode.level);
  found.attainers.push_back(with_mode(turned, mode.frequency, Real(0), Real(0)));
  if (given.has_E) {
    const Real share = abs(mode.frequency) / (Real(1) + abs(mode.frequency));
    found.attainers.push_back(with_mode(turned, mode.frequency, share, Real(0)));
    found.attainers.push_back(with_mode(turned, mode.frequency, share, mode.level));
    found.attainers.push_back(fast_mode(data));
  }
  found.prove_lower = [&given, &unit, q, least = to_rational(mode.level)] {
    return level_below<T>(given, unit, q, least);
  };
  return found;
}

}  // namespace

bool excludes_mode(const UnitTriple& unit, bool has_E, const Rational& level, const Ball& guess) {
  return stays_above(Quadratic(unit, has_E), level, guess, unit.bits).has_value();
}

Attainer find_fast_mode(const Given& given, const UnitTriple& unit) {
  return fast_mode(FloatTriple<std::complex<double>>(given, unit));
}

Findings find_undamped_mode(const Given& given, const UnitTriple& unit) {
  return at_precision(unit.bits, given.is_real(),
                      [&]<class T>(std::type_identity<T>) { return undamped_findings<T>(given, unit); });
}

}  // namespace hypocert::detail
