#include "hypocert/report/distance_json.hpp"

#include "report/rounding_parts.hpp"

namespace hypocert {

std::string to_json(const Distances& distances) {
  using namespace detail;
  std::vector<RawJson> brackets;
  brackets.reserve(distances.brackets.size());
  for (const DistanceBracket& bracket : distances.brackets) {
    brackets.push_back(json_line({{"to", to_string(bracket.to)},
                                  {"lower", json_bound(bracket.lower)},
                                  {"upper", json_bound(bracket.upper)},
                                  {"note", bracket.note}}));
  }
  const Verdict& reference = distances.reference;
  return json_report(distances.status == Status::proved ? "proved" : "undecided",
                     {{"reason", distances.reason},
                      {"basis", basis_name(reference.basis)},
                      {"n", reference.n},
                      {"hc_index", reference.hc_index},
                      {"dae_index", reference.dae_index},
                      {"norm", to_string(distances.norm)},
                      {"distances", json_lines(brackets)}})
      .str();
}

std::string to_json(const PairDistance& distance) {
  using namespace detail;
  const RawJson bracket = json_line({{"to", distance.dual ? "unobservable" : "uncontrollable"},
                                     {"lower", json_bound(distance.lower)},
                                     {"upper", json_bound(distance.upper)},
                                     {"note", distance.note}});
  return json_report(distance.status == Status::proved ? "proved" : "undecided", {{"reason", distance.reason},
                                                                                  {"basis", "exact"},
                                                                                  {"n", distance.n},
                                                                                  {"norm", "spectral"},
                                                                                  {"distances", json_lines({bracket})}})
      .str();
}

}  // namespace hypocert
