#pragma once

// The input that a certificate carries with it.

#include "hypocert/files/input.hpp"
#include "verifier/verifier.hpp"

namespace hypocert::detail {

inline bool has_embedded_input(const verifier::Json& certificate) { return certificate["input"].contains("embedded"); }

/// Whether the embedded matrices, as they are written, have the names and the digest that the certificate states.
bool embedded_input_fits(const verifier::Json& certificate);

/// Throws InputError if there are none, and verifier::Refuted if they are malformed.
NamedMatrices embedded_input(const verifier::Json& certificate);

}  // namespace hypocert::detail
