#include "study/sampling/records.hpp"

#include "files/json/json_field.hpp"
#include "hypocert/files/entry.hpp"
#include "system/members.hpp"

namespace hypocert::detail {
namespace {

BigFloat recorded_float(const Record& record) {
  const std::string text = record;
  mpfr_t parsed;
  mpfr_init2(parsed, 64);
  // MPFR takes a point in every locale, but that locale's decimal mark as well.
  const bool valid = mpfr_set_str(parsed, text.c_str(), 10, MPFR_RNDN) == 0 && text.find(',') == std::string::npos;
  long exponent = 0;
  const bool regular = mpfr_regular_p(parsed) != 0;
  const double fraction = regular ? mpfr_get_d_2exp(&exponent, parsed, MPFR_RNDN) : mpfr_get_d(parsed, MPFR_RNDN);
  mpfr_clear(parsed);
  if (!valid) throw InputError("'" + text + "' is no number");
  return ldexp(BigFloat(fraction), static_cast<int>(exponent));
}

Record decision_record(const RankDecision& decision) {
  Record values = Record::array();
  for (const BigFloat& value : decision.singular_values) values.push_back(value.to_string(17));
  const std::string tolerance = decision.tolerance.value_or(0).to_string(17);
  return Record::array({decision.block, decision.rows, decision.cols, decision.rank, tolerance, std::move(values)});
}

RankDecision recorded_decision(const Record& record) {
  RankDecision decision{record.at(0), record.at(1), record.at(2), record.at(3), recorded_float(record.at(4))};
  for (const Record& value : record.at(5)) decision.singular_values.push_back(recorded_float(value));
  const Index count = std::ssize(decision.singular_values);
  if (decision.rank < 0 || (count > 0 && decision.rank > count)) throw InputError("a rank is out of range");
  return decision;
}

Record source_record(const Source& source) {
  return Record::array({valid_utf8(source.file), valid_utf8(source.variable), valid_utf8(source.place)});
}

Source recorded_source(const Record& record) { return {record.at(0), record.at(1), record.at(2)}; }

Reading recorded_reading(const Record& record) {
  Reading reading{.identity_E = record.at("identity E"),
                  .text_read_as = record.at("text") == "double" ? TextReadAs::doubles : TextReadAs::decimal,
                  .beyond_double = record.at("beyond double"),
                  .command = record.value("command", "")};
  for (const Record& used : record.at("matrices")) {
    reading.matrices.push_back({used.at(0), used.at(1), used.at(2), recorded_source(used.at(3)), used.at(4)});
  }
  for (const Record& source : record.at("passed over")) reading.passed_over.push_back(recorded_source(source));
  return reading;
}

}  // namespace

Record record_of(const std::optional<Surd>& x) { return x ? Record(x->to_string()) : Record(); }

Record record_of(const std::vector<Surd>& list) {
  Record record = Record::array();
  for (const Surd& x : list) record.push_back(x.to_string());
  return record;
}

Record record_of(const System& system) {
  Record record = Record::object();
  for (const auto& [name, member] : system_members) {
    if (!(system.*member)) continue;
    Record entries = Record::array();
    for (const auto& entry : (system.*member)->triplets()) {
      entries.push_back(Record::array({entry.row, entry.col, to_string(entry.value)}));
    }
    record[name] = Record::array({(system.*member)->rows(), std::move(entries)});
  }
  return record;
}

Record record_of(const ComputedStructure& structure) {
  Record decisions = Record::array();
  for (const RankDecision& decision : structure.decisions) decisions.push_back(decision_record(decision));
  return Record::array({structure.n, structure.dae_blocks,
                        structure.hc_index ? Record(structure.hc_index->value()) : Record(), structure.block_sizes,
                        structure.undamped_dimension, std::move(decisions)});
}

std::optional<Surd> number_from(const Record& record) {
  if (record.is_null()) return std::nullopt;
  return parse_exact(record.get<std::string>()).real();
}

std::vector<Surd> numbers_from(const Record& record) {
  std::vector<Surd> list;
  for (const Record& x : record) list.push_back(parse_exact(x.get<std::string>()).real());
  return list;
}

System system_from(const Record& record) {
  System system;
  for (const auto& [name, member] : system_members) {
    if (!record.contains(name)) continue;
    std::vector<ExactMatrix::Triplet> entries;
    for (const Record& entry : record.at(name).at(1)) {
      entries.push_back({entry.at(0), entry.at(1), parse_exact(entry.at(2).get<std::string>())});
    }
    const Index n = record.at(name).at(0);
    system.*member = ExactMatrix(n, n, std::move(entries));
  }
  return system;
}

ComputedStructure structure_from(const Record& record) {
  ComputedStructure structure{.n = record.at(0), .undamped_dimension = record.at(4)};
  record.at(1).get_to(structure.dae_blocks);
  if (!record.at(2).is_null()) structure.hc_index = record.at(2).get<Index>();
  record.at(3).get_to(structure.block_sizes);
  for (const Record& decision : record.at(5)) structure.decisions.push_back(recorded_decision(decision));
  return structure;
}

Record plan_of(const char* study, const std::vector<Method>& methods, const std::vector<Arithmetic>& precisions,
               const Budget& budget) {
  // JSON has no infinity.
  const double seconds = std::min(budget.seconds, std::numeric_limits<double>::max());
  Record plan{{"study", study}, {"time limit", seconds}, {"memory limit", budget.megabytes}};
  for (const Method method : methods) plan["methods"].push_back(to_string(method));
  for (const Arithmetic precision : precisions) plan["precisions"].push_back(precision.to_string());
  return plan;
}

void read_plan(const Record& plan, std::vector<Method>& methods, std::vector<Arithmetic>& precisions, Budget& budget) {
  methods.clear();
  precisions.clear();
  for (const Record& name : plan.at("methods")) methods.push_back(parse_method(name.get<std::string>()));
  for (const Record& name : plan.at("precisions")) precisions.push_back(Arithmetic::parse(name.get<std::string>()));
  budget.seconds = plan.at("time limit");
  budget.megabytes = plan.at("memory limit");
}

Record plan_with_reading(Record plan, const std::optional<Reading>& reading) {
  if (!reading) return plan;
  Record& record = plan["reading"] = {{"matrices", Record::array()},
                                      {"passed over", Record::array()},
                                      {"identity E", reading->identity_E},
                                      {"text", to_string(reading->text_read_as)},
                                      {"beyond double", reading->beyond_double},
                                      {"command", valid_utf8(reading->command)}};
  for (const auto& [role, rows, cols, source, transposed] : reading->matrices) {
    record["matrices"].push_back(Record::array({role, rows, cols, source_record(source), transposed}));
  }
  for (const Source& source : reading->passed_over) record["passed over"].push_back(source_record(source));
  return plan;
}

std::optional<Reading> stored_reading(const std::vector<std::filesystem::path>& states) {
  std::optional<Reading> reading;
  std::uint64_t first = Shard::max_count + 1;
  for (const auto& path : states) {
    const StateReader reader(path);
    if (reader.shard().number >= first || !reader.plan().contains("reading")) continue;
    first = reader.shard().number;
    reading = recorded_reading(reader.plan().at("reading"));
  }
  return reading;
}

}  // namespace hypocert::detail
