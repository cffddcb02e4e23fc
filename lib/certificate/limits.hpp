#pragma once

// Limits on what the text of a certificate stands for. A short exponent stands for a long number.

#include "hypocert/files/json.hpp"
#include "verifier/read.hpp"

namespace hypocert::detail {

/// Throws LimitError if the exponents stand for more bits than any certificate may have.
void require_modest_exponents(const verifier::Json& certificate);

/// Throws LimitError if they stand for far more than a proof about these matrices can need.
void require_modest_exponents(const verifier::Json& certificate, const NamedMatrices& input);

}  // namespace hypocert::detail
