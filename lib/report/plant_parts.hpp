#pragma once

// What the reports on pencils and pairs share.

#include "files/json/json_value.hpp"
#include "hypocert/proof/modes.hpp"
#include "hypocert/system/kronecker_structure.hpp"
#include "report/summaries/summary.hpp"

namespace hypocert::detail {

/// "stable", "marginal" or "unstable".
const char* kind_name(ModeKind kind);

/// The keys `time`, `modes` and `eigenvalues`, null without modes.
void add_modes_json(JsonObject& object, const std::optional<Modes>& modes);
/// The keys of a Kronecker structure, null without one.
void add_structure_json(JsonObject& object, const std::optional<KroneckerStructure>& structure);

/// The counts under this label, and the first eigenvalues.
void add_modes_text(Summary& summary, const std::string& label, const Modes& modes);
/// "The pencil is regular, of DAE index 2", or how it is singular.
std::string pencil_answer(const KroneckerStructure& structure, bool zeros);
void add_structure_text(Summary& summary, const KroneckerStructure& structure, bool zeros);

}  // namespace hypocert::detail
