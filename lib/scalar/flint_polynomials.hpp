#pragma once

// FLINT's polynomials, which few files need.

#include "scalar/flint.hpp"

// FLINT's polynomials, which few files need.
#include <flint/fmpq_poly.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>
