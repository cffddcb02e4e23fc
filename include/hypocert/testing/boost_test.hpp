#pragma once

// Predicates for Boost.Test, whose message is the summary of the check:
//
//     BOOST_TEST(hypocert::testing::agrees_with_proof(hypocert::check(system, claim)));

#include <boost/test/tools/assertion_result.hpp>

#include "hypocert/report/check_report.hpp"

namespace hypocert::testing {
namespace detail {

inline boost::test_tools::assertion_result explained(bool passed, const CheckReport& report) {
  boost::test_tools::assertion_result result(passed);
  result.message() << to_text(report);
  return result;
}

}  // namespace detail

/// Passes if the answer is the proved one.
inline boost::test_tools::assertion_result agrees_with_proof(const CheckReport& report) {
  return detail::explained(report.outcome == Outcome::agrees, report);
}

/// Also passes if the answer is proved right for a system within the limit of the check, and misses no proved
/// structure. CheckOptions::accept_missed drops the last condition.
inline boost::test_tools::assertion_result right_within_limit(const CheckReport& report) {
  return detail::explained(report.passes(), report);
}

}  // namespace hypocert::testing
