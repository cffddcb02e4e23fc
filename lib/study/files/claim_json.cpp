#include "study/files/claim_json.hpp"

#include <algorithm>

#include "files/formats/text_scan.hpp"
#include "hypocert/files/entry.hpp"
#include "hypocert/study/check_files.hpp"
#include "study/plant_claims.hpp"

namespace hypocert {
namespace {

using detail::JsonField;

/// The numbers of a vector as array languages write one: a list, a lone number, or a matrix of one row or one column.
std::vector<JsonField> vector_entries(const JsonField& field) {
  if (!field.is_list()) return {field};
  const std::vector<JsonField> rows = field.elements();
  if (rows.size() == 1 && rows[0].is_list()) return rows[0].elements();
  std::vector<JsonField> entries;
  for (const JsonField& row : rows) {
    if (row.is_list() && row.elements().size() != 1) field.reject("expected a vector, not a matrix");
    entries.push_back(row.is_list() ? row.elements()[0] : row);
  }
  return entries;
}

/// The one number under a key. An empty list, which is how Octave writes [], counts as a missing key.
std::optional<JsonField> find_scalar(const JsonField& object, std::string_view key) {
  const auto field = object.find(key);
  if (!field) return std::nullopt;
  const std::vector<JsonField> entries = vector_entries(*field);
  if (entries.size() > 1) field->reject("expected one number");
  return entries.empty() ? std::nullopt : std::optional(entries[0]);
}

/// A count, which may be written as 2.0 or 2e0.
Index claimed_count(const JsonField& field) {
  const std::string_view text = field.number_text();
  if (text.empty() || text.find_first_of("IN") != std::string_view::npos) return field.count();
  const BigFloat size = field.magnitude();
  const Index count = size < 0x1p53 ? static_cast<Index>(static_cast<double>(size)) : -1;
  if (parse_exact(text) != Exact(count)) field.reject("expected a whole number, 0 or more");
  return count;
}

std::vector<Index> claimed_sizes(const JsonField& list) {
  std::vector<Index> sizes;
  for (const JsonField& entry : vector_entries(list)) sizes.push_back(claimed_count(entry));
  return sizes;
}

HcIndex claimed_index(const JsonField& field) {
  const std::string text = field.is_string() ? field.string() : std::string(field.number_text());
  if (detail::is_one_of(detail::lower_case(text), {"inf", "infinity"})) return HcIndex::infinite();
  if (field.is_string()) field.reject("expected a whole number or \"inf\"");
  return claimed_count(field);
}

/// Octave's jsonencode writes Inf as null. Beside other keys of a structure null means "not said", but as the only
/// one it can mean nothing else.
bool has_lone_null_index(const JsonField& object) {
  bool index = false;
  for (const auto& [key, field] : object.members()) {
    if (detail::is_one_of(key, {"block_sizes", "undamped_dimension", "dae_blocks"})) return false;
    index |= key == "hc_index";
  }
  return index && !object.find("hc_index");
}

}  // namespace

Claim detail::claim_from_json(const JsonField& object) {
  Claim claim;
  if (const auto field = find_scalar(object, "hc_index")) claim.hc_index = claimed_index(*field);
  if (has_lone_null_index(object)) claim.hc_index = HcIndex::infinite();
  if (const auto field = find_scalar(object, "undamped_dimension")) claim.undamped_dimension = claimed_count(*field);
  if (const auto field = object.find("block_sizes")) {
    claim.block_sizes = claimed_sizes(*field);
    if (std::ranges::count(*claim.block_sizes, 0) > 0) field->reject("a block cannot be empty");
  }
  if (const auto field = object.find("dae_blocks")) {
    const std::vector<Index> sizes = claimed_sizes(*field);
    if (sizes.size() != 5) field->reject("expected the five sizes n1 to n5");
    std::ranges::copy(sizes, claim.dae_blocks.emplace().begin());
  }
  for (const auto& [key, member] : claimed_counts) {
    if (const auto field = find_scalar(object, key)) claim.*member = claimed_count(*field);
  }
  for (const auto& [key, member] : claimed_lists) {
    if (const auto field = object.find(key)) claim.*member = claimed_sizes(*field);
  }
  return claim;
}

std::vector<std::string_view> detail::claim_keys(std::vector<std::string_view> others) {
  others.insert(others.end(), {"hc_index", "block_sizes", "undamped_dimension", "dae_blocks"});
  for (const auto& named : claimed_counts) others.emplace_back(named.first);
  for (const auto& named : claimed_lists) others.emplace_back(named.first);
  return others;
}

detail::RawJson detail::claim_json(const Claim& claim) {
  RawJson json = json_line({{"hc_index", claim.hc_index},
                            {"block_sizes", claim.block_sizes},
                            {"undamped_dimension", claim.undamped_dimension},
                            {"dae_blocks", claim.dae_blocks}});
  const auto add_given = [&](const auto& members) {
    for (const auto& [key, member] : members) {
      if (claim.*member)
        json.text.insert(json.text.size() - 1, ", " + json_quoted(key) + ": " + json_value(claim.*member));
    }
  };
  add_given(claimed_counts);
  add_given(claimed_lists);
  return json;
}

ClaimFile read_claim(const std::filesystem::path& path) {
  bool has_P = false;
  ClaimFile file = detail::read_versioned_json(path, claim_format_version, [&](const detail::JsonField& root) {
    root.allow_only(detail::claim_keys({"format_version", "tool", "P"}));
    has_P = root.find("P").has_value();
    const auto tool = root.find("tool");
    return ClaimFile{detail::claim_from_json(root), tool ? tool->string() : ""};
  });
  if (has_P) file.claim.P = open_matrix_file(path).read("P");
  return file;
}

}  // namespace hypocert
