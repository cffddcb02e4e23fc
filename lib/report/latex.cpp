#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "report/latex_parts.hpp"

namespace hypocert {
namespace {

std::string latex_sizes(const std::vector<Index>& sizes) {
  std::vector<std::string> runs;
  for (auto first = sizes.begin(); first != sizes.end();) {
    const auto last = std::find_if(first, sizes.end(), [&](Index size) { return size != *first; });
    runs.push_back(last - first > 4 ? fmt::format("\\underbrace{{{0}, \\dots, {0}}}_{{{1}}}", *first, last - first)
                                    : fmt::format("{}", fmt::join(first, last, ", ")));
    first = last;
  }
  return fmt::format("$({})$", fmt::join(runs, ", "));
}

std::string equation(const System& system, bool discrete) {
  if (discrete) return system.E ? "E x_{k+1} = A x_k" : "x_{k+1} = A x_k";
  const std::string left = system.E ? "E \\dot x" : "\\dot x";
  if (system.M) return "M \\ddot q + D \\dot q + K q = 0";
  return left + (system.A ? " = A x" : system.Q ? " = (J - R) Q x" : " = (J - R) x");
}

std::string findings(const Verdict& verdict) {
  std::string text =
      detail::latex_structure({*verdict.dae_blocks, verdict.dae_index, verdict.hc_index, verdict.block_sizes},
                              verdict.time == TimeDomain::discrete) +
      ".\n";
  if (!verdict.hc_index) return text;
  if (verdict.hc_index->is_finite()) return verdict.kernel_dimension ? text : text + "It is asymptotically stable.\n";
  return text + fmt::format("Its undamped subspace has dimension ${}$.\n", *verdict.undamped_dimension);
}

}  // namespace

std::string detail::latex_number(const BigFloat& x, int digits) {
  std::string text = x.to_string(digits);
  const std::size_t e = text.find('e');
  return e == std::string::npos ? text
                                : fmt::format("{} \\cdot 10^{{{}}}", text.substr(0, e), std::stol(text.substr(e + 1)));
}

std::string detail::latex_system(const System& system, Index n, bool discrete) {
  return fmt::format("${}$ with $n = {}$ states", equation(system, discrete), n);
}

std::string detail::latex_structure(const FamilyStructure& structure, bool discrete) {
  const std::string blocks = fmt::format("$(n_1, \\dots, n_5) = ({})$", fmt::join(structure.dae_blocks, ", "));
  if (!structure.hc_index) return "has a singular pencil, with staircase blocks " + blocks;
  std::string text;
  if (structure.dae_index > 0) {
    text = fmt::format("is regular of DAE index ${}$, with staircase blocks {},\nand ", *structure.dae_index, blocks);
  }
  const char* index = discrete ? "hypocontractivity index $m_{dHC}" : "hypocoercivity index $m_{HC}";
  text +=
      fmt::format("has {} = {}$", index, structure.hc_index->is_finite() ? structure.hc_index->to_string() : "\\infty");
  return structure.block_sizes.empty() ? text : text + ", with block sizes " + latex_sizes(structure.block_sizes);
}

std::string to_latex(const Verdict& verdict, const System& system) {
  if (verdict.status != Status::proved) throw InputError("an undecided verdict has no proposition");
  const bool nearby = verdict.basis == Basis::nearby;
  const bool discrete = verdict.time == TimeDomain::discrete;
  const std::string subject = detail::latex_system(system, verdict.n, discrete);
  std::string text = "\\begin{proposition}\n";
  if (nearby) {
    text += fmt::format(
        "Within relative distance ${}$, in the spectral norm, of the system {}\nlies a semi-dissipative system that ",
        detail::latex_number(*verdict.backward_error), subject);
  } else {
    text += fmt::format("The system {} is {}. ", subject, discrete ? "semi-contractive" : "semi-dissipative");
    text += verdict.kernel_dimension
                ? fmt::format("Modulo its equilibria, of dimension ${}$, it\n", *verdict.kernel_dimension)
                : "It\n";
  }
  text += findings(verdict);
  if (verdict.robust_radius) {
    text += fmt::format("No semi-dissipative system{} closer to the data than ${}$ has a larger index.\n",
                        verdict.dae_index > 0 ? " with these staircase blocks that is" : "",
                        detail::latex_number(*verdict.robust_radius));
  }
  if (nearby && (system.Q || system.M)) {
    text += fmt::format(
        "Distances are measured on the equivalent triple $(E, J, R)$, and the nearby system need not have a ${}$.\n",
        system.Q ? "Q" : "K");
  }
  return text + "\\end{proposition}\n";
}

}  // namespace hypocert
