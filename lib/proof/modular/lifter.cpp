#include "proof/modular/lifter.hpp"

#include <algorithm>
#include <bit>

#include "scalar/flint.hpp"

namespace hypocert::detail {
namespace {

/// Chinese remaindering and rational reconstruction over a fixed set of primes.
class Reconstructor {
 public:
  explicit Reconstructor(const std::vector<mp_limb_t>& primes) : modulus_(1) {
    fmpz_comb_init(comb_, primes.data(), std::ssize(primes));
    fmpz_comb_temp_init(temp_, comb_);
    for (const mp_limb_t prime : primes) fmpz_mul_ui(modulus_.get(), modulus_.get(), prime);
    fmpz_fdiv_q_2exp(limit_.get(), modulus_.get(), std::clamp<ulong>(fmpz_bits(modulus_.get()) / 4, 12, 40));
    fmpz_sqrt(root_limit_.get(), limit_.get());
  }
  Reconstructor(const Reconstructor&) = delete;
  Reconstructor& operator=(const Reconstructor&) = delete;
  ~Reconstructor() {
    fmpz_comb_temp_clear(temp_);
    fmpz_comb_clear(comb_);
  }

  /// The fraction with these residues. The entries of a vector mostly share `denominator`, which follows them.
  std::optional<Surd> fraction(const mp_limb_t* residues, Fmpz& denominator) {
    fmpz_multi_CRT_ui(residue_.get(), residues, comb_, temp_, 0);
    if (auto found = over(denominator); found || fmpz_is_one(denominator.get()) != 0) return found;
    return over(denominator = Fmpz(1));
  }

 private:
  /// The limits leave a margin of 12 to 40 bits, so that a random residue rarely passes for a fraction.
  std::optional<Surd> over(Fmpz& denominator) {
    fmpz_mul(value_.get(), residue_.get(), denominator.get());
    fmpz_smod(top_.get(), value_.get(), modulus_.get());
    if (fmpz_cmpabs(top_.get(), limit_.get()) > 0) {
      if (root_limit_.is_zero()) return std::nullopt;
      fmpz_mod(value_.get(), value_.get(), modulus_.get());
      Fmpz extra;
      const fmpz* bound = root_limit_.get();
      if (_fmpq_reconstruct_fmpz_2(top_.get(), extra.get(), value_.get(), modulus_.get(), bound, bound) == 0) {
        return std::nullopt;
      }
      fmpz_mul(denominator.get(), denominator.get(), extra.get());
    }
    if (fmpz_is_one(denominator.get()) != 0 && fmpz_fits_si(top_.get()) != 0) return Surd(fmpz_get_si(top_.get()));
    return Surd(make_rational(top_.get(), denominator.get()));
  }

  fmpz_comb_t comb_;
  fmpz_comb_temp_t temp_;
  Fmpz modulus_, limit_, root_limit_, residue_, value_, top_;
};

/// The residues of one vector as a table with a row for each index that is nonzero modulo some prime.
struct ResidueTable {
  ResidueTable(const std::vector<SparseRows<std::uint32_t>>& residues, std::size_t vector) : width(residues.size()) {
    for (const auto& images : residues) {
      const auto same_index = [](const auto& entry, std::int32_t index) { return entry.index == index; };
      if (std::ranges::equal(images[vector], indices, same_index)) continue;
      for (const auto& entry : images[vector]) indices.push_back(entry.index);
      std::ranges::sort(indices);
      indices.erase(std::unique(indices.begin(), indices.end()), indices.end());
    }
    values.resize(indices.size() * width);
    for (std::size_t prime = 0; prime < width; ++prime) {
      std::size_t row = 0;
      for (const auto& [index, value] : residues[prime][vector]) {
        while (indices[row] != index) ++row;
        values[row * width + prime] = value;
      }
    }
  }

