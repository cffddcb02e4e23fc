#include "hypocert/staircase/kronecker.hpp"
#include "hypocert/staircase/pair_staircase.hpp"
#include "hypocert/staircase/pencil_staircase.hpp"
#include "staircase/dispatch.hpp"

namespace hypocert {
namespace {

template <class T>
void add_matrix(ComputedForm& form, const char* name, const Matrix<T>& matrix) {
  form.matrices.emplace_back(name, matrix);
}

template <class T>
void add_transformation(ComputedForm& form, const char* name, const Matrix<T>& P, const Vector<RealOf<T>>& weights,
                        const char* weights_name = "weights") {
  add_matrix(form, name, P);
  if constexpr (ExactScalar<T>) {
    std::vector<ExactMatrix::Triplet> diagonal;
    for (Index i = 0; i < weights.size(); ++i) diagonal.push_back({i, i, to_exact(weights(i))});
    form.matrices.emplace_back(weights_name, ExactMatrix(weights.size(), weights.size(), std::move(diagonal)));
  }
}

std::vector<Index> stairs_then_rest(const ComputedStructure& structure) {
  std::vector<Index> partition = structure.block_sizes;
  if (structure.undamped_dimension > 0) partition.push_back(structure.undamped_dimension);
  return partition;
}

template <class T>
ComputedForm form_of_ode(const Staircase<T>& stairs) {
  ComputedForm form{FormKind::ode, stairs, stairs_then_rest(stairs), {}};
  add_transformation(form, "P", stairs.P, stairs.weights);
  // With E beside J and R, the written form is the same system again.
  if (ExactScalar<T>) form.matrices.emplace_back("E", ExactMatrix(form.matrices.back().second));
  add_matrix(form, "J", stairs.J);
  add_matrix(form, "R", stairs.R);
  return form;
}

template <class T>
ComputedForm form_of_dae(const DaeStaircase<T>& stairs) {
  ComputedForm form{FormKind::dae, stairs, {stairs.dae_blocks.begin(), stairs.dae_blocks.end()}, {}};
  add_transformation(form, "P", stairs.P, stairs.weights);
  add_matrix(form, "E", stairs.E);
  add_matrix(form, "J", stairs.J);
  add_matrix(form, "R", stairs.R);
  const AlmostKronecker<T> kronecker = almost_kronecker(stairs);
  add_matrix(form, "L", kronecker.L);
  add_matrix(form, "Z", kronecker.Z);
  add_matrix(form, "kronecker_E", kronecker.E);
  add_matrix(form, "kronecker_A", kronecker.A);
  if (!stairs.dynamic) return form;
  const DynamicPart<T>& dynamic = *stairs.dynamic;
  add_matrix(form, "dynamic_E", dynamic.E);
  add_matrix(form, "dynamic_J", dynamic.J);
  add_matrix(form, "dynamic_R", dynamic.R);
  add_transformation(form, "dynamic_P", dynamic.stairs.P, dynamic.stairs.weights, "dynamic_weights");
  add_matrix(form, "consistent_basis", dynamic.basis);
  add_matrix(form, "consistent_projection", consistent_projection(dynamic));
  form.finite_eigenvalues = finite_eigenvalues(dynamic);
  return form;
}

}  // namespace

ComputedForm staircase_form(const System& system, Arithmetic arithmetic, const StaircaseOptions& options) {
  const StaircaseOptions decisions = detail::options_for(system, options);
  const Triple x = to_triple(system);
  return detail::with_scalar(arithmetic, {x.E, x.J, x.R}, [&]<class T>(std::type_identity<T>) {
    const Matrix<T> J = x.J.to_dense<T>(arithmetic.bits);
    const Matrix<T> R = x.R.to_dense<T>(arithmetic.bits);
    if (!system.E && x.E.is_identity()) return form_of_ode(staircase(J, R, decisions));
    return form_of_dae(dae_staircase(x.E.to_dense<T>(arithmetic.bits), J, R, decisions));
  });
}

ComputedForm full_rank_form(const System& system, Arithmetic arithmetic, const StaircaseOptions& options) {
  const StaircaseOptions decisions = detail::options_for(system, options);
  const Triple x = to_triple(system);
  return detail::with_scalar(arithmetic, {x.J, x.R}, [&]<class T>(std::type_identity<T>) {
    const auto split =
        full_rank_decomposition(x.J.to_dense<T>(arithmetic.bits), x.R.to_dense<T>(arithmetic.bits), decisions);
    ComputedForm form{FormKind::full_rank,
                      {.n = x.J.rows(), .decisions = split.decisions},
                      {split.rank, x.J.rows() - split.rank},
                      {}};
    add_transformation(form, "P", split.P, split.weights);
    add_matrix(form, "A", split.A);
    return form;
  });
}

ComputedForm pair_form(const ExactMatrix& A, const ExactMatrix& B, Arithmetic arithmetic,
                       const StaircaseOptions& options) {
  detail::require_known_decisions(options);
  return detail::with_scalar(arithmetic, {A, B}, [&]<class T>(std::type_identity<T>) {
    const auto stairs = pair_staircase(A.to_dense<T>(arithmetic.bits), B.to_dense<T>(arithmetic.bits), options);
    ComputedForm form{FormKind::pair, stairs, stairs_then_rest(stairs), {}};
    std::ranges::reverse(form.partition);
    add_transformation(form, "U", stairs.U, stairs.weights);
    add_matrix(form, "A", stairs.A);
    add_matrix(form, "B", stairs.B);
    return form;
  });
}

ComputedPencil pencil_form(const MatrixPencil& pencil, Arithmetic arithmetic, const StaircaseOptions& options) {
  detail::require_known_decisions(options);
  return detail::with_scalar(arithmetic, {pencil.E, pencil.A}, [&]<class T>(std::type_identity<T>) {
    const auto stairs =
        pencil_staircase(pencil.E.to_dense<T>(arithmetic.bits), pencil.A.to_dense<T>(arithmetic.bits), options);
    ComputedPencil form{stairs.structure, stairs.decisions, {}};
    for (const auto& [name, matrix] :
         {std::pair("Q", &stairs.Q), {"Z", &stairs.Z}, {"E", &stairs.E}, {"A", &stairs.A}}) {
      form.matrices.emplace_back(name, *matrix);
    }
    return form;
  });
}

}  // namespace hypocert
