#pragma once

// The certificate of a pair that has an E or its modes.

#include "hypocert/proof/controllability.hpp"
#include "proof/pencil/plant_evidence.hpp"

namespace hypocert::detail {

/// For a verdict whose evidence has `plant`.
std::string descriptor_certificate(const ControllabilityVerdict& verdict);

}  // namespace hypocert::detail
