#pragma once

// Exactly unitary reflections.

#include "hypocert/system/system.hpp"

namespace hypocert::detail {

/// Q X Q for the exactly unitary Q = I - 2 v v^H / (v^H v), by updates of rank one.
inline ExactMatrix reflected(const ExactMatrix& X, const ExactMatrix& v) {
  if (X.is_identity() || v.is_zero()) return X;
  const ExactMatrix w = scaled(v.adjoint(), Exact(2) / (v.adjoint() * v)(0, 0));
  const ExactMatrix left = X - v * (w * X);
  return left - (left * v) * w;
}

inline Triple reflected(const Triple& x, const ExactMatrix& v) {
  return {reflected(x.E, v), reflected(x.J, v), reflected(x.R, v)};
}

}  // namespace hypocert::detail
