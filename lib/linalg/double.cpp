#include "linalg/compiled.hpp"

namespace hypocert::detail {

HYPOCERT_LINALG_TEMPLATES(, double)
HYPOCERT_LINALG_TEMPLATES(, std::complex<double>)

}  // namespace hypocert::detail
