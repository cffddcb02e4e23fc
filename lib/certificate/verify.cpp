// Reads a certificate and its input, and hands both to the verifier.

#include "hypocert/certificate/verify.hpp"

#include <fmt/format.h>

#include "certificate/text.hpp"
#include "hypocert/certificate/certificate.hpp"
#include "io/error_place.hpp"
#include "io/source_file.hpp"
#include "verifier/verifier.hpp"

namespace hypocert {
namespace {

using verifier::Json;

Json parse_certificate(std::string_view text) try {
  static const int max_depth = 32;
  Json json = Json::parse(text, [](int depth, Json::parse_event_t, Json&) {
    if (depth > max_depth) throw LimitError(fmt::format("not a certificate: it nests past the limit of {}", max_depth));
    return true;
  });
  if (!json.is_object() || json.value("format", Json()) != "hypocert-certificate") {
    throw InputError("not a certificate: its format is not 'hypocert-certificate'");
  }
  const Json& version = json.at("format_version");
  if (!version.is_number_integer() || version < 1 || version > certificate_format_version) {
    throw InputError(fmt::format("the certificate has format version {}, but this release reads up to {}",
                                 version.dump(), certificate_format_version));
  }
  const bool framed = json.at("subject").is_string() && json.at("claim").is_object() &&
                      json.at("evidence").is_object() && json.at("input").at("sha256").is_string() &&
                      json.at("input").at("matrices").is_array();
  if (!framed) throw InputError("not a certificate: its subject, input, claim or evidence has the wrong type");
  return json;
} catch (const Json::exception& error) {
  throw InputError(std::string("not a certificate: ") + error.what());
}

void append_terms(verifier::Row& row, Index col, const Surd& x, bool imaginary) {
  if (x.is_double()) {
    if (!x.is_zero()) row.push_back({col, x.as_double(), {}, imaginary});
    return;
  }
  for (const Surd::Term& term : x.stored_terms()) {
    row.push_back({col, mpq_class(term.coefficient.backend().data()),
                   term.radicand == 1 ? mpz_class() : mpz_class(term.radicand.backend().data()), imaginary});
  }
}

verifier::Matrix for_verifier(const ExactMatrix& matrix) {
  verifier::Matrix result = verifier::zero(matrix.rows(), matrix.cols());
  for (Index i = 0; i < matrix.rows(); ++i) {
    result.rows[i].reserve(matrix.row(i).size());
    for (const auto k : matrix.row(i)) {
      append_terms(result.rows[i], matrix.column(k), matrix.real(k), false);
      append_terms(result.rows[i], matrix.column(k), matrix.imag(k), true);
    }
  }
  return result;
}

bool is_about_pair(const Json& json) {
  return json["subject"] == "controllability" || json["subject"] == "observability";
}

Verification verify_named(const Json& json, const NamedMatrices& matrices, bool pair) {
  Verification result{.subject = json["subject"], .claim = json["claim"].dump()};
  try {
    verifier::Input input;
    Json names = Json::array();
    for (const auto& named : matrices) names.push_back(named.first);
    const bool same = pair == is_about_pair(json) && names == json["input"]["matrices"] &&
                      detail::input_digest(matrices) == json["input"]["sha256"];
    verifier::require(same, "input: the certificate is about other matrices");
    for (const auto& [name, matrix] : matrices) input.emplace(name, for_verifier(matrix));
    verifier::check(json, input);
    result.verified = true;
  } catch (const verifier::Refuted& refuted) {
    result.refutation = refuted.what();
  }
  return result;
}

Verification verify_system(const Json& json, const System& system) {
  form_of(system);
  return verify_named(json, named_matrices(system), false);
}

Verification verify_pair(const Json& json, const Pair& pair) {
  return verify_named(json, {{"A", pair.A}, {json["subject"] == "observability" ? "C" : "B", pair.ports}}, true);
}

Verification verify_files(const Json& json, const Input& input) {
  if (is_about_pair(json)) {
    return verify_pair(json, read_pair(input, json["subject"] == "observability" ? PairKind::observability
                                                                                 : PairKind::controllability));
  }
  const Json& names = json["input"]["matrices"];
  const auto names_hold = [&](const char* name) { return std::find(names.begin(), names.end(), name) != names.end(); };
  const Form form = names_hold("M") ? Form::mdk : names_hold("A") ? Form::a : names_hold("Q") ? Form::jrq : Form::jr;
  return verify_system(json, read_system(input, form));
}

/// Whether the input holds some system or pair in full.
bool is_readable(const Input& input) {
  const auto reads = [](const auto& read) {
    try {
      read();
      return true;
    } catch (const InputError&) {
      return false;
    }
  };
  return reads([&] { form_of(read_system(input)); }) || reads([&] { read_pair(input, PairKind::controllability); }) ||
         reads([&] { read_pair(input, PairKind::observability); });
}

}  // namespace

Verification verify(std::string_view certificate, const System& system) {
  return verify_system(parse_certificate(certificate), system);
}

Verification verify(std::string_view certificate, const ExactMatrix& A, const ExactMatrix& ports) {
  return verify_pair(parse_certificate(certificate), {A, ports});
}

Verification verify(const std::filesystem::path& certificate, const Input& input) {
  const std::string text = detail::SourceFile(certificate).read_all();
  const Json json = detail::with_place([&] { return certificate.string(); }, [&] { return parse_certificate(text); });
  try {
    return verify_files(json, input);
  } catch (const InputError&) {
    if (!is_readable(input)) throw;
    return verify_named(json, {}, !is_about_pair(json));
  }
}

std::string to_json(const Verification& verification) {
  return detail::json_report(
             verification.verified ? "proved" : "refuted",
             {{"verified", verification.verified},
              {"subject", verification.subject},
              {"claim", detail::RawJson{verification.claim}},
              {"refutation", verification.verified ? std::nullopt : std::optional(verification.refutation)}})
      .str();
}

}  // namespace hypocert
