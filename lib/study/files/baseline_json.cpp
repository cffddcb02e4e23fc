#include "hypocert/files/write_atomically.hpp"
#include "hypocert/study/check_files.hpp"
#include "study/files/claim_json.hpp"

namespace hypocert {
namespace {

std::optional<Outcome> recorded_outcome(const std::string& text) {
  for (const Outcome outcome : {Outcome::agrees, Outcome::nearby, Outcome::differs, Outcome::undecided}) {
    if (text == to_string(outcome)) return outcome;
  }
  if (text != "error") throw InputError("expected agrees, nearby, differs, undecided or error");
  return std::nullopt;
}

BaselineEntry recorded_entry(const detail::JsonField& object) {
  object.allow_only({"name", "outcome", "proved", "claimed", "misses_structure"});
  BaselineEntry entry{object.at("outcome").parse(recorded_outcome)};
  if (const auto proved = object.find("proved")) {
    proved->allow_only(detail::claim_keys());
    entry.proved = detail::claim_from_json(*proved);
  }
  if (const auto keys = object.find("claimed")) {
    for (const auto& key : keys->elements()) entry.claimed.push_back(key.string());
  }
  if (const auto misses = object.find("misses_structure")) entry.misses_structure = misses->boolean();
  return entry;
}

}  // namespace

Baseline read_baseline(const std::filesystem::path& path) {
  return detail::read_versioned_json(path, baseline_format_version, [](const detail::JsonField& root) {
    root.allow_only({"format_version", "baseline"});
    Baseline baseline;
    for (const auto& object : root.at("baseline").elements()) {
      const auto name = object.at("name");
      if (!baseline.emplace(name.string(), recorded_entry(object)).second) name.reject("this name appears twice");
    }
    return baseline;
  });
}

void write_baseline(const std::filesystem::path& path, const Baseline& baseline) {
  using namespace detail;
  std::vector<RawJson> lines;
  for (const auto& [name, entry] : baseline) {
    lines.push_back(json_line({{"name", name},
                               {"outcome", entry.outcome ? to_string(*entry.outcome) : "error"},
                               {"proved", entry.proved ? claim_json(*entry.proved) : RawJson{"null"}},
                               {"claimed", entry.claimed},
                               {"misses_structure", entry.misses_structure}}));
  }
  JsonObject object;
  add_members(object, {{"format_version", baseline_format_version}, {"baseline", json_lines(lines)}});
  write_atomically(path, object.str());
}

}  // namespace hypocert
