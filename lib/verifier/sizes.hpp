#pragma once

// Estimates of the bits that an operation will take, made before it. One long number can spread over a whole matrix.

#include "verifier/matrix.hpp"

namespace hypocert::verifier {

/// The certificate is neither verified nor refuted.
struct TooLarge : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Throws TooLarge if the numbers of one matrix would take more than 2^34 bits.
void require_room(double bits);

double bits_of(const mpq_class& x);
double term_count(const Matrix& a);
/// For a * b, with the integers over common denominators that it works on.
double product_bits(const Matrix& a, const Matrix& b);

}  // namespace hypocert::verifier
