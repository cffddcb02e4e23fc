#include "hypocert/staircase/pair_staircase.hpp"
#include "proof/nearby/clean_form.hpp"

namespace hypocert::detail {
namespace {

template <class T>
class PairGuesser : public Guesser {
 public:
  using Real = RealOf<T>;

  PairGuesser(const ExactMatrix& A, const ExactMatrix& B, int bits)
      : A_exponent_(extreme_exponent(A)),
        B_exponent_(extreme_exponent(B)),
        A_(shifted(A, -A_exponent_).to_dense<T>(bits)),
        B_(shifted(B, -B_exponent_).to_dense<T>(bits)),
        A_norm_(estimate_norm(A_)),
        B_norm_(estimate_norm(B_)),
        left_vectors_(eigenvectors(schur(adjoint(divided(A_, A_norm_))), bits)),
        bits_(bits) {}

  BigFloat defect() const override { return 0; }

  // In the basis [X, rest U] the rows of the uncontrollable modes X are zero to the right of their own block.
  std::optional<Candidate> guess(const Aim& aim) override {
    const Index n = A_.rows();
    HiddenSubspace<T> hidden(adjoint(divided(A_, A_norm_)), adjoint(divided(B_, B_norm_)),
                             from_big_float<Real>(aim.threshold));
    for (Index k = 0; aim.split_modes && k < n; ++k) hidden.offer(part(left_vectors_, 0, k, n, 1));
    const Matrix<T> X = hidden.basis();
    const Matrix<T> rest = complement(X);
    const Matrix<T> A = congruent(A_, rest);
    const Matrix<T> B = product(H(rest), B_);
    const PairStaircase<T> stairs =
        pair_staircase(A, B,
                       {.tolerance = rescaled_tolerance(aim.threshold, A_norm_, A, bits_),
                        .tolerances = {{"B", rescaled_tolerance(aim.threshold, B_norm_, B, bits_)}}});
    const Matrix<T> basis = side_by_side(X, product(rest, stairs.U));
    Matrix<T> A_form = side_by_side(product(H(basis), product(A_, X)), zeros<T>(n, stairs.n));
    Matrix<T> B_form = zeros<T>(n, B_.cols());
    put(A_form, X.cols(), X.cols(), stairs.A);
    put(B_form, X.cols(), 0, stairs.B);
    return Candidate{Triple{ExactMatrix(), shifted(A_form, A_exponent_), shifted(B_form, B_exponent_)},
                     Transformation{Transformation::Kind::pair, on_grid(adjoint(basis), bits_)},
                     structure_from_stairs(n, stairs.block_sizes, {}), bits_ + 7};
  }

 private:
  long A_exponent_;
  long B_exponent_;
  Matrix<T> A_;
  Matrix<T> B_;
  Real A_norm_;
  Real B_norm_;
  Matrix<ComplexOf<Real>> left_vectors_;
  int bits_;
};

}  // namespace

std::unique_ptr<Guesser> make_pair_guesser(const ExactMatrix& A, const ExactMatrix& B, int bits) {
  return at_precision(bits, A.is_real() && B.is_real(),
                      [&]<class T>(std::type_identity<T>) -> std::unique_ptr<Guesser> {
                        return std::make_unique<PairGuesser<T>>(A, B, bits);
                      });
}

}  // namespace hypocert::detail
