#include "study/sampling/sampler.hpp"

#include "hypocert/detail/checkpoint.hpp"

namespace hypocert {
namespace detail {
namespace {

Surd largest_part(const ExactMatrix& X) {
  Surd largest = 0;
  for (std::size_t k = 0; k < X.nonzeros(); ++k) largest = std::max({largest, abs(X.real(k)), abs(X.imag(k))});
  return largest;
}

/// The skew-Hermitian matrix with the upper triangle of X.
ExactMatrix skew_from_upper(const ExactMatrix& X) {
  std::vector<ExactMatrix::Triplet> entries;
  for (const auto& [i, j, value] : X.triplets()) {
    if (i == j) entries.push_back({i, i, Exact(0, value.imag())});
    if (i < j) entries.insert(entries.end(), {{i, j, value}, {j, i, -conj(value)}});
  }
  return {X.rows(), X.cols(), std::move(entries)};
}

}  // namespace

Sampler::Sampler(const System& system, const RandomOptions& options, std::uint64_t number)
    : given_as_A_(form_of(system) == Form::a) {
  std::seed_seq seeds{options.seed, options.seed >> 32, number, number >> 32};
  bits_.seed(seeds);
  const Triple x = to_triple(system);
  // A perturbation or a change of basis fills each matrix with fractions.
  const bool dense = !options.perturbation.is_zero() || options.reflections > 0;
  if (dense) expect_memory(200 * static_cast<double>(x.J.rows() * x.J.rows()));
  real_ = x.E.is_real() && x.J.is_real() && x.R.is_real();
  perturbed_ = options.perturbation.is_zero() ? x : perturb(x, options.perturbation);
  turned_ = turn(perturbed_, options.reflections);
}

ExactMatrix Sampler::draw(Index rows, Index cols, int bound) {
  const auto next = [&] { return Surd(static_cast<int>(bits_() % (2 * bound + 1)) - bound); };
  ExactMatrix::Builder builder(cols);
  for (Index i = 0; i < rows; ++i) {
    for (Index j = 0; j < cols; ++j) builder.add(j, Exact{next(), real_ ? Surd() : next()});
    builder.end_row();
  }
  return std::move(builder).finish();
}

Triple Sampler::perturb(const Triple& x, const Surd& size) {
  constexpr int steps = 1024;
  const Index n = x.J.rows();
  const auto congruent = [&](const ExactMatrix& X) {
    checkpoint();
    const ExactMatrix T = ExactMatrix::identity(n) + scaled(draw(n, n, steps), size / steps);
    return T * X * T.adjoint();
  };
  const ExactMatrix J = x.J + scaled(skew_from_upper(draw(n, n, steps)), size * largest_part(x.J) / steps);
  const ExactMatrix R = congruent(x.R);
  return {x.E.is_identity() ? x.E : congruent(x.E), J, R};
}

/// Q = N / d, with whole numbers in N, is the product of the reflections I - 2 v v^H / (v^H v).
Triple Sampler::turn(const Triple& x, std::size_t reflections) {
  ExactMatrix N = ExactMatrix::identity(x.J.rows());
  Exact d = 1;
  for (std::size_t k = 0; k < reflections; ++k) {
    checkpoint();
    const ExactMatrix v = draw(N.rows(), 1, 99);
    if (v.is_zero()) continue;
    const Exact length = (v.adjoint() * v)(0, 0);
    N = scaled(N, length) - scaled(v, 2) * (v.adjoint() * N);
    d *= length;
  }
  const ExactMatrix adjoint = N.adjoint();
  const auto similar = [&](const ExactMatrix& X) {
    checkpoint();
    return X.is_identity() ? X : scaled(N * X * adjoint, Exact(1) / (d * d));
  };
  return {similar(x.E), similar(x.J), similar(x.R)};
}

System Sampler::as_system(const Triple& x) const {
  System system = given_as_A_ ? System{.A = x.J - x.R} : System{.J = x.J, .R = x.R};
  if (!x.E.is_identity()) system.E = x.E;
  return system;
}

}  // namespace detail

System random_sample(const System& system, const RandomOptions& options, std::uint64_t number) {
  return detail::Sampler(system, options, number).sample();
}

}  // namespace hypocert
