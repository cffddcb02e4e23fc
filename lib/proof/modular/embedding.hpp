#pragma once

// Mapping i and square roots into a finite field, and the choice of primes.

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "hypocert/proof/budget.hpp"
#include "hypocert/system/exact_matrix.hpp"
#include "proof/modular/field.hpp"
#include "scalar/radicands.hpp"

namespace hypocert::detail {

/// The independent square roots that generate the entries of some matrices.
struct RootBase {
  explicit RootBase(const std::vector<ExactMatrix>& matrices);

  /// The product of the roots of the generators whose bits are set.
  Exact product(std::size_t subset) const;

  /// A coprime base of the radicands, followed by -1 if an entry is complex.
  std::vector<Integer> generators;
  std::map<Integer, BaseRoot> radicands;
};

/// The prime divides a denominator, or makes a nonsingular matrix singular.
struct UnluckyPrime : std::exception {};

/// A ring homomorphism from the entries to a finite field: one square root chosen for each generator.
///
/// It is well defined because the roots obey no relation but root^2 = generator. A minor with a nonzero image is
/// not zero, so a rank in the field is a lower bound on the true rank.
class Embedding {
 public:
  Embedding(std::shared_ptr<const RootBase> base, std::uint32_t prime);

  const Field& field() const { return field_; }
  const RootBase& base() const { return *base_; }
  const std::vector<Residue>& roots() const { return roots_; }
  /// Whether every root is a nonzero member of the prime field.
  bool splits() const;
  /// The embedding with the roots of the generators whose bits are set negated.
  Embedding flipped(std::size_t subset) const;

 private:
  std::shared_ptr<const RootBase> base_;
  Field field_;
  std::vector<Residue> roots_;
};

/// Applies an embedding to numbers. Throws UnluckyPrime if the prime divides a denominator.
class Reducer {
 public:
  explicit Reducer(const Embedding& embedding) : embedding_(embedding), field_(embedding.field()) {}

  /// The image of the k-th nonzero of a matrix.
  Residue operator()(const ExactMatrix& matrix, std::size_t k);

 private:
  Residue reduce(const Surd& x);
  std::uint32_t reduce(double x);
  std::uint32_t reduce(const Rational& x);
  Residue root(const Integer& radicand) const;

  const Embedding& embedding_;
  Field field_;
  std::vector<std::uint32_t> powers_of_two_;                             // By biased exponent, filled on demand.
  std::array<std::pair<std::uint32_t, std::uint32_t>, 256> inverses_{};  // Of recent denominators.
};

/// Throws UnluckyPrime if the prime divides a denominator, which a product or a shortcut could hide.
void require_image(const ExactMatrix& matrix, const Embedding& embedding);

/// The primes of a PrimeChoice: its first ones, then every prime in [2^21, 2^22) once, in seeded order.
class PrimeSource {
 public:
  explicit PrimeSource(PrimeChoice choice);

  /// The next embedding, with all roots in the prime field if `split`. Empty when the primes have run out.
  std::optional<Embedding> next(const std::shared_ptr<const RootBase>& base, bool split);

 private:
  std::optional<std::uint32_t> next_prime();

  PrimeChoice choice_;
  std::size_t given_ = 0;
  std::uint64_t tried_ = 0;
  std::uint64_t start_;
  std::uint64_t stride_;
};

}  // namespace hypocert::detail
