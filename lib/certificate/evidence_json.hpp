#pragma once

// The evidence of proofs as the steps of a certificate.

#include "certificate/text.hpp"
#include "proof/nearby/nearby_evidence.hpp"

namespace hypocert::detail {

std::vector<RawJson> matrices_json(const std::vector<ExactMatrix>& matrices);
RawJson field_json(const Embedding& embedding);
RawJson kalman_json(const KalmanProof& proof);
RawJson elimination_json(const Elimination& elimination);
RawJson kernel_json(const Witness& kernel);
RawJson rank_json(const RankProof& proof);
/// Raises the format version of the members if the witness needs that.
void note_version(Members& members, const Witness& witness);

/// Adds the steps of an exact proof that are there.
void add_exact_steps(Members& members, const Evidence& evidence);

}  // namespace hypocert::detail
