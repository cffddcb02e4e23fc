// The HC-index exceeds m exactly if there are orthonormal x_0, ..., x_m in ker R with each J x_k, k < m, in the span
// of x_0, ..., x_(k+1). A staircase whose tolerance is just high enough to lengthen it suggests such a chain.

#include "proof/distance/turned.hpp"

namespace hypocert::detail {
namespace {

/// The Krylov vectors of the last coordinate of a staircase form, in the original coordinates.
template <class T>
Matrix<T> last_chain(const Staircase<T>& form, Index length) {
  Matrix<T> chain = part(identity<T>(form.n), 0, form.n - 1, form.n, 1);
  while (chain.cols() < length) {
    Matrix<T> next = product(form.J, Operand(chain, 0, chain.cols() - 1, form.n, 1));
    for (int pass = 0; pass < 2; ++pass) multiply_add(next, 0, 0, -1, chain, product(H(chain), next));
    chain = side_by_side(chain, divided(next, frobenius_norm(next)));
  }
  return product(H(form.P), chain);
}

/// The singular values kept by a run that are smallest in their block, ascending.
std::vector<BigFloat> weakest_links(const ComputedStructure& run) {
  std::vector<BigFloat> links;
  for (const RankDecision& decision : run.decisions) {
    if (decision.smallest_kept()) links.push_back(*decision.smallest_kept());
  }
  std::ranges::sort(links, std::less<>());
  return links;
}

template <class T>
Findings chain_findings(const Given& given, const UnitTriple& unit, Index index) {
  constexpr int max_tries = 40;
  const FloatTriple<T> data(given, unit);
  StaircaseOptions options{.common_norm = given.as_A, .check_structure = false};
  for (int attempt = 0; attempt < max_tries; ++attempt) {
    const Staircase<T> form = staircase(data.J, data.R, options);
    if (!form.hc_index->is_finite()) break;
    if (form.hc_index > index) {
      Turned<T> x(data, last_chain(form, index + 1));
      x.undamp(index + 1);
      for (Index k = 0; k < index; ++k) Turned<T>::clear(x.J, k, k + 2);
      return {0, {x.finish()}};
    }
    options.tolerance = weakest_links(form).front() * 1.001;
  }
  return {};
}

}  // namespace

Findings find_longer_chain(const Given& given, const UnitTriple& unit, Index index) {
  return at_precision(unit.bits, given.is_real(),
                      [&]<class T>(std::type_identity<T>) { return chain_findings<T>(given, unit, index); });
}

}  // namespace hypocert::detail
