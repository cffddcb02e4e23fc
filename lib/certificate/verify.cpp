// Reads a certificate and its input, and hands both to the verifier.

#include "hypocert/certificate/verify.hpp"

#include <fmt/format.h>

#include <set>

#include "certificate/embedded.hpp"
#include "certificate/limits.hpp"
#include "certificate/text.hpp"
#include "files/error_place.hpp"
#include "files/formats/text_decoding.hpp"
#include "files/source_file.hpp"
#include "hypocert/certificate/certificate.hpp"
#include "hypocert/detail/plain_locale.hpp"
#include "verifier/verifier.hpp"

namespace hypocert {
namespace {

using verifier::Json;

/// Refuses text that would mislead a reader or exhaust the stack, while it is parsed.
class ParseGuard {
 public:
  bool operator()(int depth, Json::parse_event_t event, const Json& value) {
    if (depth > max_depth) throw LimitError(fmt::format("not a certificate: it nests past the limit of {}", max_depth));
    keys_.resize(std::max<std::size_t>(keys_.size(), depth + 2));
    if (event == Json::parse_event_t::object_start) keys_[depth + 1].clear();
    if (event == Json::parse_event_t::key) {
      const std::string key = value;
      if (!keys_[depth].insert(key).second) throw InputError("not a certificate: the key '" + key + "' appears twice");
    }
    return true;
  }

