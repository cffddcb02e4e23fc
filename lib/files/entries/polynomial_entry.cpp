#include "files/entries/polynomial_entry.hpp"

#include "files/entries/entry_grammar.hpp"
#include "files/entries/polynomial_algebra.hpp"

namespace hypocert::detail {

std::vector<Exact> parse_polynomial(std::string_view text, std::string_view parameter) {
  return EntryGrammar<PolynomialAlgebra>::parse(text, PolynomialAlgebra(parameter));
}

ExactMatrix value_at(const std::vector<ExactMatrix>& terms, const Exact& value) {
  ExactMatrix sum = terms.back();
  for (auto next = terms.rbegin() + 1; next != terms.rend(); ++next) sum = scaled(sum, value) + *next;
  return sum;
}

void reject_family(std::string_view matrix, std::string_view parameter) {
  throw InputError(fmt::format(
      "{} depends on the parameter {}: give --value, or use hypocert study family or study sweep", matrix, parameter));
}

}  // namespace hypocert::detail
