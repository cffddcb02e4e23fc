#include "linalg/compiled.hpp"

namespace hypocert::detail {

HYPOCERT_LINALG_TEMPLATES(, BigFloat)
HYPOCERT_LINALG_TEMPLATES(, Complex<BigFloat>)

}  // namespace hypocert::detail
