// A family as a proposition.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "report/family_parts.hpp"
#include "report/latex_parts.hpp"

namespace hypocert {
namespace {

/// A Greek name becomes its letter, and trailing digits a subscript: eps1 is \varepsilon_{1}.
std::string latex_symbol(const std::string& name) {
  constexpr std::array greek{"alpha", "beta",  "gamma", "delta", "zeta",   "eta",   "theta", "iota", "kappa", "lambda",
                             "mu",    "nu",    "xi",    "pi",    "rho",    "sigma", "tau",   "phi",  "chi",   "psi",
                             "omega", "Gamma", "Delta", "Theta", "Lambda", "Sigma", "Phi",   "Psi",  "Omega"};
  const std::size_t digits = name.find_last_not_of("0123456789") + 1;
  std::string stem = name.substr(0, digits);
  if (digits < name.size() && stem.size() > 1 && stem.back() == '_') stem.pop_back();
  const std::string subscript = digits < name.size() ? "_{" + name.substr(digits) + "}" : "";
  if (stem == "eps" || stem == "epsilon") return "\\varepsilon" + subscript;
  if (std::ranges::find(greek, stem) != greek.end()) return "\\" + stem + subscript;
  if (stem.size() == 1 && std::string_view("nxqEJRAMDKQ").find(stem) != std::string_view::npos)
    return "\\mathsf{" + stem + "}" + subscript;  // The proposition has another meaning for the plain letter.
  std::string letters;
  for (const char c : stem) {
    const bool plain = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
    letters += plain ? std::string(1, c) : "\\_";
  }
  return (letters.size() == 1 ? letters : "\\mathit{" + letters + "}") + subscript;
}

std::string latex_polynomial(const std::vector<Integer>& coefficients, const std::string& variable) {
  const auto power = [&](std::size_t k) { return k == 1 ? variable : fmt::format("{}^{{{}}}", variable, k); };
  return detail::polynomial_text(coefficients, " ", power);
}

std::string latex_fraction(const Rational& x) {
  if (denominator(x) == 1) return x.str();
  return fmt::format("{}\\frac{{{}}}{{{}}}", x < 0 ? "-" : "", Integer(abs(numerator(x))).str(), denominator(x).str());
}

/// Writes rational values as they are. Each irrational one gets a name, which `definitions` explains.
class LatexValues {
 public:
  explicit LatexValues(const std::string& parameter) : symbol(latex_symbol(parameter)) {}

  std::string operator()(const AlgebraicNumber& x) {
    if (x.polynomial.size() == 2) return latex_fraction(x.lower);
    const auto same = [&](const AlgebraicNumber& y) { return detail::is_same_number(x, y); };
    const auto place = std::ranges::find_if(roots_, same) - roots_.begin();
    if (place == std::ssize(roots_)) roots_.push_back(x);
    return name_of(place);
  }

  std::string definitions() const {
    constexpr std::size_t longest = 300;
    std::string text;
    for (Index k = 0; k < std::ssize(roots_); ++k) {
      const AlgebraicNumber& root = roots_[k];
      const std::string polynomial = latex_polynomial(root.polynomial, symbol);
      text += fmt::format("{} ${} \\approx {}$ is {}", k == 0 ? "Here" : ";\n", name_of(k),
                          detail::latex_number(BigFloat(root.lower, 64), 15),
                          polynomial.size() <= longest
                              ? "a root of $" + polynomial + "$"
                              : fmt::format("algebraic of degree ${}$", root.polynomial.size() - 1));
    }
    return text.empty() ? text : text + ".\n";
  }

  const std::string symbol;

 private:
  std::string name_of(Index k) const { return fmt::format("{}^{{({})}}", symbol, k + 1); }

  std::vector<AlgebraicNumber> roots_;
};

/// The sentences on the values for which nothing is claimed.
std::string latex_domain(const FamilyStudy& study, const Family& family, LatexValues& values) {
  std::vector<std::string> singular;
  singular.reserve(study.singular_multiplier.size());
  for (const AlgebraicNumber& x : study.singular_multiplier) singular.push_back(values(x));
  std::string text;
  if (!singular.empty()) {
    text = fmt::format("The values ${} \\in \\{{{}\\}}$, at which ${}$ is singular, are excluded.\n", values.symbol,
                       fmt::join(singular, ", "), family.coefficients.at(0).Q ? "Q" : "K");
  }
  std::vector<std::string> intervals;
  for (const auto& [from, to] : study.not_semi_dissipative) {
    const std::string lower = from ? values(*from) + " < " : "";
    intervals.push_back("$" + lower + values.symbol + (to ? " < " + values(*to) : "") + "$");
  }
  if (intervals.empty()) return text + fmt::format("The system is semi-dissipative for every ${}$.\n", values.symbol);
  return text + fmt::format("The system is semi-dissipative unless {}.\n", fmt::join(intervals, " or "));
}

}  // namespace

std::string to_latex(const FamilyStudy& result, const Family& family) {
  if (result.status != Status::proved) throw InputError("an undecided family has no proposition");
  const FamilyStudy study = detail::with_isolated_values_listed(result);
  LatexValues values(family.parameter);
  std::string text =
      fmt::format("\\begin{{proposition}}\nConsider the system {}, which depends on the real parameter ${}$.\n",
                  detail::latex_system(family.coefficients.at(0), study.n), values.symbol);
  text += latex_domain(study, family, values);
  std::vector<std::string> cases;
  for (const auto& [value, structure, semi_dissipative] : study.exceptions) {
    if (semi_dissipative)
      cases.push_back(
          fmt::format("For ${} = {}$ it {}.\n", values.symbol, values(value), detail::latex_structure(structure)));
  }
  if (study.generic) {
    cases.push_back(fmt::format("For every {}${}$ {}it {}.\n", cases.empty() ? "" : "other ", values.symbol,
                                study.not_semi_dissipative.empty() ? "" : "at which it is semi-dissipative, ",
                                detail::latex_structure(*study.generic)));
  }
  text += cases.size() > 1 ? fmt::format("\\begin{{itemize}}\n\\item {}\\end{{itemize}}\n", fmt::join(cases, "\\item "))
                           : fmt::format("{}", fmt::join(cases, ""));
  return text + values.definitions() + "\\end{proposition}\n";
}

}  // namespace hypocert
