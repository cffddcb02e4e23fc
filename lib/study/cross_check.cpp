#include "hypocert/study/cross_check.hpp"

#include <algorithm>

namespace hypocert {

bool agrees(const ComputedStructure& run, const Verdict& verdict) {
  if (verdict.status != Status::proved) throw InputError("an undecided verdict has nothing to compare with");
  if (run.dae_blocks != verdict.dae_blocks) return false;
  if (!run.regular()) return true;
  // The eigenvector and rank tests count no stairs.
  const bool has_stairs = !run.block_sizes.empty() || run.undamped_dimension == run.dae_blocks[1];
  return run.undamped_dimension == verdict.undamped_dimension &&
         (!has_stairs || run.block_sizes == verdict.block_sizes);
}

bool CrossCheck::all_agree() const { return !methods.empty() && std::ranges::all_of(methods, &MethodResult::agrees); }

CrossCheck cross_check(const System& system, Arithmetic arithmetic, const StaircaseOptions& options,
                       const Budget& budget) {
  const BudgetScope scope(budget);
  CrossCheck result{certify(system, {.exact = true, .budget = budget}), {}};
  if (result.verdict.status != Status::proved) return result;
  try {
    for (const Method method : {Method::staircase, Method::kalman, Method::tm, Method::eigenvector, Method::rank}) {
      ComputedStructure structure = compute_structure(system, {method, arithmetic, options});
      const bool same = agrees(structure, result.verdict);
      result.methods.push_back({method, std::move(structure), same});
    }
  } catch (const Undecided& stop) {
    result.methods.clear();
    result.verdict.reason = stop.what();
  }
  return result;
}

}  // namespace hypocert
