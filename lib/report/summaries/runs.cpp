// The texts for floating-point runs.

#include "report/plant_parts.hpp"

namespace hypocert {
namespace {

using detail::list_text;
using detail::number_text;
using detail::Summary;

/// One line for each block row: its size, and for each block * if it has a nonzero entry.
void add_pattern(Summary& summary, const std::string& name, const ExactMatrix& matrix,
                 const std::vector<Index>& partition) {
  constexpr std::size_t max_blocks = 24;
  std::vector<std::size_t> block_of;
  for (std::size_t k = 0; k < partition.size(); ++k) block_of.insert(block_of.end(), partition[k], k);
  const std::size_t shown = std::min(partition.size(), max_blocks);
  std::vector<std::string> rows(shown, std::string(name == "B" ? 1 : shown, '.'));
  for (Index i = 0; i < matrix.rows() && block_of[i] < shown; ++i) {
    for (const auto k : matrix.row(i)) {
      const std::size_t col = name == "B" ? 0 : block_of[matrix.column(k)];
      if (col < shown) rows[block_of[i]][col] = '*';
    }
  }
  summary.line("\n{} by blocks{}", name, shown < partition.size() ? fmt::format(", the first {}", shown) : "");
  for (std::size_t k = 0; k < shown; ++k) summary.line("  {:>5} | {}", partition[k], fmt::join(rows[k], " "));
}

void add_decisions(Summary& summary, const std::vector<RankDecision>& decisions) {
  constexpr auto layout = "  {:<18} {:>11} {:>5} {:>10} {:>14} {:>16}";
  summary.line("\nRank decisions");
  summary.line(layout, "block", "size", "rank", "tolerance", "smallest kept", "largest dropped");
  for (const RankDecision& decision : decisions) {
    summary.line(layout, decision.block, fmt::format("{} x {}", decision.rows, decision.cols), decision.rank,
                 number_text(decision.tolerance), number_text(decision.smallest_kept()),
                 number_text(decision.largest_dropped()));
  }
}

void add_computed_answer(Summary& summary, const std::string& answer, Arithmetic arithmetic) {
  const bool exact = arithmetic.kind == Arithmetic::Kind::rational;
  summary.line("{}, computed in {}{}.", answer, arithmetic.to_string(), exact ? " arithmetic" : " and not proved");
}

std::string computed_answer(const ComputedStructure& run) {
  if (!run.regular()) return "Singular pencil";
  return "HC-index " + (run.hc_index ? run.hc_index->to_string() : "finite");
}

}  // namespace

std::string to_text(const ComputedForm& form, Arithmetic arithmetic) {
  Summary summary;
  const ComputedStructure& run = form.structure;
  std::string answer = computed_answer(run);
  if (form.kind == FormKind::full_rank) answer = fmt::format("J - R has rank {} of {}", form.partition[0], run.n);
  if (form.kind == FormKind::pair)
    answer = fmt::format("{} of {} states controllable", run.n - run.undamped_dimension, run.n);
  add_computed_answer(summary, answer, arithmetic);
  if (form.kind == FormKind::dae)
    summary.fact("DAE blocks n1 to n5", fmt::format("{}", fmt::join(run.dae_blocks, ", ")));
  if (form.kind == FormKind::dae && run.regular()) summary.fact("DAE index", std::to_string(*run.dae_index()));
  if (run.hc_index) summary.fact("block sizes", list_text(run.block_sizes));
  if (form.finite_eigenvalues && !form.finite_eigenvalues->empty()) {
    const Complex<BigFloat>& slowest = form.finite_eigenvalues->front();
    summary.fact("rightmost eigenvalue",
                 number_text(slowest.real()) + (slowest.imag() < 0 ? "" : "+") + number_text(slowest.imag()) + "i");
  }
  for (const auto& [name, matrix] : form.matrices) {
    const bool of_the_form = name == "J" || name == "R" || name == "A" || name == "B";
    if (of_the_form || (name == "E" && form.kind == FormKind::dae)) add_pattern(summary, name, matrix, form.partition);
  }
  add_decisions(summary, run.decisions);
  return std::move(summary).text();
}

std::string to_text(const ComputedPencil& form, Arithmetic arithmetic) {
  Summary summary;
  add_computed_answer(summary, detail::pencil_answer(form.structure, false), arithmetic);
  add_structure_text(summary, form.structure, false);
  add_decisions(summary, form.decisions);
  return std::move(summary).text();
}

std::string to_text(const CrossCheck& check, Arithmetic arithmetic, const Advice& advice) {
  Summary summary;
  if (check.methods.empty()) {
    summary.line("Undecided: {}.", check.verdict.reason);
    summary.advise(check.verdict.reason, advice);
  } else {
    summary.line("{} with the proof in {}.", check.all_agree() ? "Every method agrees" : "Not every method agrees",
                 arithmetic.to_string());
  }
  for (const auto& [method, run, same] : check.methods) {
    summary.fact(to_string(method), computed_answer(run) + (same ? ", agrees" : ", differs"));
  }
  return std::move(summary).text();
}

}  // namespace hypocert
