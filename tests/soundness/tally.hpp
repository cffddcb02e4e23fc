#pragma once

// What the planted runs share. scripts/soundness sets the variables for the long run.

#include <boost/test/unit_test.hpp>
#include <iostream>
#include <map>

#include "support/setting.hpp"

namespace hypocert::test {

using Counts = std::vector<std::string>;

/// Every answer is held against its planting. These seeds also go to the slower judges, such as the verifier.
inline bool is_double_checked(std::uint64_t seed) { return seed % setting("HYPOCERT_DOUBLE_CHECK_EVERY", 1) == 0; }

/// Tries the seeds from HYPOCERT_FIRST_SEED on, prints how often each count was returned, and requires all to be
/// "right".
template <class Try>
void tally(const std::string& kind, std::uint64_t seeds, const Try& try_seed) {
  const std::uint64_t first = setting("HYPOCERT_FIRST_SEED", 0);
  std::map<std::string, std::uint64_t> counts{{"wrong", 0}, {"undecided", 0}};
  for (std::uint64_t seed = first; seed < first + seeds; ++seed) {
    for (const std::string& name : try_seed(seed)) {
      ++counts[name];
      if (name == "wrong" || name == "undecided") BOOST_ERROR(kind << ": " << name << " at seed " << seed);
    }
  }
  for (const auto& [name, count] : counts) std::cout << kind << ", " << name << ": " << count << '\n';
  BOOST_CHECK_EQUAL(counts["right"], seeds);
}

}  // namespace hypocert::test