 private:
  static constexpr int max_depth = 32;
  std::vector<std::set<std::string>> keys_;
};

Json parse_certificate(std::string_view text) try {
  ParseGuard guard;
  const detail::PlainLocale locale;
  Json json = Json::parse(text, std::ref(guard));
  detail::require_modest_exponents(json);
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

/// Empty for a certificate about a system.
std::optional<Question> question_of(const Json& json) try {
  return parse_question(json["subject"].get<std::string>());
} catch (const InputError&) {
  return std::nullopt;
}

/// The number itself if 17 digits hold it, and otherwise rounded to the side on which the bound stays true.
std::string bound_as_decimal(const Json& bound, Rounding weaker) {
  const mpq_class value = verifier::read_rational(bound);
  const Rational x(value.get_mpq_t());
  const BigFloat near(x, 128, weaker);
  const bool is_short = verifier::read_rational(Json::parse(detail::certificate_bound(near).text)) == value;
  return near.to_string(17, is_short ? Rounding::nearest : weaker);
}

/// The claim with its bounds as people write numbers. In a certificate "32e-16" is usual, and "1/1e20" is 10^20.
std::string readable_claim(Json claim) {
  for (const auto& item : claim.items()) {
    const int side = verifier::side_of_bound(item.key());
    try {
      if (side != 0 && item.value().is_string())
        item.value() = bound_as_decimal(item.value(), side > 0 ? Rounding::up : Rounding::down);
    } catch (const verifier::Refuted&) {
      continue;  // The verifier refutes it too.
    }
  }
  return claim.dump();
}

Verification verify_named(const Json& json, const NamedMatrices& matrices, bool of_plant) {
  Verification result{.subject = json["subject"], .claim = readable_claim(json["claim"])};
  try {
    verifier::Input input;
    Json names = Json::array();
    for (const auto& named : matrices) names.push_back(named.first);
    const bool same = of_plant == question_of(json).has_value() && names == json["input"]["matrices"] &&
                      Json(detail::input_digest(matrices)) == json["input"]["sha256"];
    verifier::require(same, "input: the certificate is about other matrices");
    verifier::require(!detail::has_embedded_input(json) || detail::embedded_input_fits(json),
                      "input: the embedded matrices are not those of the digest");
    detail::require_modest_exponents(json, matrices);
    for (const auto& [name, matrix] : matrices) input.emplace(name, for_verifier(matrix));
    verifier::check(json, input);
    result.verified = true;
  } catch (const verifier::Refuted& refuted) {
    result.refutation = refuted.what();
  } catch (const verifier::TooLarge& limit) {
    throw LimitError(limit.what());
  }
  return result;
}

Verification verify_system(const Json& json, const System& system) {
  form_of(system);
  return verify_named(json, named_matrices(system), false);
}

Verification verify_files(const Json& json, const Input& input, std::optional<Form> form) {
  if (const auto question = question_of(json)) {
    return verify_named(json, plant_matrices(read_plant(input, *question, form)), true);
  }
  const bool discrete = json["subject"] == "contraction" || json["claim"].contains("contraction_factor");
  if (discrete && !form && open_input(input).holds("A")) form = Form::a;
  const System system = read_system(input, form);
  Verification result = verify_system(json, system);
  // The forms of the input agree, so without a Q, which changes the norm, A has the same structure as (J, R).
  const Json& names = json["input"]["matrices"];
  const auto is_about = [&](const char* name) { return std::find(names.begin(), names.end(), name) != names.end(); };
  if (form || !system.J || (system.Q && !system.Q->is_identity()) || !is_about("A") || !open_input(input).holds("A"))
    return result;
  // Distances differ all the same: R may be small beside A, and then a small change of A is a large one of R.
  if (json["claim"].value("basis", Json()) != "exact" || json["subject"] == "distance") {
    result.refutation = "input: the certificate measures distances from A, not from J and R; give --form a";
    return result;
  }
  return verify_system(json, read_system(input, Form::a));
}

/// The embedded matrices are read as a file is, which checks their forms and sizes and tells reading_of about them.
Verification verify_alone(const Json& json, const std::filesystem::path& certificate, const Input& empty) try {
  std::vector<MatrixFile::Variable> variables;
  for (auto& [name, matrix] : detail::embedded_input(json))
    variables.push_back(
        {.name = name, .decode = [value = std::move(matrix)](const std::string&) { return value; }, .is_exact = true});
  empty.record->streams.insert_or_assign(certificate, MatrixFile(certificate.string(), std::move(variables)));
  return verify_files(json, {.file = certificate, .record = empty.record}, std::nullopt);
} catch (const verifier::Refuted& refuted) {
  return {.refutation = refuted.what(), .subject = json["subject"], .claim = readable_claim(json["claim"])};
} catch (const verifier::TooLarge& limit) {
  throw LimitError(limit.what());
}

/// Whether the input is a system that can be read.
bool holds_system(const Input& input) try {
  read_system(input);
  return true;
} catch (const InputError&) {
  return false;
}

}  // namespace

Verification verify(std::string_view certificate, const System& system) {
  return verify_system(parse_certificate(certificate), system);
}

Verification verify(std::string_view certificate, const ExactMatrix& A, const ExactMatrix& ports) {
  const Json json = parse_certificate(certificate);
  const bool of_pair = json["subject"] == "controllability" || json["subject"] == "observability";
  return verify_named(
      json,
      of_pair ? NamedMatrices{{"A", A}, {json["subject"] == "observability" ? "C" : "B", ports}} : NamedMatrices(),
      true);
}

Verification verify_plant(std::string_view certificate, const Plant& plant) {
  const Json json = parse_certificate(certificate);
  const auto question = question_of(json);
  return verify_named(json, plant_matrices(question ? part_for(plant, *question) : plant), true);
}

Verification verify(const std::filesystem::path& certificate, const Input& input, std::optional<Form> form) {
  const std::string text = detail::decode_text(detail::SourceFile(certificate).read_all());
  const Json json = detail::with_place([&] { return certificate.string(); }, [&] { return parse_certificate(text); });
  if (!input.file && input.matrices.empty()) return verify_alone(json, certificate, input);
  try {
    return verify_files(json, input, form);
  } catch (const LimitError&) {
    throw;
  } catch (const InputError&) {
    // A system without the B or C of the certificate is another input, not a broken one.
    if (!question_of(json) || !holds_system(input)) throw;
    return verify_named(json, {}, false);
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
