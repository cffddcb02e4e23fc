#pragma once

// The summary of each kind of result: its sentences for people, as the command line prints them. The first line gives
// the answer, and indented lines give its details. Every text ends with a line break.

#include <functional>
#include <string>

#include "hypocert/certificate/verify.hpp"
#include "hypocert/proof/controllability.hpp"
#include "hypocert/proof/distance.hpp"
#include "hypocert/proof/family.hpp"
#include "hypocert/proof/minimal.hpp"
#include "hypocert/stability/decay.hpp"
#include "hypocert/stability/lyapunov.hpp"
#include "hypocert/study/cross_check.hpp"
#include "hypocert/study/random_study.hpp"
#include "hypocert/study/suite.hpp"
#include "hypocert/study/sweep.hpp"

namespace hypocert {

/// For the reason of an undecided answer, what would help in the words of a front end, such as "raise --time-limit".
/// It returns nothing where nothing would. Without one, a text gives no advice.
using Advice = std::function<std::string(const std::string& reason)>;

std::string to_text(const Verdict& verdict, const Advice& advice = {});
std::string to_text(const ControllabilityVerdict& verdict, PairKind kind, const Advice& advice = {});
std::string to_text(const Distances& distances, const Advice& advice = {});
std::string to_text(const PairDistance& distance, const Advice& advice = {});
std::string to_text(const KroneckerVerdict& verdict, const Advice& advice = {});
std::string to_text(const MinimalVerdict& verdict, const Advice& advice = {});
std::string to_text(const FamilyStudy& study, const std::string& parameter, const Advice& advice = {});
std::string to_text(const Verification& verification);

/// The system tells which matrices X is for, where it has a Q or K.
std::string to_text(const LyapunovResult& result, const System& system, const Advice& advice = {});
std::string to_text(const LyapunovSolution& solution, const System& system);
std::string to_text(const Decay& decay, const Advice& advice = {});

std::string to_text(const ComputedForm& form, Arithmetic arithmetic);
std::string to_text(const ComputedPencil& form, Arithmetic arithmetic);
std::string to_text(const CrossCheck& check, Arithmetic arithmetic, const Advice& advice = {});

std::string to_text(const Sweep& sweep, const Advice& advice = {});
std::string to_text(const RandomStudy& study, const Advice& advice = {});
/// With `strict`, as given to `judge`, missed structure cannot be accepted, and the text does not say how.
std::string to_text(const SuiteReport& suite, bool strict, const Advice& advice = {});

/// For work that stopped before it had any result.
std::string undecided_text(const std::string& reason, const Advice& advice = {});
/// For a sweep or random study that the user interrupted: how to resume it.
std::string interruption_text(const std::optional<std::filesystem::path>& state);
/// For a shard of a study, which has no result of its own.
std::string to_text(Shard finished);

/// What else can answer for a system that is not semi-dissipative, on one line without a break.
std::string refusal_hint(const System& system);

/// A column exactly, on one line without a break: "(1, 0 (5 times), -1/3)".
std::string column_text(const ExactMatrix& matrix, Index col);

/// For modes in continuous time, where `sample_time_variable` found this one.
std::string sample_time_warning(const std::string& variable);

}  // namespace hypocert
