#pragma once

// Proofs as JSON that `verify` checks.

#include <string>

#include "hypocert/proof/certify.hpp"
#include "hypocert/proof/controllability.hpp"
#include "hypocert/proof/distance.hpp"
#include "hypocert/proof/minimal.hpp"

namespace hypocert {

/// The newest `format_version` of a certificate. Each is written in the oldest version that has all its steps.
inline constexpr int certificate_format_version = 2;

/// The claim of a proved verdict with all that it rests on, as JSON text that `verify` checks.
/// Throws InputError for an undecided verdict.
std::string certificate(const Verdict& verdict);
std::string certificate(const ControllabilityVerdict& verdict);
std::string certificate(const KroneckerVerdict& verdict);
std::string certificate(const MinimalVerdict& verdict);
/// The same for the bounds that were proved, also if the budget ran out before the rest.
std::string certificate(const Distances& distances);
std::string certificate(const PairDistance& distance);

/// A certificate, as one of these functions wrote it, with the matrices that it is about. It then stands alone.
/// Throws InputError if it is about others.
std::string with_input(std::string_view certificate, const System& system);
std::string with_plant(std::string_view certificate, const Plant& plant, Question question);

}  // namespace hypocert
