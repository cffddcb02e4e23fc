#include "proof/nearby/resolvents.hpp"

#include "linalg/compiled.hpp"
#include "system/diagonal.hpp"

namespace hypocert::detail {
namespace {

Rational rounded_up(const Rational& x) { return shortened(x, Rounding::up, 40); }

/// Bounds how far the dynamic part of a system within some distance can be from (I, i diag(frequencies), C).
class ModalError {
 public:
  struct Bounds {
    Rational E, J, R;
  };

  ModalError(const ResolventProof& proof, const ScaledData& data, const std::vector<Ball>& bases, const Ball& C)
      : data_(data), shift_(proof.shift) {
    const Ball& V = bases.back();
    const Ball frequencies =
        Ball::around(diagonal_of(V.cols(), [&](Index i) { return Exact(0, proof.frequencies[i]); }), 2 * proof.bits);
    const bool plain = data.E_norm.is_zero();
    defects_.E = (plain ? V.gram() : V.adjoint() * (data.E * V).rounded(proof.bits)).plus_identity(-1).norm_above();
    defects_.J = (V.adjoint() * (data.J * V).rounded(proof.bits) - frequencies).norm_above();
    defects_.R = C.radius();
    for (const Ball& X : bases) norms_.push_back(plain ? root_above(1 + defects_.E) : X.norm_within(proof.squarings));
    if (bases.size() == 1) return;
    const Ball pencil = data.E.times(shift_) - data.J + data.R;
    const Ball inverse = Ball::around(proof.inverse, proof.bits);
    const Rational miss = (inverse * pencil).plus_identity(-1).norm_above();
    least_gain_ = (1 - miss) / inverse.norm_within(proof.squarings);
    for (std::size_t k = 1; k < bases.size(); ++k)
      residuals_.push_back((pencil * bases[k] - data.E * bases[k - 1]).norm_above());
  }

  /// At least the norm of C.
  Rational seen() const { return data_.R_norm * norms_.back() + defects_.R; }

  /// Empty if shift E' - A' may be singular.
  std::optional<Bounds> within(const Rational& distance) const {
    const Rational dE = distance * data_.E_norm;
    const Rational d_pencil = shift_ * dE + distance * data_.A_norm;
    Rational drift = 0;
    for (std::size_t k = 0; k < residuals_.size(); ++k) {
      if (least_gain_ <= d_pencil) return std::nullopt;
      drift = rounded_up(((data_.E_norm + dE) * drift + dE * norms_[k] + d_pencil * norms_[k + 1] + residuals_[k]) /
                         (least_gain_ - d_pencil));
    }
    const Rational length = norms_.back() + drift;
    const Rational two_sided = rounded_up(distance * length * length + drift * (norms_.back() + length));
    return Bounds{defects_.E + data_.E_norm * two_sided, defects_.J + data_.J_norm * two_sided,
                  defects_.R + data_.R_norm * (distance * length + drift)};
  }

 private:
  const ScaledData& data_;
  Rational shift_;
  Bounds defects_;
  std::vector<Rational> norms_;
  std::vector<Rational> residuals_;
  /// At most the least singular value of shift E - A.
  Rational least_gain_ = 0;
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

ScaledData::ScaledData(const Given& given, const ResolventProof& proof, int bits)
    : E(Ball::around(given.triple.E, bits).shifted(-proof.scales[0])),
      J(Ball::around(given.triple.J, bits).shifted(-proof.scales[1])),
      R(Ball::around(given.triple.R, bits).shifted(-proof.scales[2])),
      E_norm(given.has_E ? E.norm_within(proof.squarings) : 0),
      J_norm((given.as_A ? J - R : J).norm_within(proof.squarings)),
      R_norm(given.as_A ? J_norm : R.norm_within(proof.squarings)),
      A_norm(given.as_A ? J_norm : J_norm + R_norm) {}

bool settle_radius(ResolventProof& proof, const ScaledData& data, int bits, const Meter& meter) {
  std::vector<Ball> bases;
  for (const ExactMatrix& X : proof.bases) bases.push_back(Ball::around(X, proof.bits + 8));
  const Ball C = (data.R * bases.back()).rounded(proof.bits);
  const ModalError error(proof, data, bases, C);
  const Ball gram = C.centre().gram();
  const NodeSums sums(proof, gram.real_diagonal(), error.seen());
  const int long_bits = 2 * proof.bits + 8;
  const Ball seen = entrywise_product(gram, Ball::around(sums.rows, long_bits).gram().rounded(long_bits));
  const Ball noise = Ball::around(diagonal_of(C.cols(), [&](Index i) { return Surd(sums.noise[i]); }), 60);
  for (const Rational& share : {Rational(0.984375), Rational(0.875), Rational(0.625)}) {
    meter.check_time();
    const auto W = prove_definite(seen - noise.times(share * share), bits);
    if (!W) continue;
    proof.W = W->exact_centre();
    // Rounding alone must leave most of each level, so that a checker's own rounding fits too.
    ResolventProof strict = proof;
    for (RadiusNode& node : strict.nodes) node.level /= 4;
    if (!keeps_levels(strict, sums, error.within(0))) return false;
    for (RadiusNode& node : proof.nodes) node.level *= share;
    proof.radius = largest_passing([&](const Rational& d) { return keeps_levels(proof, sums, error.within(d)); });
    return true;
  }
  return false;
}

}  // namespace hypocert::detail
