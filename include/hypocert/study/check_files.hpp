#pragma once

// The files that `hypocert check` reads. Each function throws InputError with the file, the place and the cause.

#include "hypocert/study/suite.hpp"

namespace hypocert {

/// The newest `format_version` of each.
inline constexpr int claim_format_version = 1;
inline constexpr int manifest_format_version = 1;
inline constexpr int baseline_format_version = 1;

struct ClaimFile {
  Claim claim{};
  /// Who made the claim; may be empty.
  std::string tool{};
};

ClaimFile read_claim(const std::filesystem::path& path);

/// The cases of a manifest. What a case does not set comes from `defaults`.
std::vector<CheckCase> read_manifest(const std::filesystem::path& path, const CheckCase& defaults = {});

/// A case for each NAME.json, NAME.csv and the like in a folder, ordered by name, with NAME.claim.json if present.
/// Passes over hidden files, those in `skipped`, and those whose name ends in baseline.json or manifest.json.
std::vector<CheckCase> cases_in_folder(const std::filesystem::path& folder, const CheckCase& defaults = {},
                                       const std::vector<std::filesystem::path>& skipped = {});

/// The names in a folder that `cases_in_folder` passes over, in order. Those of subfolders end in a slash.
std::vector<std::string> files_passed_over(const std::filesystem::path& folder,
                                           const std::vector<std::filesystem::path>& skipped = {});

Baseline read_baseline(const std::filesystem::path& path);

/// Writes atomically.
void write_baseline(const std::filesystem::path& path, const Baseline& baseline);

}  // namespace hypocert
