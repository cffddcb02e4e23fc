#include "io/claim_json.hpp"

#include <algorithm>

#include "hypocert/io/check_files.hpp"

namespace hypocert {
namespace {

std::vector<Index> claimed_sizes(const detail::JsonField& list) {
  std::vector<Index> sizes;
  for (const auto& element : list.elements()) sizes.push_back(element.count());
  return sizes;
}

HcIndex claimed_index(const detail::JsonField& field) {
  if (!field.is_string()) return field.count();
  if (field.string() != "inf") field.reject("expected a whole number or \"inf\"");
  return HcIndex::infinite();
}

}  // namespace

Claim detail::claim_from_json(const JsonField& object) {
  Claim claim;
  if (const auto field = object.find("hc_index")) claim.hc_index = claimed_index(*field);
  if (const auto field = object.find("undamped_dimension")) claim.undamped_dimension = field->count();
  if (const auto field = object.find("block_sizes")) {
    claim.block_sizes = claimed_sizes(*field);
    if (std::ranges::count(*claim.block_sizes, 0) > 0) field->reject("a block cannot be empty");
  }
  if (const auto field = object.find("dae_blocks")) {
    const std::vector<Index> sizes = claimed_sizes(*field);
    if (sizes.size() != 5) field->reject("expected the five sizes n1 to n5");
    std::ranges::copy(sizes, claim.dae_blocks.emplace().begin());
  }
  return claim;
}

detail::RawJson detail::claim_json(const Claim& claim) {
  return json_line({{"hc_index", claim.hc_index},
                    {"block_sizes", claim.block_sizes},
                    {"undamped_dimension", claim.undamped_dimension},
                    {"dae_blocks", claim.dae_blocks}});
}

ClaimFile read_claim(const std::filesystem::path& path) {
  bool has_P = false;
  ClaimFile file = detail::read_versioned_json(path, claim_format_version, [&](const detail::JsonField& root) {
    root.allow_only({"format_version", "tool", "hc_index", "block_sizes", "undamped_dimension", "dae_blocks", "P"});
    has_P = root.find("P").has_value();
    const auto tool = root.find("tool");
    return ClaimFile{detail::claim_from_json(root), tool ? tool->string() : ""};
  });
  if (has_P) file.claim.P = open_matrix_file(path).read("P");
  return file;
}

}  // namespace hypocert
