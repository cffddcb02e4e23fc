#pragma once

// Nearby forms and lower bounds on distances as the steps of a certificate.

#include "certificate/evidence_json.hpp"
#include "proof/distance/lower_bound.hpp"

namespace hypocert::detail {

RawJson factor_json(const UnitFactor& factor);

/// The step for a positive bound. It needs format version 2.
RawJson lower_bound_json(const LowerBound& bound);

/// Adds a form, and the steps that tie it to the data.
void add_form_steps(Members& members, const System& form, const NearbyEvidence& tie);

/// Adds the steps that tie a form with n rows to the data.
void add_nearby_steps(Members& members, const NearbyEvidence& tie, Index n);

}  // namespace hypocert::detail
