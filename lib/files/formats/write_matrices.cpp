#include "hypocert/files/write_matrices.hpp"

#include <fmt/format.h>

#include <set>

#include "files/entries/entry_reader.hpp"
#include "files/formats/writers.hpp"
#include "hypocert/files/entry.hpp"

namespace hypocert {
namespace {

Surd nearest_short_decimal(const Surd& x) {
  return detail::is_decimal(x) ? x : parse_exact(BigFloat(x.approximate(192), 128).to_string(17)).real();
}

Exact nearest_decimals(const Exact& z) { return {nearest_short_decimal(z.real()), nearest_short_decimal(z.imag())}; }

/// Rounds the entries to what a format holds, with a warning if that changes any.
ExactMatrix rounded_for(OutputFormat format, const std::string& name, const ExactMatrix& matrix,
                        std::vector<std::string>& warnings) {
  const bool decimal = format == OutputFormat::matrix_market;
  std::vector<ExactMatrix::Triplet> entries = matrix.triplets();
  std::size_t changed = 0;
  std::string first;
  for (ExactMatrix::Triplet& entry : entries) {
    const auto place = [&] { return entry_name(name, entry.row, entry.col); };
    const auto round = decimal ? nearest_decimals : detail::nearest_doubles;
    Exact value = detail::with_place(place, [&] { return round(entry.value); });
    if (value == entry.value) continue;
    if (changed++ == 0) first = place() + " = " + describe(entry.value);
    entry.value = std::move(value);
  }
  if (changed == 0) return matrix;
  warnings.push_back(fmt::format("{} {} rounded to {}, first {}; ranks may change, and JSON keeps them exact", changed,
                                 changed == 1 ? "entry was" : "entries were", decimal ? "17 digits" : "double", first));
  return {matrix.rows(), matrix.cols(), std::move(entries)};
}

}  // namespace

EncodedMatrices encode_matrices(const NamedMatrices& matrices, OutputFormat format) {
  if (format == OutputFormat::json) return {to_json(matrices)};
  if (format == OutputFormat::matrix_market && matrices.size() != 1) {
    throw InputError(fmt::format("a Matrix Market file holds one matrix, not {}", matrices.size()));
  }
  EncodedMatrices result;
  NamedMatrices rounded;
  std::set<std::string> names;
  for (const auto& [name, matrix] : matrices) {
    if (!names.insert(name).second) throw InputError("the name " + name + " appears twice");
    rounded.emplace_back(name, rounded_for(format, name, matrix, result.warnings));
  }
  if (format == OutputFormat::matrix_market) {
    result.bytes = detail::matrix_market_text(rounded[0].second);
  } else {
    result.bytes = format == OutputFormat::mat ? detail::mat_bytes(rounded) : detail::npz_bytes(rounded);
  }
  return result;
}

}  // namespace hypocert
