#pragma once

// The results of checks as text, JSON and JUnit.

#include "hypocert/study/suite.hpp"

namespace hypocert {

/// An account for people: the outcome, then an indented line for each fact.
std::string to_text(const CheckReport& report);
std::string to_text(const CaseResult& result);

/// The JSON object that `hypocert check --json` prints.
std::string to_json(const SuiteReport& suite);

/// JUnit XML: a regression is a failure, bad input an error, and an undecided case is skipped.
std::string to_junit(const SuiteReport& suite);

}  // namespace hypocert
