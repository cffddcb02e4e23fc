#include <fmt/format.h>

#include <algorithm>

#include "hypocert/report/check_report.hpp"
#include "hypocert/report/version.hpp"
#include "report/xml_text.hpp"

namespace hypocert {
namespace {

using detail::xml_escaped;

/// Most viewers show the body of a mark, and few show system-out.
std::string junit_mark(const char* kind, const std::string& message, const std::string& body) {
  return fmt::format("      <{0} message=\"{1}\">{2}</{0}>\n", kind, xml_escaped(message), xml_escaped(body));
}

bool is_skipped(const CaseResult& result) {
  return result.report && result.report->outcome == Outcome::undecided && result.regression.empty();
}

std::string junit_case(const std::string& name, double seconds, const std::string& body) {
  return fmt::format("    <testcase classname=\"hypocert.check\" name=\"{}\" time=\"{:.3f}\">\n{}    </testcase>\n",
                     xml_escaped(name), seconds, body);
}

std::string junit_body(const CaseResult& result) {
  const std::string summary = to_text(result);
  std::string mark;
  if (!result.report) {
    mark = junit_mark("error", result.error, summary);
  } else if (is_skipped(result)) {
    mark = junit_mark("skipped", "undecided: " + result.report->verdict.reason, summary);
  } else if (!result.regression.empty()) {
    mark = junit_mark("failure", result.regression, summary);
  }
  return fmt::format("{}      <system-out>{}</system-out>\n", mark, xml_escaped(summary));
}

std::string junit_properties(const std::string& command) {
  const auto property = [](const char* name, const std::string& value) {
    return value.empty() ? "" : fmt::format("      <property name=\"{}\" value=\"{}\"/>\n", name, xml_escaped(value));
  };
  return "    <properties>\n" + property("hypocert version", version()) + property("command", command) +
         "    </properties>\n";
}

}  // namespace

std::string to_junit(const SuiteReport& suite) { return to_junit(suite, ""); }

std::string to_junit(const SuiteReport& suite, const std::string& command) {
  std::string cases = junit_properties(command);
  double seconds = 0;
  for (const CaseResult& result : suite.cases) {
    cases += junit_case(result.name, result.seconds, junit_body(result));
    seconds += result.seconds;
  }
  for (const std::string& name : suite.missing) {
    cases += junit_case(name, 0,
                        junit_mark("failure", "the case is in the baseline but was not run",
                                   name + ": REGRESSION: in the baseline, but not run\n"));
  }
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="hypocert check" tests="{}" failures="{}" errors="{}" skipped="{}" time="{:.3f}">
{}  </testsuite>
</testsuites>
)",
                     suite.cases.size() + suite.missing.size(), suite.regressions(), suite.errors(),
                     std::ranges::count_if(suite.cases, is_skipped), seconds, cases);
}

}  // namespace hypocert
