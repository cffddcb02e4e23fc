#pragma once

// The results of checks as text, JSON and JUnit.

#include "hypocert/study/suite.hpp"

namespace hypocert {

/// A summary for people: the outcome, then an indented line for each fact.
std::string to_text(const CheckReport& report);
std::string to_text(const CaseResult& result);

/// The JSON object that `hypocert check --json` prints.
std::string to_json(const SuiteReport& suite);

/// JUnit XML: a regression is a failure, bad input an error, and an undecided case is skipped.
std::string to_junit(const SuiteReport& suite);
/// The same, with the command line among the properties of the suite.
std::string to_junit(const SuiteReport& suite, const std::string& command);

}  // namespace hypocert
