// The form of a DAE candidate shows its whole structure in its zeros. Block 2 is spanned by consistent values, so
// A32 = 0 and the dynamic part is (E22, J22, R22) itself; there E22 = I and (J22, R22) is a staircase form.

#include "hypocert/staircase/dae_staircase.hpp"
#include "proof/nearby/clean_form.hpp"
#include "system/diagonal.hpp"

namespace hypocert::detail {
namespace {

ExactMatrix diagonal_of_powers(const std::vector<long>& exponents, int sign) {
  return diagonal_of(std::ssize(exponents), [&](Index i) { return Surd(times_power_of_two(1, sign * exponents[i])); });
}

/// The triple after balancing and after powers of two that keep it in range. J and R share one, as the structure of
/// a DAE depends on their ratio.
struct ScaledDae {
  ScaledDae(const Given& given, bool balance)
      : exponents(balance ? balancing_exponents(given.triple) : std::vector<long>()) {
    exponents.resize(given.size());
    const ExactMatrix D = diagonal_of_powers(exponents, 1);
    triple = {D * given.triple.E * D, D * given.triple.J * D, D * given.triple.R * D};
    E_exponent = extreme_exponent(triple.E);
    A_exponent = extreme_exponent(assemble({{triple.J}, {triple.R}}));
    triple = {shifted(triple.E, -E_exponent), shifted(triple.J, -A_exponent), shifted(triple.R, -A_exponent)};
  }

  std::vector<long> exponents;
  Triple triple;
  long E_exponent;
  long A_exponent;
};

template <class T>
class DaeGuesser : public Guesser {
 public:
  using Real = RealOf<T>;

  DaeGuesser(const Given& given, const GuessSettings& settings)
      : scaled_(given, settings.balance),
        bits_(settings.bits),
        E_(scaled_.triple.E.to_dense<T>(bits_), 1, bits_),
        data_(scaled_.triple.J.to_dense<T>(bits_), scaled_.triple.R.to_dense<T>(bits_), given.as_A, settings),
        as_A_(given.as_A),
        wanted_(settings.wanted) {
    if (settings.jitter) E_.jitter(1, bits_);
  }

  BigFloat defect() const override {
    return std::max({relative_change(E_), relative_change(data_.J), relative_change(data_.R)});
  }

  std::optional<Candidate> guess(const Aim& aim) override {
    try {
      return attempt(aim);
    } catch (const InputError&) {
      return std::nullopt;  // A kept block is singular at this precision.
    }
  }

 private:
  std::optional<Candidate> attempt(const Aim& aim) const {
    const StaircaseOptions options{
        .tolerance = rescaled_tolerance(aim.threshold, data_.J.norm, data_.J.matrix, bits_),
        .tolerances = {{"E", aim.threshold},
                       {"algebraic R", rescaled_tolerance(aim.threshold, data_.R.norm, data_.R.matrix, bits_)}},
        .check_structure = false};
    DaeStaircase<T> form = dae_staircase(E_.matrix, data_.J.matrix, data_.R.matrix, options);
    const Matrix<T> basis = form.regular() ? expose_dynamics(form, aim) : identity<T>(form.n);
    if (wanted_ && !wanted_(form)) return Candidate{Triple(), Transformation(), form};
    // A semi-definite R survives rounding only if it is definite where it is not zero.
    const Real lift = Real(8) * rounding_level<Real>(form.n, bits_) * data_.R.norm;
    for (Index i = 0; i < form.n; ++i) {
      if (largest_entry(part(form.R, 0, i, form.n, 1)) > Real(0)) form.R(i, i) += T(lift * squared_length(basis, i));
    }
    const Matrix<T> P = solve(basis, form.P);
    if (aim.limit && is_far(form, P, *aim.limit)) return std::nullopt;
    const int spread = spread_bits(P, basis);
    return Candidate{Triple{shifted(form.E, scaled_.E_exponent), shifted(form.J, scaled_.A_exponent),
                            shifted(form.R, scaled_.A_exponent)},
                     Transformation{Transformation::Kind::congruence,
                                    on_grid(P, bits_ + spread) * diagonal_of_powers(scaled_.exponents, -1)},
                     form, bits_ + 16 + 2 * (spread + balance_bits())};
  }

