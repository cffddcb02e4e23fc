#include "scalar/integer_product.hpp"

#include <algorithm>
#include <bit>
#include <deque>
#include <vector>

#include "scalar/flint.hpp"
#include "scalar/sliced_product.hpp"

namespace hypocert::detail {
namespace {

/// A matrix modulo a prime of one word, or a window into one.
class WordMatrix {
 public:
  WordMatrix(Index rows, Index cols, mp_limb_t prime) { nmod_mat_init(matrix_, rows, cols, prime); }
  WordMatrix(const nmod_mat_struct* whole, Index row, Index col, Index rows, Index cols) : is_window_(true) {
    nmod_mat_window_init(matrix_, whole, row, col, row + rows, col + cols);
  }
  WordMatrix(const WordMatrix&) = delete;
  WordMatrix& operator=(const WordMatrix&) = delete;
  ~WordMatrix() { (is_window_ ? nmod_mat_window_clear : nmod_mat_clear)(matrix_); }

  operator nmod_mat_struct*() { return matrix_; }

 private:
  nmod_mat_t matrix_;
  bool is_window_ = false;
};

/// The four blocks of a matrix with even sizes.
struct Quarters {
  explicit Quarters(const nmod_mat_struct* x)
      : q11(x, 0, 0, x->r / 2, x->c / 2),
        q12(x, 0, x->c / 2, x->r / 2, x->c / 2),
        q21(x, x->r / 2, 0, x->r / 2, x->c / 2),
        q22(x, x->r / 2, x->c / 2, x->r / 2, x->c / 2) {}

  WordMatrix q11, q12, q21, q22;
};

/// c = a * b by `levels` steps of Strassen and Winograd, for sizes that 2^levels divides. FLINT's own steps call
/// nmod_mat_mul, and so BLAS.
void multiply_words(nmod_mat_struct* c, const nmod_mat_struct* a, const nmod_mat_struct* b, int levels) {
  if (levels == 0) return nmod_mat_mul_classical(c, a, b);
  Quarters A(a);
  Quarters B(b);
  Quarters C(c);
  WordMatrix left(a->r / 2, a->c / 2, a->mod.n);
  WordMatrix right(b->r / 2, b->c / 2, a->mod.n);
  WordMatrix term(c->r / 2, c->c / 2, a->mod.n);
  nmod_mat_sub(left, A.q11, A.q21);
  nmod_mat_sub(right, B.q22, B.q12);
  multiply_words(C.q21, left, right, levels - 1);  // P7
  nmod_mat_add(left, A.q21, A.q22);
  nmod_mat_sub(right, B.q12, B.q11);
  multiply_words(C.q22, left, right, levels - 1);  // P5
  nmod_mat_sub(left, left, A.q11);
  nmod_mat_sub(right, B.q22, right);
  multiply_words(C.q12, left, right, levels - 1);   // P6
  multiply_words(C.q11, A.q11, B.q11, levels - 1);  // P1
  nmod_mat_add(C.q12, C.q12, C.q11);                // P1 + P6
  nmod_mat_add(C.q21, C.q21, C.q12);                // P1 + P6 + P7
  nmod_mat_add(C.q12, C.q12, C.q22);                // P1 + P6 + P5
  nmod_mat_add(C.q22, C.q22, C.q21);                // C22 = P1 + P6 + P7 + P5
  nmod_mat_sub(left, A.q12, left);
  multiply_words(term, left, B.q22, levels - 1);
  nmod_mat_add(C.q12, C.q12, term);  // C12 = P1 + P6 + P5 + P3
  nmod_mat_sub(right, right, B.q21);
  multiply_words(term, A.q22, right, levels - 1);
  nmod_mat_sub(C.q21, C.q21, term);  // C21 = P1 + P6 + P7 - P4
  multiply_words(term, A.q12, B.q21, levels - 1);
  nmod_mat_add(C.q11, C.q11, term);  // C11 = P1 + P2
}

/// The images of integer matrices modulo primes whose product exceeds 2^bits, and the way back.
class ResidueSystem {
 public:
  using Images = std::deque<WordMatrix>;

  /// Images are padded with zeros to sizes that are multiples of `step`.
  ResidueSystem(long bits, Index step) : step_(step) {
    constexpr long prime_bits = 59;  // The most at which a thousand products of residues add up in two words.
    for (mp_limb_t prime = mp_limb_t{1} << prime_bits; std::ssize(primes_) * prime_bits < bits;) {
      primes_.push_back(prime = n_nextprime(prime, 1));
    }
    fmpz_comb_init(comb_, primes_.data(), std::ssize(primes_));
    fmpz_comb_temp_init(scratch_, comb_);
  }
  ResidueSystem(const ResidueSystem&) = delete;
  ResidueSystem& operator=(const ResidueSystem&) = delete;
  ~ResidueSystem() {
    fmpz_comb_temp_clear(scratch_);
    fmpz_comb_clear(comb_);
  }

