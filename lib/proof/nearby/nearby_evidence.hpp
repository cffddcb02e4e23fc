#pragma once

// What a nearby proof keeps for its certificate.

#include "proof/exact/evidence.hpp"
#include "proof/nearby/closeness.hpp"
#include "proof/nearby/radius.hpp"

namespace hypocert::detail {

/// What ties a proved form to the data. The Evidence that holds this is that of the form.
struct NearbyEvidence {
  /// The data: a system, or the pair (A, B).
  std::optional<System> system{};
  std::vector<ExactMatrix> pair{};
  /// Its Q or K is nonsingular.
  std::optional<RankProof> multiplier{};
  /// Empty where the form is in the coordinates of the data.
  std::optional<Transformation> back{};
  /// P is nonsingular, for a congruence.
  std::optional<RankProof> nonsingular{};
  Closeness closeness{};
  std::optional<LowerBound> radius{};
};

/// The evidence of a form, with its tie to the data.
inline std::shared_ptr<const Evidence> tied(const Evidence& form, NearbyEvidence nearby) {
  auto result = std::make_shared<Evidence>(form);
  result->nearby = std::make_shared<const NearbyEvidence>(std::move(nearby));
  return result;
}

}  // namespace hypocert::detail
