#pragma once

// The bounds that altered certificates may claim.

#include <functional>
#include <string>

#include "hypocert/certificate/verify.hpp"

namespace hypocert::test {

/// Checks that a certificate verifies, that no bound of it can be made `factor` times stronger, and that no mutant of
/// its evidence can either.
void check_bounds_are_binding(const std::string& certificate,
                              const std::function<Verification(const std::string&)>& verify_text, int factor = 4);

}  // namespace hypocert::test
