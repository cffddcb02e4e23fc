#include "certificate/embedded.hpp"

#include "certificate/text.hpp"
#include "hypocert/certificate/certificate.hpp"
#include "hypocert/files/named_matrices.hpp"
#include "verifier/read.hpp"

namespace hypocert {
namespace {

ExactMatrix from_verifier(const verifier::Matrix& matrix) {
  std::vector<ExactMatrix::Triplet> entries;
  for (Index i = 0; i < matrix.height(); ++i) {
    for (const verifier::Term& term : matrix.rows[i]) {
      Surd x = Rational(term.value.get_mpq_t());
      if (term.root != 0) x = x * Surd::root(Rational(Integer(term.root.get_mpz_t())));
      entries.push_back({i, term.col, term.imaginary ? Exact(0, x) : Exact(x)});
    }
  }
  return {matrix.height(), matrix.cols, std::move(entries)};
}

// The text is edited in place, since a certificate can be far longer than its input.
std::string with_matrices(std::string_view certificate, const NamedMatrices& matrices) {
  const std::string digest = detail::json_quoted(detail::input_digest(matrices));
  const std::size_t place = certificate.find(digest + "}");
  if (place == std::string_view::npos) throw InputError("the certificate is about other matrices, or has its input");
  std::string members;
  for (const auto& [name, matrix] : matrices) {
    members += (members.empty() ? "\n    " : ",\n    ") + detail::json_quoted(name) + ": ";
    members += detail::certificate_matrix(matrix).text;
  }
  return std::string(certificate).insert(place + digest.size(), ", \"embedded\": {" + members + "}");
}

}  // namespace

std::string with_input(std::string_view certificate, const System& system) {
  return with_matrices(certificate, named_matrices(system));
}

std::string with_plant(std::string_view certificate, const Plant& plant, Question question) {
  return with_matrices(certificate, plant_matrices(part_for(plant, question)));
}

bool detail::embedded_input_fits(const verifier::Json& certificate) {
  const verifier::Json& input = certificate["input"];
  const verifier::Json& embedded = input["embedded"];
  if (!embedded.is_object() || embedded.size() != input["matrices"].size()) return false;
  std::string lines;
  for (const auto& item : embedded.items()) lines += item.key() + "=" + item.value().dump() + "\n";
  return verifier::Json(sha256(lines)) == input["sha256"];
}

NamedMatrices detail::embedded_input(const verifier::Json& certificate) try {
  if (!has_embedded_input(certificate))
    throw InputError("the input is missing: give it, or write the certificate with --embed-input");
  verifier::require(embedded_input_fits(certificate), "input: the embedded matrices are not those of the digest");
  NamedMatrices matrices;
  for (const std::string name : certificate["input"]["matrices"]) {
    const verifier::Json& json = certificate["input"]["embedded"].at(name);
    matrices.emplace_back(
        name, from_verifier(verifier::read_matrix(json, std::ssize(json.at("rows")), ExactMatrix::max_size, false)));
  }
  return matrices;
} catch (const verifier::Json::exception&) {
  throw verifier::Refuted("input: the embedded matrices are malformed");
}

}  // namespace hypocert
