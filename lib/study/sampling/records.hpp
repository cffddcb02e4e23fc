#pragma once

// The values that plans and records hold. Settings and matrices are kept exactly.

#include "hypocert/proof/budget.hpp"
#include "hypocert/staircase/run.hpp"
#include "study/sampling/state_file.hpp"

namespace hypocert::detail {

Record record_of(const std::optional<Surd>& x);
Record record_of(const std::vector<Surd>& list);
Record record_of(const System& system);
/// Its tolerances and singular values are rounded to 17 digits.
Record record_of(const ComputedStructure& structure);

std::optional<Surd> number_from(const Record& record);
std::vector<Surd> numbers_from(const Record& record);
System system_from(const Record& record);
ComputedStructure structure_from(const Record& record);

/// The part of a plan that both kinds of study have.
Record plan_of(const char* study, const std::vector<Method>& methods, const std::vector<Arithmetic>& precisions,
               const Budget& budget);
void read_plan(const Record& plan, std::vector<Method>& methods, std::vector<Arithmetic>& precisions, Budget& budget);

/// The plan with the key "reading", which tells where the input came from and is no setting of the study.
Record plan_with_reading(Record plan, const std::optional<Reading>& reading);
/// That of the first shard that has one, in whatever order the files are given.
std::optional<Reading> stored_reading(const std::vector<std::filesystem::path>& states);

}  // namespace hypocert::detail
