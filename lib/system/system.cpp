#include "hypocert/system/system.hpp"

#include <fmt/format.h>

#include <array>

#include <vector>

namespace hypocert {
namespace {

struct Named {
  const char* name;
  const std::optional<ExactMatrix>& matrix;
};

void require_present(const std::vector<Named>& needed, const char* form) {
  for (const auto& [name, matrix] : needed) {
    if (!matrix) throw InputError(fmt::format("matrix {} is missing: the form {} needs it", name, form));
  }
}

void require_one_size(const std::vector<Named>& matrices) {
  const char* first = nullptr;
  Index n = 0;
  for (const auto& [name, matrix] : matrices) {
    if (!matrix) continue;
    if (matrix->rows() != matrix->cols()) {
      throw InputError(fmt::format("{} has size {} x {}, but must be square", name, matrix->rows(), matrix->cols()));
    }
    if (first == nullptr) {
      first = name;
      n = matrix->rows();
    } else if (matrix->rows() != n) {
      throw InputError(
          fmt::format("{0} has size {1} x {1}, but {2} has size {3} x {3}", name, matrix->rows(), first, n));
    }
  }
}

/// Calls visit(row, position) for each nonzero, with the rows of each column in order. A dense matrix is taken in
/// tiles, so that the mirror images of the entries stay in the cache.
template <class Visit>
void for_each_by_tiles(const ExactMatrix& matrix, const Visit& visit) {
  constexpr Index height = 32;
  const Index n = matrix.rows();
  const Index width = 16 * static_cast<Index>(matrix.nonzeros()) > n * n ? 64 : n;
  std::array<std::size_t, height> next{};
  for (Index top = 0; top < n; top += height) {
    for (Index left = 0; left < n; left += width) {
      for (Index i = top; i < std::min(top + height, n); ++i) {
        std::size_t& k = next[i - top];
        if (left == 0) k = matrix.row(i).first;
        for (; k < matrix.row(i).last && matrix.column(k) < left + width; ++k) visit(i, k);
      }
    }
  }
}

/// Throws unless entry (j, i) is `sign` times the conjugate of entry (i, j).
void require_symmetry(const ExactMatrix& matrix, const std::string& name, int sign, const char* property) {
  const auto mirrors = [&](std::size_t k, std::size_t l) {
    if (!(matrix.real(k) == (sign > 0 ? matrix.real(l) : -matrix.real(l)))) return false;
    return matrix.is_real() || matrix.imag(k) == (sign > 0 ? -matrix.imag(l) : matrix.imag(l));
  };
  const auto reject = [&](Index i, Index j) {
    const std::string first =
        fmt::format("{} is not {}: {} = {}", name, property, entry_name(name, i, j), describe(matrix(i, j)));
    if (i == j) throw StructureError(first + (sign > 0 ? " must be real" : " must have real part 0"));
    const Exact gap = matrix(i, j) - Exact(sign) * conj(matrix(j, i));
    throw StructureError(fmt::format("{} and {} = {} miss that by {}", first, entry_name(name, j, i),
                                     describe(matrix(j, i)), describe(gap)));
  };
  if (matrix.rows() != matrix.cols()) throw InputError(name + " must be square");
  // seen[j] counts the entries of row j whose mirror images have been met; in a symmetric pattern they come in order.
  std::vector<std::size_t> seen(matrix.rows());
  for_each_by_tiles(matrix, [&](Index i, std::size_t k) {
    const Index j = matrix.column(k);
    const auto mirror_row = matrix.row(j);
    if (seen[j] == mirror_row.size()) reject(i, j);
    const std::size_t l = mirror_row.first + seen[j]++;
    if (matrix.column(l) < i) reject(j, matrix.column(l));
    if (matrix.column(l) > i || (j >= i && !mirrors(k, l))) reject(i, j);
  });
}

}  // namespace

Form form_of(const System& system) {
  const auto& [E, J, R, Q, A, M, D, K] = system;
  const bool first_order = J || R || Q;
  const bool second_order = M || D || K;
  if (!first_order && !second_order && !A) {
    throw InputError("the matrices are missing: give J and R, or A, or M, D and K");
  }
  if ((first_order && second_order) || (A && (first_order || second_order)) || (E && second_order)) {
    throw InputError("the system mixes forms: give (E, J, R, Q), (E, A) or (M, D, K), where E and Q are optional");
  }
  if (first_order) require_present({{"J", J}, {"R", R}}, "(J, R)");
  if (second_order) require_present({{"M", M}, {"D", D}, {"K", K}}, "(M, D, K)");
  require_one_size({{"J", J}, {"R", R}, {"A", A}, {"E", E}, {"Q", Q}, {"M", M}, {"D", D}, {"K", K}});
  if (first_order) return Q ? Form::jrq : Form::jr;
  return second_order ? Form::mdk : Form::a;
}

Index state_dimension(const System& system) {
  const Form form = form_of(system);
  if (form == Form::mdk) return 2 * system.M->rows();
  return (form == Form::a ? system.A : system.J)->rows();
}

Triple to_triple(const System& system) {
  const Form form = form_of(system);
  if (form == Form::mdk) {
    const ExactMatrix& K = *system.K;
    const ExactMatrix zero(K.rows(), K.rows());
    return {assemble({{*system.M, zero}, {zero, K}}), assemble({{zero, -K}, {K, zero}}),
            assemble({{*system.D, zero}, {zero, zero}})};
  }
  const ExactMatrix E = system.E ? *system.E : ExactMatrix::identity(state_dimension(system));
  if (form == Form::a) {
    const ExactMatrix adjoint = system.A->adjoint();
    return {E, scaled(*system.A - adjoint, 0.5), scaled(*system.A + adjoint, -0.5)};
  }
  if (form == Form::jr) return {E, *system.J, *system.R};
  const ExactMatrix adjoint = system.Q->adjoint();
  return {adjoint * E, adjoint * *system.J * *system.Q, adjoint * *system.R * *system.Q};
}

void require_skew_hermitian(const ExactMatrix& matrix, const std::string& name) {
  require_symmetry(matrix, name, -1, "skew-Hermitian");
}

void require_hermitian(const ExactMatrix& matrix, const std::string& name) {
  require_symmetry(matrix, name, 1, "Hermitian (symmetric, if real)");
}

}  // namespace hypocert
