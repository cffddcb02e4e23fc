#include "hypocert/report/family_json.hpp"

#include "files/json/json_value.hpp"

namespace hypocert {
namespace {

using detail::json_line;
using detail::RawJson;

std::vector<RawJson> polynomial_json(const AlgebraicNumber& x) {
  std::vector<RawJson> coefficients;
  coefficients.reserve(x.polynomial.size());
  for (const Integer& coefficient : x.polynomial) coefficients.push_back({coefficient.str()});
  return coefficients;
}

std::array<std::string, 2> isolating_json(const AlgebraicNumber& x) { return {x.lower.str(), x.upper.str()}; }

RawJson algebraic_json(const std::optional<AlgebraicNumber>& x) {
  if (!x) return {"null"};
  return json_line(
      {{"value", to_double(x->lower)}, {"polynomial", polynomial_json(*x)}, {"interval", isolating_json(*x)}});
}

RawJson exception_json(const ExceptionalValue& exception) {
  const FamilyStructure& structure = exception.structure;
  return json_line({{"value", to_double(exception.value.lower)},
                    {"polynomial", polynomial_json(exception.value)},
                    {"interval", isolating_json(exception.value)},
                    {"hc_index", structure.hc_index},
                    {"block_sizes", structure.block_sizes},
                    {"dae_index", structure.dae_index},
                    {"dae_blocks", structure.dae_blocks},
                    {"semi_dissipative", exception.semi_dissipative}});
}

}  // namespace

std::string to_json(const FamilyStudy& study) {
  if (study.status != Status::proved)
    return detail::json_report("undecided", {{"reason", study.reason}, {"n", study.n}}).str();
  std::vector<RawJson> exceptions;
  std::vector<RawJson> intervals;
  std::vector<RawJson> drops;
  std::vector<RawJson> singular;
  const FamilyStructure generic = study.generic.value_or(FamilyStructure{});
  const auto if_generic = [&](const auto& value) { return study.generic ? std::optional(value) : std::nullopt; };
  std::ranges::transform(study.singular_multiplier, std::back_inserter(singular), algebraic_json);
  std::ranges::transform(study.exceptions, std::back_inserter(exceptions), exception_json);
  std::ranges::transform(study.rank_R_drops, std::back_inserter(drops), algebraic_json);
  std::ranges::transform(study.not_semi_dissipative, std::back_inserter(intervals), [](const OpenInterval& interval) {
    return json_line({{"from", algebraic_json(interval.from)}, {"to", algebraic_json(interval.to)}});
  });
  return detail::json_report("proved", {{"reason", study.reason},
                                        {"n", study.n},
                                        {"generic_hc_index", generic.hc_index},
                                        {"generic_block_sizes", if_generic(generic.block_sizes)},
                                        {"generic_dae_index", generic.dae_index},
                                        {"generic_dae_blocks", if_generic(generic.dae_blocks)},
                                        {"exceptions", json_lines(exceptions)},
                                        {"not_semi_dissipative", json_lines(intervals)},
                                        {"singular_multiplier", json_lines(singular)},
                                        {"generic_rank_R", study.rank_R},
                                        {"rank_R_constant", drops.empty()},
                                        {"rank_R_drops", json_lines(drops)}})
      .str();
}

}  // namespace hypocert
