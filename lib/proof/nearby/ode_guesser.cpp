#include "proof/nearby/clean_form.hpp"

namespace hypocert::detail {
namespace {

/// An ODE rounded to T, after powers of two that keep it in range.
template <class T>
struct RoundedOde {
  RoundedOde(const Given& given, const GuessSettings& settings)
      : J_exponent(extreme_exponent(given.as_A ? *given.system.A : given.triple.J)),
        R_exponent(given.as_A ? J_exponent : extreme_exponent(given.triple.R)),
        data(shifted(given.triple.J, -J_exponent).to_dense<T>(settings.bits),
             shifted(given.triple.R, -R_exponent).to_dense<T>(settings.bits), given.as_A, settings),
        bits(settings.bits) {}

  Candidate candidate(const Staircase<T>& stairs) const {
    return {Triple{ExactMatrix::identity(stairs.n), shifted(stairs.J, J_exponent), shifted(stairs.R, R_exponent)},
            Transformation{Transformation::Kind::unitary, on_grid(stairs.P, bits)}, stairs, bits + 7};
  }

  long J_exponent;
  long R_exponent;
  RepairedPair<T> data;
  int bits;
};

template <class T>
class OdeGuesser : public Guesser {
 public:
  OdeGuesser(const Given& given, const GuessSettings& settings)
      : ode_(given, settings),
        finder_(ode_.data.J.matrix, ode_.data.R.matrix, ode_.data.J.norm, ode_.data.R.norm, settings.bits),
        wanted_(settings.wanted) {}

  BigFloat defect() const override { return std::max(relative_change(ode_.data.J), relative_change(ode_.data.R)); }

  std::optional<Candidate> guess(const Aim& aim) override {
    const Staircase<T> stairs = finder_.find(aim);
    return wanted_ && !wanted_(stairs) ? Candidate{Triple(), Transformation(), stairs} : ode_.candidate(stairs);
  }

 private:
  RoundedOde<T> ode_;
  StairFinder<T> finder_;
  std::function<bool(const ComputedStructure&)> wanted_;
};

template <class T>
Candidate cut_to_stairs(const Given& given, const ExactMatrix& P, const std::vector<Index>& sizes) {
  const Index n = given.size();
  const RoundedOde<T> ode(given, {.jitter = true});
  std::vector<Index> stair_of;
  for (Index k = 0; k < std::ssize(sizes); ++k) stair_of.insert(stair_of.end(), sizes[k], k);
  stair_of.resize(n, std::ssize(sizes) + 1);
  const Matrix<T> back = adjoint(P.to_dense<T>());
  const Matrix<T> J = symmetrised(congruent(ode.data.J.matrix, back), -1);
  const Matrix<T> R = symmetrised(congruent(ode.data.R.matrix, back), 1);
  const auto band = [&](Index i, Index j) { return std::abs(stair_of[i] - stair_of[j]) <= 1 ? J(i, j) : T(0); };
  const auto corner = [&](Index i, Index j) { return stair_of[i] + stair_of[j] == 0 ? R(i, j) : T(0); };
  return ode.candidate(
      {structure_from_stairs(n, sizes, {}), adjoint(back), {}, tabulate<T>(n, n, band), tabulate<T>(n, n, corner)});
}

}  // namespace

std::unique_ptr<Guesser> make_ode_guesser(const Given& given, const GuessSettings& settings) {
  return at_precision(settings.bits, given.is_real(), [&]<class T>(std::type_identity<T>) -> std::unique_ptr<Guesser> {
    return std::make_unique<OdeGuesser<T>>(given, settings);
  });
}

Candidate candidate_from(const Given& given, const ExactMatrix& P, const std::vector<Index>& block_sizes) {
  return given.is_real() && P.is_real() ? cut_to_stairs<double>(given, P, block_sizes)
                                        : cut_to_stairs<std::complex<double>>(given, P, block_sizes);
}

}  // namespace hypocert::detail
