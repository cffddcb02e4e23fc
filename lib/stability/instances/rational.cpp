#include "hypocert/stability/equations.hpp"
#include "hypocert/stability/projections.hpp"

namespace hypocert {

HYPOCERT_EQUATION_TEMPLATES(, Rational)
HYPOCERT_PROJECTION_TEMPLATES(, Rational)
HYPOCERT_EQUATION_TEMPLATES(, GaussianRational)
HYPOCERT_PROJECTION_TEMPLATES(, GaussianRational)
HYPOCERT_EQUATION_TEMPLATES(, Exact)
HYPOCERT_PROJECTION_TEMPLATES(, Exact)

}  // namespace hypocert
