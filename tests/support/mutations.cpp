#include "support/mutations.hpp"

namespace hypocert::test {
namespace {

using nlohmann::json;

std::vector<json> changes_of(const json& value) {
  if (value.is_boolean()) return {!value.get<bool>()};
  if (value.is_number()) return {value.get<long>() + 1, value.get<long>() - 1};
  if (value.is_string()) return {"0", "1e9", value.get<std::string>() + "+1/3"};
  std::vector<json> changes;
  for (std::size_t k = 0; k < value.size(); ++k) {
    json& shorter = changes.emplace_back(value);
    shorter.erase(std::next(shorter.begin(), static_cast<long>(k)));
  }
  return changes;
}

void mutate(const json& certificate, json& place, const std::function<bool(const json&)>& accepts, Tally& tally) {
  const json original = place;
  for (const json& change : changes_of(original)) {
    place = change;
    ++(accepts(certificate) ? tally.accepted : tally.refused);
  }
  place = original;
  if (!place.is_structured()) return;
  for (json& child : place) mutate(certificate, child, accepts, tally);
}

}  // namespace

Tally for_each_mutant(const json& certificate, const std::function<bool(const json&)>& accepts) {
  json mutant = certificate;
  Tally tally;
  for (const char* part : {"claim", "evidence"}) mutate(mutant, mutant[part], accepts, tally);
  return tally;
}

}  // namespace hypocert::test
