#pragma once

// Altered certificates.

#include <functional>
#include <nlohmann/json.hpp>

namespace hypocert::test {

struct Tally {
  int accepted = 0;
  int refused = 0;
};

/// Changes each number, string and flag of the claim and the evidence in turn, and drops each member and list item.
/// `accepts` says whether a mutant passed.
Tally for_each_mutant(const nlohmann::json& certificate, const std::function<bool(const nlohmann::json&)>& accepts);

}  // namespace hypocert::test