  std::size_t width;
  std::vector<std::int32_t> indices;
  std::vector<mp_limb_t> values;
};

/// Entry [flip][s] of the inverse of the matrix of the images of the root products: a scaled Hadamard matrix.
std::vector<std::vector<std::uint32_t>> unmixing_weights(const Embedding& embedding, std::size_t count) {
  const Field& field = embedding.field();
  std::vector<std::vector<std::uint32_t>> weights(count, std::vector<std::uint32_t>(count));
  for (std::size_t s = 0; s < count; ++s) {
    std::uint32_t product = count % field.prime();
    for (std::size_t k = 0; k < embedding.roots().size(); ++k) {
      if ((s >> k & 1U) != 0) product = field.times(product, embedding.roots()[k].a);
    }
    const std::uint32_t weight = field.inverse(product);
    for (std::size_t flip = 0; flip < count; ++flip) {
      weights[flip][s] = std::popcount(flip & s) % 2 == 0 ? weight : field.prime() - weight;
    }
  }
  return weights;
}

/// Sorts by index, adds up entries with the same index, and drops zeros.
SparseRow<std::uint32_t> collected(SparseRow<std::uint32_t> terms, std::uint32_t prime) {
  // The terms come in a few ascending runs, which a merge sort is quick on.
  std::ranges::stable_sort(terms, {}, &SparseEntry<std::uint32_t>::index);
  SparseRow<std::uint32_t> sums;
  sums.reserve(terms.size());
  for (const auto& term : terms) {
    if (sums.empty() || sums.back().index != term.index) sums.push_back({term.index, 0});
    sums.back().value += term.value;
    if (sums.back().value >= prime) sums.back().value -= prime;
  }
  std::erase_if(sums, [](const auto& entry) { return entry.value == 0; });
  return sums;
}

}  // namespace

Lifter::Lifter(const RootBase& base, const Meter& meter) : meter_(meter) {
  for (std::size_t s = 0; s < std::size_t{1} << base.generators.size(); ++s) basis_.push_back(base.product(s));
}

void Lifter::add(const Embedding& embedding, const std::vector<SparseRows<Residue>>& images) {
  const Field& field = embedding.field();
  if (std::ranges::find(primes_, field.prime()) != primes_.end()) return;
  const Index count = std::ssize(basis_);
  const auto weights = unmixing_weights(embedding, basis_.size());
  SparseRows<std::uint32_t> vectors;
  for (std::size_t v = 0; v < images.front().size(); ++v) {
    SparseRow<std::uint32_t> terms;
    for (Index flip = 0; flip < count; ++flip) {
      for (const auto& [j, value] : images[flip][v]) {
        for (Index s = 0; s < count; ++s) append(terms, j * count + s, field.times(value.a, weights[flip][s]));
      }
    }
    vectors.push_back(collected(std::move(terms), field.prime()));
    entries_ += static_cast<double>(vectors.back().size() + 4);
  }
  meter_.check_memory(20 * entries_);
  primes_.push_back(field.prime());
  residues_.push_back(std::move(vectors));
}

std::optional<SparseRows<Exact>> Lifter::guess() {
  Reconstructor reconstructor(primes_);
  const Index count = std::ssize(basis_);
  SparseRows<Exact> vectors(residues_.front().size());
  for (std::size_t step = 0; step < vectors.size(); ++step) {
    meter_.check_time();
    const std::size_t v = (hardest_ + step) % vectors.size();
    const ResidueTable table(residues_, v);
    Fmpz denominator(1);
    for (std::size_t row = 0; row < table.indices.size(); ++row) {
      const auto coefficient = reconstructor.fraction(&table.values[row * table.width], denominator);
      if (!coefficient) {
        hardest_ = v;
        return std::nullopt;
      }
      const Index index = table.indices[row] / count;
      const Index subset = table.indices[row] % count;
      if (vectors[v].empty() || vectors[v].back().index != index) append(vectors[v], index, Exact());
      Exact& entry = vectors[v].back().value;
      entry = subset == 0 ? Exact(*coefficient) : entry + basis_[subset] * *coefficient;
    }
  }
  return vectors;
}

}  // namespace hypocert::detail
