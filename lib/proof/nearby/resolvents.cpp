#include "proof/nearby/resolvents.hpp"

#include "linalg/compiled.hpp"

namespace hypocert::detail {
namespace {

Rational rounded_up(const Rational& x) { return shortened(x, Rounding::up, 40); }

/// The data as the proof sees it.
struct ScaledData {
  ScaledData(const Given& given, const ResolventProof& proof)
      : E(Ball::around(given.triple.E, proof.bits + 2).shifted(-proof.scales[0])),
        J(Ball::around(given.triple.J, proof.bits + 2).shifted(-proof.scales[1])),
        R(Ball::around(given.triple.R, proof.bits + 2).shifted(-proof.scales[2])),
        E_norm(given.has_E ? E.norm_within(proof.squarings) : 0),
        J_norm((given.as_A ? J - R : J).norm_within(proof.squarings)),
        R_norm(given.as_A ? J_norm : R.norm_within(proof.squarings)),
        A_norm(given.as_A ? J_norm : J_norm + R_norm) {}

  Ball E, J, R;
  /// At least the norms by which the changes of E, J, R and A are measured; that of E is 0 if E is not data.
  Rational E_norm, J_norm, R_norm, A_norm;
};

/// Bounds how far the dynamic part of a system within some distance can be from (I, i diag(frequencies), C).
class ModalError {
 public:
  struct Bounds {
    Rational E, J, R;
  };

  ModalError(const ResolventProof& proof, const ScaledData& data) : data_(data), shift_(proof.shift) {
    std::vector<Ball> bases;
    for (const ExactMatrix& X : proof.bases) bases.push_back(Ball::around(X, proof.bits + 8));
    const Ball& V = bases.back();
    const Ball U = Ball::around(proof.U, proof.bits + 8);
    const int bits = proof.bits + 6;
    const bool plain = data.E_norm.is_zero();
    const Ball EV = plain ? V : short_product(data.E, V, bits);
    defects_.E = short_product(V.adjoint(), EV, bits).plus_identity(-1).norm_above();
    for (const Ball& X : bases) norms_.push_back(plain ? root_above(1 + defects_.E) : X.norm_within(proof.squarings));
    defects_.J = modal_defect(proof, V, EV, bits);
    const Ball seen = short_product(short_product(U.adjoint(), data.R, bits), V, proof.bits);
    C_ = seen.centre();
    defects_.R = seen.radius();
    R_norm_ = data.R_norm * root_above(1 + U.gram().plus_identity(-1).norm_above());
    if (bases.size() == 1) return;
    const Ball pencil = data.E.times(shift_) - data.J + data.R;
    const Ball inverse = Ball::around(proof.inverse, proof.bits);
    const Rational miss = (inverse * pencil).plus_identity(-1).norm_above();
    const Rational inverse_norm = inverse.norm_within(proof.squarings);
    least_gain_ = (1 - miss) / inverse_norm;
    carried_ = (inverse * data.E).norm_within(proof.squarings) / inverse_norm;
    for (std::size_t k = 1; k < bases.size(); ++k)
      residuals_.push_back((pencil * bases[k] - data.E * bases[k - 1]).norm_above());
  }

  const Ball& C() const { return *C_; }
  /// At least the norm of C.
  Rational seen() const { return R_norm_ * norms_.back() + defects_.R; }

  /// Empty if shift E' - A' may be singular.
  std::optional<Bounds> within(const Rational& distance) const {
    const Rational dE = distance * data_.E_norm;
    const Rational d_pencil = shift_ * dE + distance * data_.A_norm;
    Rational drift = 0;
    for (std::size_t k = 0; k < residuals_.size(); ++k) {
      if (least_gain_ <= d_pencil) return std::nullopt;
      drift = rounded_up(((carried_ + dE) * drift + dE * norms_[k] + d_pencil * norms_[k + 1] + residuals_[k]) /
                         (least_gain_ - d_pencil));
    }
    const Rational length = norms_.back() + drift;
    const Rational two_sided = rounded_up(distance * length * length + drift * (norms_.back() + length));
    return Bounds{defects_.E + data_.E_norm * two_sided, defects_.J + data_.J_norm * two_sided,
                  defects_.R + R_norm_ * (distance * length + drift)};
  }

 private:
  /// At least |V^H J V - i L| for L = diag(frequencies). For E = I it is V^H (J V - V i L) + (V^H V - I) i L.
  Rational modal_defect(const ResolventProof& proof, const Ball& V, const Ball& EV, int bits) const {
    const auto frequency = [&](Index, Index i) { return Exact(0, proof.frequencies[i]); };
    const ExactMatrix row = tabulate<Exact>(1, V.cols(), frequency);
    const Ball JV = short_product(data_.J, V, bits);
    if (!data_.E_norm.is_zero()) {
      const Ball diagonal = rowwise_products(Ball::around(row, bits), Ball::identity(V.cols()));
      return (short_product(V.adjoint(), JV, bits) - diagonal).norm_above();
    }
    const Rational fastest =
        std::max<Rational>(-std::ranges::min(proof.frequencies), std::ranges::max(proof.frequencies));
    return norms_.back() * (JV - rowwise_products(Ball::around(row, bits), EV)).norm_above() + defects_.E * fastest;
  }