  Images zeros(Index rows, Index cols) const {
    const auto padded = [&](Index size) { return (size + step_ - 1) / step_ * step_; };
    Images images;
    for (const mp_limb_t prime : primes_) images.emplace_back(padded(rows), padded(cols), prime);
    return images;
  }

  Images reduce(const FmpzMatrix& x) {
    Images images = zeros(x.rows(), x.cols());
    std::vector<mp_limb_t> residues(primes_.size());
    for (Index i = 0; i < x.rows(); ++i) {
      for (Index j = 0; j < x.cols(); ++j) {
        fmpz_multi_mod_ui(residues.data(), x(i, j), comb_, scratch_);
        const mp_limb_t* residue = residues.data();
        for (nmod_mat_struct* image : images) nmod_mat_entry(image, i, j) = *residue++;
      }
    }
    return images;
  }

  /// Sets x to the matrix with these images whose entries are nearest to zero.
  void lift(FmpzMatrix& x, Images& images) {
    std::vector<mp_limb_t> residues(primes_.size());
    for (Index i = 0; i < x.rows(); ++i) {
      for (Index j = 0; j < x.cols(); ++j) {
        mp_limb_t* residue = residues.data();
        for (const nmod_mat_struct* image : images) *residue++ = nmod_mat_entry(image, i, j);
        fmpz_multi_CRT_ui(x(i, j), residues.data(), comb_, scratch_, 1);
      }
    }
  }

 private:
  Index step_;
  std::vector<mp_limb_t> primes_;
  fmpz_comb_t comb_;
  fmpz_comb_temp_t scratch_;
};

/// c = a * b, given that its entries are below 2^bits in size.
void multiply_by_primes(FmpzMatrix& c, const FmpzMatrix& a, const FmpzMatrix& b, long bits) {
  constexpr Index strassen_size = 160;
  int levels = 0;
  while (std::min({a.rows(), a.cols(), b.cols()}) >> levels >= strassen_size) ++levels;
  ResidueSystem system(bits + 1, Index{1} << levels);
  ResidueSystem::Images left = system.reduce(a);
  ResidueSystem::Images right = system.reduce(b);
  ResidueSystem::Images products = system.zeros(c.rows(), c.cols());
  for (std::size_t k = 0; k < products.size(); ++k) multiply_words(products[k], left[k], right[k], levels);
  system.lift(c, products);
}

long bit_length(long x) { return std::bit_width(static_cast<std::uint64_t>(x)); }

}  // namespace

void multiply_exactly(FmpzMatrix& c, const FmpzMatrix& a, const FmpzMatrix& b) { multiply_and_cut(c, a, b, 0); }

void multiply_and_cut(FmpzMatrix& c, const FmpzMatrix& a, const FmpzMatrix& b, long cut) {
  const long a_bits = std::abs(fmpz_mat_max_bits(a.get()));
  const long b_bits = std::abs(fmpz_mat_max_bits(b.get()));
  if (a_bits == 0 || b_bits == 0) return fmpz_mat_zero(c.get());
  const long longest = std::max(a_bits, b_bits);
  const long c_bits = a_bits + b_bits + bit_length(a.cols());
  const Index size = std::min({a.rows(), a.cols(), b.cols()});
  constexpr Index min_sliced_size = 40;
  if (size >= min_sliced_size && multiply_by_slices(c, a, b, a_bits, b_bits, cut)) return;
  // The sizes from which primes pay are measured, and near those that FLINT takes.
  const long excess = (c_bits - 2 * FLINT_BITS) / 8;
  if (longest <= FLINT_BITS - 2) {
    _fmpz_mat_mul_small(c.get(), a.get(), b.get());
  } else if (longest < 2 * FLINT_BITS && 2 * size <= 300 + excess * excess) {
    _fmpz_mat_mul_double_word(c.get(), a.get(), b.get());
  } else if (size >= 3 * bit_length(c_bits)) {
    multiply_by_primes(c, a, b, c_bits);
  } else {
    fmpz_mat_mul_classical(c.get(), a.get(), b.get());
  }
  if (cut > 0) fmpz_mat_scalar_tdiv_q_2exp(c.get(), c.get(), cut);
}

}  // namespace hypocert::detail