  /// Whether the computed residual, in the units of the data, makes the costly exact bound pointless.
  bool is_far(const DaeStaircase<T>& form, const Matrix<T>& P, const BigFloat& limit) const {
    using std::ldexp;
    const long least = std::ranges::min(scaled_.exponents);
    std::vector<T> units;
    for (const long exponent : scaled_.exponents)
      units.emplace_back(ldexp(Real(1), static_cast<int>(least - exponent)));
    const auto norm = [&](const Matrix<T>& X) {
      return to_big_float(
          estimate_norm(tabulate<T>(form.n, form.n, [&](Index i, Index j) { return units[i] * X(i, j) * units[j]; })));
    };
    const auto misses = [&](const Matrix<T>& data, const Matrix<T>& guess) {
      return norm(minus(data, congruent(guess, P))) > 16 * limit * norm(data);
    };
    if (misses(E_.matrix, form.E)) return true;
    if (as_A_) return misses(minus(data_.J.matrix, data_.R.matrix), minus(form.J, form.R));
    return misses(data_.R.matrix, form.R) || misses(data_.J.matrix, form.J);
  }

  /// Changes the basis of block 2 as described above, and returns the change.
  Matrix<T> expose_dynamics(DaeStaircase<T>& form, const Aim& aim) const {
    const Span all{0, form.n};
    const Span second = dae_block(form.dae_blocks, 2);
    const Span third = dae_block(form.dae_blocks, 3);
    const Matrix<T> whitening = adjoint(form.dynamic->stairs.P);
    const Matrix<T> J = symmetrised(congruent(form.dynamic->J, whitening), -1);
    const Matrix<T> R = symmetrised(congruent(form.dynamic->R, whitening), 1);
    const auto scale = [&](const Matrix<T>& x, const Real& norm) {
      return second.size == 0 ? norm : std::max<Real>(estimate_norm(x), norm / E_.norm);
    };
    const Staircase<T> stairs = StairFinder<T>(J, R, scale(J, data_.J.norm), scale(R, data_.R.norm), bits_).find(aim);

    const Matrix<T> A = minus(form.J, form.R);
    const Matrix<T> top = product(whitening, H(stairs.P));
    Matrix<T> basis = identity<T>(form.n);
    put(basis, second.first, second.first, top);
    multiply_add(basis, third.first, second.first, -1, solve(part(A, third, third), part(A, third, second)), top);
    form.E = symmetrised(congruent(form.E, basis), 1);
    form.J = symmetrised(congruent(form.J, basis), -1);
    form.R = symmetrised(congruent(form.R, basis), 1);
    put(form.E, second.first, second.first, identity<T>(second.size));
    put(form.J, second.first, second.first, stairs.J);

    const Span undamped = second.after(stairs.block_sizes.empty() ? 0 : stairs.block_sizes.front());
    set_mirrored(form.R, undamped, all, zeros<T>(undamped.size, form.n), 1);
    set_mirrored(form.J, undamped, third, zeros<T>(undamped.size, third.size), -1);
    // The larger of the two matrices absorbs the rounding error in J32 = R32.
    if (data_.J.norm < data_.R.norm) set_mirrored(form.R, third, second, part(form.J, third, second), 1);
    set_mirrored(form.J, third, second, part(form.R, third, second), -1);
    form.hc_index = stairs.hc_index;
    form.block_sizes = stairs.block_sizes;
    form.undamped_dimension = stairs.undamped_dimension;
    return basis;
  }

  static void set_mirrored(Matrix<T>& x, Span rows, Span cols, const Matrix<T>& block, int sign) {
    put(x, rows.first, cols.first, block);
    put(x, cols.first, rows.first, times(T(sign), adjoint(block)));
  }

  /// About the logarithm of the condition number.
  static int spread_bits(const Matrix<T>& P, const Matrix<T>& inverse) {
    using std::frexp;
    int exponent = 0;
    frexp(Real(largest_entry(P) * largest_entry(inverse)), &exponent);
    return std::max(exponent, 0);
  }

  int balance_bits() const {
    if (scaled_.exponents.empty()) return 0;
    return static_cast<int>(std::ranges::max(scaled_.exponents) - std::ranges::min(scaled_.exponents));
  }

  ScaledDae scaled_;
  int bits_;
  Repaired<T> E_;
  RepairedPair<T> data_;
  bool as_A_;
  std::function<bool(const ComputedStructure&)> wanted_;
};

}  // namespace

std::unique_ptr<Guesser> make_dae_guesser(const Given& given, const GuessSettings& settings) {
  return at_precision(settings.bits, given.is_real(), [&]<class T>(std::type_identity<T>) -> std::unique_ptr<Guesser> {
    return std::make_unique<DaeGuesser<T>>(given, settings);
  });
}

}  // namespace hypocert::detail
