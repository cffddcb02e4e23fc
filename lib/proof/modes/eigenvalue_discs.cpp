#include "proof/modes/eigenvalue_discs.hpp"

#include "linalg/compiled.hpp"
#include "linalg/eigenvectors.hpp"
#include "proof/bounds/ball.hpp"
#include "proof/modes/disc.hpp"
#include "proof/pencil/kronecker_proof.hpp"
#include "system/diagonal.hpp"

namespace hypocert::detail {
namespace {

/// Enough for the digits of a double, and for entries that differ in size by 2^70.
constexpr int disc_bits = 128;

/// Powers of two that bring the largest entry of each row near 1.
ExactMatrix row_scales(const ExactMatrix& matrix) {
  return diagonal_of(matrix.rows(), [&](Index i) {
    std::optional<long> largest;
    for (const auto k : matrix.row(i)) {
      const long exponent = binary_exponent((abs(matrix.real(k)) + abs(matrix.imag(k))).approximate(8));
      largest = std::max(largest.value_or(exponent), exponent);
    }
    return Surd(times_power_of_two(Rational(1), -largest.value_or(0)));
  });
}

/// Guesses L, V and the centres in double, and bounds the radius.
std::optional<DiscsProof> diagonalised(const Ball& E, const Ball& A) try {
  using Z = std::complex<double>;
  const long exponent = A.magnitude();
  const Matrix<Z> rough_E = E.approximate<Z>(double_bits + 20);
  const auto pairs = lapack_eigenpairs(solve(rough_E, A.shifted(-exponent).approximate<Z>(double_bits + 20)));
  const Ball V = Ball::near(pairs.vectors, disc_bits - 40);
  const Ball L = Ball::near(inverse(product(rough_E, pairs.vectors)), disc_bits - 40);
  const Ball values = Ball::near(Matrix<Z>(pairs.values.asDiagonal()), disc_bits - 40).shifted(exponent);
  const Ball EV = (E * V).rounded(disc_bits);
  const Rational defect = (L * EV).plus_identity(-1).norm_above();
  if (2 * defect >= 1) return std::nullopt;
  const Rational bound = (L * (A * V - EV * values).rounded(disc_bits / 2)).norm_above() / (1 - defect);
  // A checker takes the Frobenius norm of the exact residual, which the spectral radii of balls do not cover.
  const Rational radius = shortened(bound * 17 / 16 + times_power_of_two(Rational(1), exponent - 70), Rounding::up, 8);
  DiscsProof proof{L.exact_centre(), V.exact_centre(), {}, radius};
  const ExactMatrix centres = values.exact_centre();
  for (Index k = 0; k < centres.rows(); ++k) proof.centres.push_back(centres(k, k));
  return proof;
} catch (const LimitError&) {
  throw;
} catch (const InputError&) {
  return std::nullopt;  // Double does not hold the guess.
}

/// One rectangle for each group of discs that may meet.
std::vector<ModeEnclosure> clusters_of(std::vector<Disc> discs, TimeDomain time) {
  std::vector<ModeEnclosure> clusters;
  for (std::size_t first = 0, last = 0; first < discs.size(); first = last) {
    ModeEnclosure& box = clusters.emplace_back(discs[last++].square(0, discs[first].kind(time)));
    for (std::size_t member = first; member < last; ++member) {
      checkpoint();
      const ModeEnclosure own = discs[member].square(1, box.kind);
      box = {std::min(box.real_lower, own.real_lower),
             std::max(box.real_upper, own.real_upper),
             std::min(box.imag_lower, own.imag_lower),
             std::max(box.imag_upper, own.imag_upper),
             box.count + 1,
             box.kind};
      for (std::size_t other = last; other < discs.size(); ++other) {
        if (discs[member].may_meet(discs[other]) && discs[other].kind(time) == box.kind)
          std::swap(discs[other], discs[last++]);
      }
    }
  }
  return clusters;
}

}  // namespace

std::optional<DiscsProof> prove_eigenvalue_discs(const MatrixPencil& pencil, TimeDomain time, const Prover& prover,
                                                 std::vector<ModeEnclosure>& enclosures) {
  const Index n = pencil.E.rows();
  prover.meter.check_forecast(forecast_seconds(100, n, double_bits), "an eigenvalue decomposition");
  prover.meter.check_memory(1200.0 * static_cast<double>(n * n));
  const ExactMatrix left = row_scales(pencil.E);
  const ExactMatrix right = row_scales((left * pencil.E).transpose());
  auto proof =
      diagonalised(Ball::around(left * pencil.E * right, disc_bits), Ball::around(left * pencil.A * right, disc_bits));
  if (!proof) return std::nullopt;
  proof->L = proof->L * left;
  proof->V = right * proof->V;

  std::vector<Disc> discs;
  for (const Exact& z : proof->centres)
    discs.push_back({z.real().as_rational(), z.imag().as_rational(), proof->radius});
  const auto on_boundary = [time](const Disc& disc) { return disc.kind(time) == ModeKind::marginal; };
  const Index near = std::erase_if(discs, on_boundary);
  const Index point = time == TimeDomain::discrete ? 1 : 0;
  if (near > 0) {
    // The discs that meet the boundary stay within two radii of it, and the others must stay beyond.
    if (std::ranges::any_of(discs, [&](const Disc& disc) { return on_boundary(disc.times(3)); })) return std::nullopt;
    ProvedKronecker turned = prove_kronecker({pencil.shifted(point), pencil.E}, prover);
    if (n - turned.structure.finite_count() != near) return std::nullopt;
    proof->at_rest = std::move(turned.proof);
  }
  enclosures = clusters_of(std::move(discs), time);
  if (near > 0) enclosures.push_back(Disc{point, 0, 0}.square(near, ModeKind::marginal));
  return proof;
}

}  // namespace hypocert::detail
