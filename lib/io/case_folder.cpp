#include <algorithm>
#include <set>

#include "hypocert/io/check_files.hpp"
#include "io/json_field.hpp"

namespace hypocert {
namespace {

constexpr std::string_view claim_suffix = ".claim.json";

/// The names of the system and claim files.
std::set<std::string> case_file_names(const std::filesystem::path& folder,
                                      const std::vector<std::filesystem::path>& skipped) {
  std::error_code error;
  const std::filesystem::directory_iterator entries(folder, error);
  if (error) throw InputError(folder.string() + ": cannot read the folder: " + error.message());
  std::set<std::string> names;
  for (const auto& entry : entries) {
    const std::string name = entry.path().filename();
    const auto is_entry = [&](const auto& path) { return std::filesystem::equivalent(path, entry.path(), error); };
    if (name.starts_with('.') || name.ends_with("baseline.json") || name.ends_with("manifest.json")) continue;
    if (entry.is_directory(error) || std::ranges::any_of(skipped, is_entry)) continue;
    if (name.ends_with(".json") || name.ends_with(".mat")) names.insert(name);
  }
  return names;
}

}  // namespace

std::vector<CheckCase> cases_in_folder(const std::filesystem::path& folder, const CheckCase& defaults,
                                       const std::vector<std::filesystem::path>& skipped) {
  const std::set<std::string> names = case_file_names(folder, skipped);
  std::vector<CheckCase> cases;
  for (std::string name : names) {
    if (name.ends_with(claim_suffix)) {
      name.resize(name.size() - claim_suffix.size());
      if (names.contains(name + ".json") || names.contains(name + ".mat")) continue;
      name += ".json";  // A claim without its system becomes a case that reports the missing file.
    }
    CheckCase& item = cases.emplace_back(defaults);
    item.name = detail::valid_utf8(name);
    item.input = {.file = folder / name};
    const std::string claim = name.substr(0, name.rfind('.')).append(claim_suffix);
    if (names.contains(claim)) item.claim = folder / claim;
  }
  if (cases.empty()) throw InputError(folder.string() + ": the folder holds no .json or .mat file of a system");
  return cases;
}

}  // namespace hypocert
