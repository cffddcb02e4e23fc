#pragma once

// Our rounding modes as MPFR's.

#include <mpfr.h>

#include "hypocert/scalar/rational.hpp"

namespace hypocert::detail {

inline mpfr_rnd_t mpfr_rounding(Rounding rounding) {
  if (rounding == Rounding::nearest) return MPFR_RNDN;
  return rounding == Rounding::down ? MPFR_RNDD : MPFR_RNDU;
}

}  // namespace hypocert::detail