  const ScaledData& data_;
  std::optional<Ball> C_;
  /// At least the norm of U times that of R.
  Rational R_norm_;
  Rational shift_;
  Bounds defects_;
  std::vector<Rational> norms_;
  std::vector<Rational> residuals_;
  /// At most the least singular value of shift E - A.
  Rational least_gain_ = 0;
  /// At least that times the norm of (shift E - A)^-1 E.
  Rational carried_ = 0;
};

/// The weighted resolvents as the rows of a matrix, with the sums of their squares that the inequality needs.
struct NodeSums {
  NodeSums(const ResolventProof& proof, const std::vector<Rational>& damping, const Rational& seen)
      : noise(damping.size()) {
    ExactMatrix::Builder builder(std::ssize(damping));
    for (const RadiusNode& node : proof.nodes) {
      checkpoint();
      Rational square = 0;
      for (Index i = 0; i < std::ssize(damping); ++i) {
        const Rational offset = proof.frequencies[i] - node.imag;
        const Rational size = 1 / (node.real * node.real + offset * offset);
        builder.add(i, Exact(Surd(node.weight * size * node.real), Surd(node.weight * size * offset)));
        square += damping[i] * rounded_up(size);
        noise[i] += node.level * node.level * node.weight * node.weight * rounded_up(size);
      }
      builder.end_row();
      gains.push_back(rounded_up(std::min<Rational>(root_above(square), seen / node.real)));
      sizes.push_back(root_above(node.real * node.real + node.imag * node.imag));
    }
    rows = std::move(builder).finish();
  }

  ExactMatrix rows;
  /// At least the diagonal of the sum of weight_j^2 level_j^2 G_j^H G_j.
  std::vector<Rational> noise;
  /// At least |C G_j| and |z_j|.
  std::vector<Rational> gains;
  std::vector<Rational> sizes;
};

/// With p >= |dJ - z dE|, y = G u + G (dJ - z dE) y gives |y| <= |G u| / (1 - p / Re z), and R' y = 0 then gives
/// |C G u| <= (|dR| + |C G| p) |y|.
bool keeps_levels(const ResolventProof& proof, const NodeSums& sums, const std::optional<ModalError::Bounds>& change) {
  for (std::size_t j = 0; change && j < proof.nodes.size(); ++j) {
    const RadiusNode& node = proof.nodes[j];
    const Rational p = change->J + sums.sizes[j] * change->E;
    if (p >= node.real || change->R + sums.gains[j] * p > node.level * (1 - p / node.real)) return false;
  }
  return change.has_value();
}

/// H = S^H S - D^2 for the stacked weighted C G_j and a diagonal D. Taking W H W^H by these factors needs half the
/// bits.
bool shows_H_definite(const ResolventProof& proof, const Ball& C, const NodeSums& sums) {
  const int bits = proof.bits + 6;
  const int few = 8 + 2 * std::bit_width(static_cast<std::size_t>(C.cols()));
  const Ball W = Ball::around(proof.W, bits);
  const Ball S = rowwise_products(Ball::around(sums.rows, bits), C).rounded(bits);
  const auto root = [&](Index, Index i) { return Exact(Surd(root_above(sums.noise[i], 20))); };
  const Ball D = Ball::around(ExactMatrix(tabulate<Exact>(1, C.cols(), root)), bits);
  const Ball kept = short_product(S, W.adjoint(), few).gram();
  const Ball taken = rowwise_products(D, W).rounded(few).adjoint().gram();
  return W.rows() == W.cols() && (kept - taken).plus_identity(-1).norm_above() < 0.8;
}

/// The largest distance, to ten bits, for which a monotone test holds, given that it holds for some positive one.
template <class Test>
Rational largest_passing(const Test& passes) {
  long low = -1;
  long high = 0;
  for (; !passes(times_power_of_two(1, low)); low *= 2) high = low;
  while (high - low > 1) {
    const long middle = (low + high) / 2;
    (passes(times_power_of_two(1, middle)) ? low : high) = middle;
  }
  Rational distance = times_power_of_two(1, low);
  for (long bit = low - 1; bit >= low - 10; --bit) {
    if (passes(distance + times_power_of_two(1, bit))) distance += times_power_of_two(1, bit);
  }
  return distance;
}

}  // namespace

bool settle_radius(ResolventProof& proof, const Given& given, Index hc_index) {
  if (std::ssize(proof.nodes) > hc_index + 1) return false;
  const ScaledData data(given, proof);
  const ModalError error(proof, data);
  const NodeSums sums(proof, error.C().squared_column_lengths(), error.seen());
  // Rounding alone must leave most of each level, so that a checker's own rounding fits too.
  ResolventProof strict = proof;
  for (RadiusNode& node : strict.nodes) node.level /= 4;
  if (!keeps_levels(strict, sums, error.within(0)) || !shows_H_definite(proof, error.C(), sums)) return false;
  proof.radius = largest_passing([&](const Rational& d) { return keeps_levels(proof, sums, error.within(d)); });
  return true;
}

}  // namespace hypocert::detail
