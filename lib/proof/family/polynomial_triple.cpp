#include "proof/family/polynomial_triple.hpp"

#include "proof/exact/definite.hpp"

namespace hypocert::detail {
namespace {

/// The real form of the polynomial matrix with these values at 0, 1, 2, ...
PolynomialMatrix interpolated(const std::vector<ExactMatrix>& samples, bool complex) {
  std::vector<Matrix<Rational>> values;
  for (const ExactMatrix& sample : samples) {
    if (sample.has_roots())
      throw InputError("a family takes rational and complex rational coefficients, but no square roots");
    const ExactMatrix zero(sample.rows(), sample.cols());
    values.push_back((complex && sample.is_real() ? assemble({{sample, zero}, {zero, sample}}) : real_form(sample))
                         .to_dense<Rational>());
  }
  PolynomialMatrix matrix(values[0].rows());
  for (Index i = 0; i < values[0].rows(); ++i) {
    for (Index j = 0; j < values[0].cols(); ++j) {
      std::vector<Rational> entry;
      std::ranges::transform(values, std::back_inserter(entry),
                             [&](const Matrix<Rational>& value) { return value(i, j); });
      matrix[i].push_back(interpolate(std::move(entry)));
    }
  }
  return matrix;
}

/// The sums of the principal minors of sizes 1 to n at one value, from the characteristic polynomial.
std::vector<Rational> minor_sums_at(const PolynomialMatrix& matrix, long value, const Integer& scale) {
  const Index n = std::ssize(matrix);
  FmpzMatrix integers(n, n);
  for (Index i = 0; i < n; ++i) {
    for (Index j = 0; j < n; ++j)
      fmpz_set_mpz(integers(i, j), Integer(numerator(matrix[i][j](value) * -scale)).backend().data());
  }
  fmpz_poly_t characteristic;
  fmpz_poly_init(characteristic);
  fmpz_mat_charpoly(characteristic, integers.get());
  std::vector<Rational> sums;
  for (Index k = 1; k <= n; ++k)
    sums.push_back(make_rational(fmpz_poly_get_coeff_ptr(characteristic, n - k), Fmpz(1).get()));
  fmpz_poly_clear(characteristic);
  return sums;
}

}  // namespace

PolynomialTriple polynomial_triple(const Family& family) {
  for (std::size_t k = 0; k < family.coefficients.size(); ++k) {
    const System& term = family.coefficients[k];
    const std::string power = k == 0 ? "" : "[" + family.parameter + "^" + std::to_string(k) + "]";
    if (term.J) require_skew_hermitian(*term.J, "J" + power);
    if (term.R) require_hermitian(*term.R, "R" + power);
  }
  // A product Q^H J Q has three times the degree.
  const std::size_t degree = (family.coefficients.size() - 1) * (family.at(0).Q ? 3 : 1);
  std::array<std::vector<ExactMatrix>, 3> samples;
  bool complex = false;
  for (std::size_t value = 0; value <= degree; ++value) {
    const Triple x = to_triple(family.at(value));
    require_hermitian(x.E, "E");
    require_hermitian(x.R, "R");
    samples[0].push_back(x.E);
    samples[1].push_back(x.J);
    samples[2].push_back(x.R);
    complex |= !x.E.is_real() || !x.J.is_real() || !x.R.is_real();
  }
  return {interpolated(samples[0], complex), interpolated(samples[1], complex), interpolated(samples[2], complex),
          complex ? 2 : 1};
}

Polynomial multiplier_determinant(const Family& family, const Meter& meter) {
  const auto member = family.at(0).Q ? &System::Q : &System::K;
  if (!(family.at(0).*member)) return Polynomial({1});
  std::vector<ExactMatrix> samples;
  for (std::size_t value = 0; value < family.coefficients.size(); ++value)
    samples.push_back(*(family.at(value).*member));
  const PolynomialMatrix matrix = interpolated(samples, !std::ranges::all_of(samples, &ExactMatrix::is_real));
  const std::vector<Polynomial> sums = minor_sums(matrix, meter);
  if (sums.size() < matrix.size()) {
    throw InputError(std::string(member == &System::Q ? "Q" : "K") +
                     " is singular for every value, but this form needs a nonsingular one");
  }
  return sums.empty() ? Polynomial({1}) : sums.back();
}

// Each sum comes out times a positive number, which changes neither signs nor roots.
std::vector<Polynomial> minor_sums(const PolynomialMatrix& matrix, const Meter& meter) {
  long degree = 0;
  Integer scale = 1;
  for (const PolynomialRow& row : matrix) {
    degree += std::max(std::ranges::max(row, {}, &Polynomial::degree).degree(), 0L);
    for (const Polynomial& entry : row) scale = lcm(scale, denominator(entry.content()));
  }
  std::vector<std::vector<Rational>> values(matrix.size());
  for (long value = 0; value <= degree; ++value) {
    meter.check_time();
    const std::vector<Rational> sums = minor_sums_at(matrix, value, scale);
    for (std::size_t k = 0; k < sums.size(); ++k) values[k].push_back(sums[k]);
  }
  std::vector<Polynomial> sums;
  std::ranges::transform(values, std::back_inserter(sums), interpolate);
  while (!sums.empty() && sums.back().is_zero()) sums.pop_back();
  return sums;
}

}  // namespace hypocert::detail
