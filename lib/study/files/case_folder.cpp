#include <algorithm>
#include <set>

#include "files/formats/text_scan.hpp"
#include "files/json/json_field.hpp"
#include "hypocert/study/check_files.hpp"

namespace hypocert {
namespace {

constexpr std::string_view claim_suffix = ".claim.json";

/// A name without its extension and .gz, if that is one of a matrix file. Notes and scripts lie beside the cases, so
/// here alone the name counts, and not the content.
std::optional<std::string> case_stem(std::string_view name) {
  if (name.ends_with(".gz")) name.remove_suffix(3);
  const std::size_t dot = std::min(name.rfind('.'), name.size());
  const bool known = detail::is_one_of(detail::lower_case(name.substr(dot)),
                                       {".json", ".mat", ".mtx", ".npy", ".npz", ".csv", ".tsv", ".dat", ".txt"});
  const std::string stem(name.substr(0, dot));
  const bool notes =
      detail::is_one_of(detail::lower_case(stem), {"readme", "license", "licence", "notes", "cmakelists"});
  return known && !(notes && name.ends_with(".txt")) ? std::optional(stem) : std::nullopt;
}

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
    if (case_stem(name)) names.insert(name);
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
      if (std::ranges::any_of(names, [&](const std::string& other) { return case_stem(other) == name; })) continue;
      name += ".json";  // A claim without its system becomes a case that reports the missing file.
    }
    CheckCase& item = cases.emplace_back(defaults);
    item.name = detail::valid_utf8(name);
    item.input.file = folder / name;
    const std::string claim = case_stem(name).value_or(name).append(claim_suffix);
    if (names.contains(claim)) item.claim = folder / claim;
  }
  if (cases.empty()) throw InputError(folder.string() + ": the folder holds no .json, .mat or other file of a system");
  return cases;
}

std::vector<std::string> files_passed_over(const std::filesystem::path& folder,
                                           const std::vector<std::filesystem::path>& skipped) {
  const std::set<std::string> used = case_file_names(folder, skipped);
  std::set<std::string> others;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
    const std::string name = entry.path().filename();
    if (!used.contains(name)) others.insert(detail::valid_utf8(name) + (entry.is_directory(error) ? "/" : ""));
  }
  return {others.begin(), others.end()};
}

}  // namespace hypocert
