#include "hypocert/report/latex.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace hypocert {
namespace {

std::string latex_number(const BigFloat& bound) {
  std::string text = bound.to_string(17);
  const std::size_t e = text.find('e');
  return e == std::string::npos ? text
                                : fmt::format("{} \\cdot 10^{{{}}}", text.substr(0, e), std::stol(text.substr(e + 1)));
}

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
  const std::string blocks = fmt::format("$(n_1, \\dots, n_5) = ({})$", fmt::join(*verdict.dae_blocks, ", "));
  if (!verdict.hc_index) return "has a singular pencil, with staircase blocks " + blocks + ".\n";
  std::string text;
  if (verdict.dae_index > 0) {
    text = fmt::format("is regular of DAE index ${}$, with staircase blocks {},\nand ", *verdict.dae_index, blocks);
  }
  const bool finite = verdict.hc_index->is_finite();
  const char* index =
      verdict.time == TimeDomain::discrete ? "hypocontractivity index $m_{dHC}" : "hypocoercivity index $m_{HC}";
  text += fmt::format("has {} = {}$", index, finite ? verdict.hc_index->to_string() : "\\infty");
  if (!verdict.block_sizes.empty()) text += ", with block sizes " + latex_sizes(verdict.block_sizes);
  if (finite && verdict.kernel_dimension) return text + ".\n";
  if (finite) return text + ".\nIt is asymptotically stable.\n";
  return text + fmt::format(".\nIts undamped subspace has dimension ${}$.\n", *verdict.undamped_dimension);
}

}  // namespace

std::string to_latex(const Verdict& verdict, const System& system) {
  if (verdict.status != Status::proved) throw InputError("an undecided verdict has no proposition");
  const bool nearby = verdict.basis == Basis::nearby;
  const bool discrete = verdict.time == TimeDomain::discrete;
  const std::string subject = fmt::format("${}$ with $n = {}$ states", equation(system, discrete), verdict.n);
  std::string text = "\\begin{proposition}\n";
  if (nearby) {
    text += fmt::format(
        "Within relative distance ${}$, in the spectral norm, of the system {}\nlies a semi-dissipative system that ",
        latex_number(*verdict.backward_error), subject);
  } else {
    text += fmt::format("The system {} is {}. ", subject, discrete ? "semi-contractive" : "semi-dissipative");
    text += verdict.kernel_dimension
                ? fmt::format("Modulo its equilibria, of dimension ${}$, it\n", *verdict.kernel_dimension)
                : "It\n";
  }
  text += findings(verdict);
  if (verdict.robust_radius) {
    text += fmt::format("No semi-dissipative system closer than ${}$ has a larger index.\n",
                        latex_number(*verdict.robust_radius));
  }
  return text + "\\end{proposition}\n";
}

}  // namespace hypocert
