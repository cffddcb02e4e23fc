#pragma once

// The writers of Matrix Market, MAT and NPZ.

#include <string>

#include "hypocert/files/json.hpp"

// Each returns the content of a file. The caller has rounded the entries to what the format holds.
namespace hypocert::detail {

/// Whether x has finitely many decimal digits.
bool is_decimal(const Surd& x);

std::string matrix_market_text(const ExactMatrix& decimals);
std::string mat_bytes(const NamedMatrices& doubles);
std::string npz_bytes(const NamedMatrices& doubles);

}  // namespace hypocert::detail
