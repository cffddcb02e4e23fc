#include "hypocert/stability/equations.hpp"
#include "hypocert/stability/projections.hpp"
#include "linalg/compiled.hpp"

namespace hypocert {

HYPOCERT_EQUATION_TEMPLATES(, double)
HYPOCERT_PROJECTION_TEMPLATES(, double)
HYPOCERT_EQUATION_TEMPLATES(, std::complex<double>)
HYPOCERT_PROJECTION_TEMPLATES(, std::complex<double>)

}  // namespace hypocert
