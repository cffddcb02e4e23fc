#pragma once

// What an answer about stability says of rounded data.

#include "hypocert/proof/certify.hpp"

namespace hypocert {

/// The members mean what they mean in a Verdict. With Basis::nearby the answer is about one system within the backward
/// error of the data.
struct RoundingNotes {
  Basis basis = Basis::exact;
  std::optional<BigFloat> backward_error{};
  std::optional<BigFloat> tolerance{};
  std::optional<DataPrecision> precision{};
  std::vector<std::string> warnings{};
};

inline RoundingNotes rounding_of(const Verdict& verdict) {
  return {verdict.basis, verdict.backward_error, verdict.tolerance, verdict.precision, verdict.warnings};
}

}  // namespace hypocert
