#pragma once

// Reading the members of a certificate.

#include <nlohmann/json.hpp>

#include "verifier/matrix.hpp"

namespace hypocert::verifier {

using Json = nlohmann::json;

/// Runs a check on the member `name` of the evidence, and puts that name before the reason of any refutation.
template <class Check>
auto step(const Json& evidence, const std::string& name, const Check& check) {
  try {
    require(evidence.is_object() && evidence.contains(name), "the step is missing");
    return check(evidence[name]);
  } catch (const Refuted& refuted) {
    throw Refuted(name + ": " + refuted.what());
  } catch (const Json::exception& malformed) {
    throw Refuted(name + ": malformed (" + malformed.what() + ")");
  }
}

// These refute what is malformed or out of range.

long read_count(const Json& json, long least, long most);
/// A list of numbers in [least, most].
std::vector<long> read_counts(const Json& json, long least, long most);
/// The terms of one entry, for the given column.
Row read_entry(const Json& json, long col);
mpq_class read_rational(const Json& json);
/// A matrix with this many rows and at most `most_cols` columns, or exactly that many if `exactly`.
Matrix read_matrix(const Json& json, long rows, long most_cols, bool exactly = true);

}  // namespace hypocert::verifier
