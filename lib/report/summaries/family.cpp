// The text for a family.

#include "report/family_parts.hpp"
#include "report/summaries/summary.hpp"

namespace hypocert {
namespace {

using detail::list_text;
using detail::Summary;

/// "7/2", or "1.4142135623731 (a root of x^2 - 2)".
std::string algebraic_text(const AlgebraicNumber& x) {
  constexpr std::size_t max_length = 60;
  if (x.polynomial.size() == 2) return describe(Surd(x.lower));
  std::string polynomial =
      detail::polynomial_text(x.polynomial, "", [](std::size_t k) { return k == 1 ? "x" : fmt::format("x^{}", k); });
  if (polynomial.size() > max_length) polynomial = fmt::format("a polynomial of degree {}", x.polynomial.size() - 1);
  return fmt::format("{} (a root of {})", BigFloat(x.lower, 64).to_string(15), polynomial);
}

std::string family_structure_text(const FamilyStructure& structure) {
  if (!structure.hc_index) return "a singular pencil";
  const std::string dae = structure.dae_index > 0 ? fmt::format(", DAE index {}", *structure.dae_index) : "";
  return fmt::format("HC-index {}{}, block sizes {}", structure.hc_index->to_string(), dae,
                     list_text(structure.block_sizes));
}

void add_family(Summary& summary, const FamilyStudy& study, const std::string& name) {
  if (study.generic) {
    summary.line("For every {}{}{}: {}; proved.", name,
                 study.not_semi_dissipative.empty() ? "" : " at which it is semi-dissipative",
                 study.exceptions.empty() && study.singular_multiplier.empty() ? "" : ", except as listed",
                 family_structure_text(*study.generic));
  } else {
    summary.line("Semi-dissipative only at the values below; proved.");
  }
  for (const ExceptionalValue& exception : study.exceptions) {
    summary.line("  {} = {}: {}{}", name, algebraic_text(exception.value), family_structure_text(exception.structure),
                 exception.semi_dissipative ? "" : " (not semi-dissipative)");
  }
  for (const AlgebraicNumber& value : study.singular_multiplier) {
    summary.line("  {} = {}: Q or K is singular, so the form does not apply", name, algebraic_text(value));
  }
  summary.fact("why", study.reason);
  if (study.not_semi_dissipative.empty() && study.singular_multiplier.empty())
    summary.fact("semi-dissipative", "for every " + name);
  for (const auto& [from, to] : study.not_semi_dissipative) {
    summary.fact("not semi-dissipative",
                 (from ? algebraic_text(*from) + " < " : "") + name + (to ? " < " + algebraic_text(*to) : ""));
  }
  std::vector<std::string> drops;
  std::ranges::transform(study.rank_R_drops, std::back_inserter(drops), algebraic_text);
  summary.fact("rank R", drops.empty() ? fmt::format("{}, constant", study.rank_R)
                                       : fmt::format("{}, but lower at {}", study.rank_R, fmt::join(drops, "; ")));
}

}  // namespace

std::string to_text(const FamilyStudy& study, const std::string& parameter, const Advice& advice) {
  Summary summary;
  if (study.status == Status::proved) {
    add_family(summary, detail::with_isolated_values_listed(study), parameter);
  } else {
    summary.line("Undecided.");
    summary.undecided(study.reason, {}, advice);
  }
  return std::move(summary).text();
}

}  // namespace hypocert
