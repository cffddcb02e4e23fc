#include "hypocert/stability/equations.hpp"
#include "hypocert/stability/projections.hpp"
#include "linalg/compiled.hpp"

namespace hypocert {

HYPOCERT_EQUATION_TEMPLATES(, BigFloat)
HYPOCERT_PROJECTION_TEMPLATES(, BigFloat)
HYPOCERT_EQUATION_TEMPLATES(, Complex<BigFloat>)
HYPOCERT_PROJECTION_TEMPLATES(, Complex<BigFloat>)

}  // namespace hypocert
