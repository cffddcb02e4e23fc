#include <fmt/core.h>

#include "hypocert/io/check_report.hpp"
#include "io/reports/xml_text.hpp"

namespace hypocert {
namespace {

using detail::xml_escaped;

std::string junit_mark(const char* kind, const std::string& message) {
  return fmt::format("      <{} message=\"{}\"/>\n", kind, xml_escaped(message));
}

std::string junit_case(const std::string& name, double seconds, const std::string& body) {
  return fmt::format("    <testcase classname=\"hypocert.check\" name=\"{}\" time=\"{:.3f}\">\n{}    </testcase>\n",
                     xml_escaped(name), seconds, body);
}

std::string junit_body(const CaseResult& result) {
  std::string mark;
  if (!result.report) {
    mark = junit_mark("error", result.error);
  } else if (result.report->outcome == Outcome::undecided) {
    mark = junit_mark("skipped", "undecided: " + result.report->verdict.reason);
  } else if (!result.regression.empty()) {
    mark = junit_mark("failure", result.regression);
  }
  return fmt::format("{}      <system-out>{}</system-out>\n", mark, xml_escaped(to_text(result)));
}

}  // namespace

std::string to_junit(const SuiteReport& suite) {
  std::string cases;
  double seconds = 0;
  for (const CaseResult& result : suite.cases) {
    cases += junit_case(result.name, result.seconds, junit_body(result));
    seconds += result.seconds;
  }
  for (const std::string& name : suite.missing) {
    cases += junit_case(name, 0, junit_mark("failure", "the case is in the baseline but was not run"));
  }
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="hypocert check" tests="{}" failures="{}" errors="{}" skipped="{}" time="{:.3f}">
{}  </testsuite>
</testsuites>
)",
                     suite.cases.size() + suite.missing.size(), suite.regressions(), suite.errors(),
                     suite.count(Outcome::undecided), seconds, cases);
}

}  // namespace hypocert
