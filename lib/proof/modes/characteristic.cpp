#include "proof/modes/characteristic.hpp"

#include "proof/exact/krylov.hpp"
#include "proof/exact/lifting.hpp"
#include "proof/exact/relations.hpp"
#include "proof/modes/field_polynomial.hpp"
#include "proof/modular/dense_algebra.hpp"
#include "proof/modular/sparse_algebra.hpp"

namespace hypocert::detail {
namespace {

template <class F, class Algebra>
auto characteristic_in(const F& field, Algebra&& algebra, const MatrixPencil& pencil) {
  using Value = typename F::Value;
  const Index n = pencil.A.rows();
  auto M = algebra.load(pencil.A);
  if (!pencil.E.is_identity()) M = algebra.solve(algebra.load(pencil.E), M);
  std::vector table(n, std::vector<Value>(n));
  const SparseRows<Value> rows = algebra.unpack(std::move(M));
  for (Index i = 0; i < n; ++i) {
    for (const auto& [j, value] : rows[i]) table[i][j] = value;
  }
  return PolynomialRing(field).characteristic(std::move(table));
}

/// Throws UnluckyPrime if E is singular in the field.
std::vector<Residue> characteristic_image(const MatrixPencil& pencil, const Embedding& embedding, const Meter& meter) {
  const Field& field = embedding.field();
  if (embedding.splits()) return characteristic_in(field, DenseAlgebra(embedding, meter), pencil);
  return characteristic_in(field, SparseAlgebra<Field>(field, Reducer(embedding), meter), pencil);
}

/// Splits g, given its conjugate. The roots that g shares with its mirror image include all on the boundary.
/// Factor 2k is the part of those with multiplicity k + 1, and factor 2k + 1 that of the rest.
template <class F, class Poly>
std::vector<Poly> split_by_mirror(const F& field, const Poly& g, Poly mirror, TimeDomain time) {
  const PolynomialRing ring(field);
  if (time == TimeDomain::discrete) std::ranges::reverse(mirror);
  for (std::size_t k = 1; time == TimeDomain::continuous && k < mirror.size(); k += 2)
    mirror[k] = field.negate(mirror[k]);
  const Poly shared = ring.gcd(g, mirror);
  const std::array parts{ring.squarefree_parts(shared), ring.squarefree_parts(ring.quotient(g, shared))};
  std::vector<Poly> factors(2 * std::max(parts[0].size(), parts[1].size()), Poly{F::one()});
  for (std::size_t side = 0; side < 2; ++side) {
    for (std::size_t k = 0; k < parts[side].size(); ++k) factors[2 * k + side] = parts[side][k];
  }
  return factors;
}

std::vector<ModeFactor> nontrivial_factors(std::vector<std::vector<Exact>> split) {
  std::vector<ModeFactor> factors;
  for (Index k = 0; k < std::ssize(split); ++k) {
    if (split[k].size() > 1) factors.push_back({std::move(split[k]), k / 2 + 1});
  }
  return factors;
}

/// At least the bits of the sum of the sizes of the terms of a row, once its denominators are cleared. That sum bounds
/// the row under every choice of the signs of its roots.
double cleared_row_bits(const ExactMatrix& row) {
  Rational sum = 0;
  for (std::size_t k = 0; k < row.nonzeros(); ++k) {
    for (const Surd& part : {row.real(k), row.imag(k)}) {
      for (const auto& [radicand, coefficient] : part.terms())
        sum += abs(coefficient) * (radicand == 1 ? radicand : sqrt(radicand) + 1);
    }
  }
  return static_cast<double>(binary_exponent(sum * common_denominator(row)) + 1);
}

/// The fields in which the product of the factors is the characteristic polynomial, enough to prove it. Empty if it
/// fails in one.
std::optional<std::vector<Embedding>> confirming_fields(const MatrixPencil& pencil,
                                                        const std::vector<ModeFactor>& factors, const Prover& prover) {
  std::vector<ExactMatrix> matrices;
  double bits = 1;
  Index degree = 0;
  for (const ModeFactor& factor : factors) {
    bits += factor.multiplicity * cleared_row_bits(matrices.emplace_back(factor.row()));
    degree += factor.multiplicity * (std::ssize(factor.coefficients) - 1);
  }
  if (degree != pencil.A.rows()) return std::nullopt;
  const ExactMatrix both = matrices.emplace_back(assemble({{pencil.E, pencil.A}}));
  for (Index i = 0; i < both.rows(); ++i) bits += cleared_row_bits(both.select_rows(std::array{i}));
  const auto base = std::make_shared<const RootBase>(matrices);
  bits = std::ldexp(bits, static_cast<int>(base->generators.size()));
  if (bits > 2e6) throw Undecided("the characteristic polynomial needs more primes than there are below 2^22");
  std::vector<Embedding> fields;
  for (PrimeSource primes({.seed = prover.primes.seed}); bits >= 0;) {
    prover.meter.check_time();
    const Embedding embedding = next_embedding(primes, base, base->generators.size() <= 1);
    try {
      const PolynomialRing ring(embedding.field());
      Reducer reduce(embedding);
      std::vector<Residue> product{Field::one()};
      for (std::size_t j = 0; j < factors.size(); ++j) {
        std::vector<Residue> image(matrices[j].cols());
        for (const auto k : matrices[j].row(0)) image[matrices[j].column(k)] = reduce(matrices[j], k);
        for (Index power = 0; power < factors[j].multiplicity; ++power) product = ring.product(product, image);
      }
      if (product != characteristic_image(pencil, embedding, prover.meter)) return std::nullopt;
    } catch (const UnluckyPrime&) {
      continue;
    }
    fields.push_back(embedding);
    bits -= std::bit_width(embedding.field().prime()) - 1;
  }
  return fields;
}

std::vector<ModeFactor> factors_without_primes(const MatrixPencil& pencil, TimeDomain time, const Meter& meter) {
  const auto g = characteristic_in(ExactField(), SparseAlgebra<ExactField>({}, &ExactMatrix::value, meter), pencil);
  std::vector<Exact> conjugate = g;
  for (Exact& c : conjugate) c = conj(c);
  return nontrivial_factors(split_by_mirror(ExactField(), g, conjugate, time));
}

/// Lifts the factors that a reference prime suggests. Empty if other primes outvote it.
std::optional<FactorsProof> lifted_factors(const MatrixPencil& pencil, const std::shared_ptr<const RootBase>& base,
                                           const Embedding& reference, TimeDomain time, const Prover& prover) try {
  const bool real = pencil.E.is_real() && pencil.A.is_real();
  const MatrixPencil adjoint = pencil.adjoint();
  const auto split = [&](const Embedding& embedding) {
    const auto g = characteristic_image(pencil, embedding, prover.meter);
    return split_by_mirror(embedding.field(), g, real ? g : characteristic_image(adjoint, embedding, prover.meter),
                           time);
  };
  const auto shape = split(reference);
  const auto images = [&](const Embedding& embedding) {
    const auto factors = split(embedding);
    const auto same_size = [](const auto& a, const auto& b) { return a.size() == b.size(); };
    if (!std::ranges::equal(factors, shape, same_size)) throw UnluckyPrime();
    SparseRows<Residue> rows(factors.size());
    for (std::size_t j = 0; j < factors.size(); ++j) {
      for (Index k = 0; k < std::ssize(factors[j]); ++k) append(rows[j], k, factors[j][k]);
    }
    return rows;
  };
  std::optional<FactorsProof> proof;
  const auto accept = [&](const SparseRows<Exact>& rows) {
    std::vector<std::vector<Exact>> guess;
    for (std::size_t j = 0; j < rows.size(); ++j) {
      guess.emplace_back(shape[j].size());
      for (const auto& [k, value] : rows[j]) guess[j][k] = value;
      if (guess[j].back() != Exact(1)) return false;
    }
    auto factors = nontrivial_factors(std::move(guess));
    if (auto fields = confirming_fields(pencil, factors, prover)) proof = {std::move(factors), std::move(*fields)};
    return proof.has_value();
  };
  Lifting lifting(base, primes_after({.seed = prover.primes.seed}, reference), pencil.A.rows(), images, accept,
                  prover.meter);
  while (lifting.step() == Lifting::State::running) continue;
  return proof;
} catch (const UnluckyPrime&) {
  return std::nullopt;
}

}  // namespace

FactorsProof prove_factors(const MatrixPencil& pencil, TimeDomain time, const Prover& prover) {
  prover.meter.check_memory(100.0 * static_cast<double>(pencil.A.rows() * pencil.A.rows()));
  const auto base = std::make_shared<const RootBase>(std::vector{pencil.E, pencil.A});
  if (base->generators.size() > max_lifted_generators) {
    auto factors = factors_without_primes(pencil, time, prover.meter);
    auto fields = confirming_fields(pencil, factors, prover).value();
    return {std::move(factors), std::move(fields)};
  }
  // A short prime of the caller's could make a square-free part miss a multiplicity that it divides.
  for (PrimeSource primes({.seed = prover.primes.seed});;) {
    if (auto proof = lifted_factors(pencil, base, next_embedding(primes, base, true), time, prover)) return *proof;
  }
}

bool is_own_mirror(const std::vector<Exact>& coefficients, TimeDomain time) {
  const std::size_t degree = coefficients.size() - 1;
  for (std::size_t k = 0; k <= degree; ++k) {
    const Exact& c = coefficients[k];
    const bool fits = time == TimeDomain::discrete ? conj(coefficients[0]) * c == conj(coefficients[degree - k])
                                                   : c == ((degree - k) % 2 == 0 ? conj(c) : -conj(c));
    if (!fits) return false;
  }
  return true;
}

}  // namespace hypocert::detail
