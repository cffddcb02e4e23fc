#include <set>

#include "files/json/json_field.hpp"
#include "hypocert/files/named_matrices.hpp"
#include "hypocert/study/check_files.hpp"
#include "hypocert/study/settings.hpp"

namespace hypocert {
namespace {

using detail::JsonField;

void read_run_settings(const JsonField& object, RunOptions& run) {
  if (const auto field = object.find("method")) run.method = field->parse(parse_method);
  if (const auto field = object.find("scalar")) run.arithmetic = field->parse(Arithmetic::parse);
  if (const auto field = object.find("tol")) run.decisions.tolerance = field->magnitude();
  if (const auto field = object.find("policy")) run.decisions.policy = field->parse(parse_policy);
  if (const auto field = object.find("doubt_factor")) run.decisions.doubt_factor = double(field->magnitude());
  if (const auto field = object.find("tol_for")) {
    for (const auto& [block, tolerance] : field->members()) run.decisions.tolerances[block] = tolerance.magnitude();
  }
}

void allow_only_matrices(const JsonField& object) {
  std::vector<std::string_view> names;
  for (const std::string_view letters : {matrix_letters, port_letters}) {
    for (std::size_t k = 0; k < letters.size(); ++k) names.push_back(letters.substr(k, 1));
  }
  object.allow_only(names);
}

void read_case_files(const JsonField& object, const std::filesystem::path& folder, CheckCase& item) {
  item.input.file.reset();
  item.input.matrices.clear();
  if (const auto field = object.find("input")) item.input.file = folder / field->string();
  if (const auto field = object.find("matrices")) {
    allow_only_matrices(*field);
    for (const auto& [name, file] : field->members()) {
      if (name != "description") item.input.matrices[name] = folder / file.string();
    }
  }
  if (!item.input.file && item.input.matrices.empty()) object.reject("give input or matrices");
  if (const auto field = object.find("claim")) {
    item.claim = folder / field->string();
    for (const char* key : {"method", "scalar", "tol", "tol_for", "policy", "doubt_factor"}) {
      if (const auto setting = object.find(key)) setting->reject("a case with a claim starts no run of ours");
    }
  }
}

void read_input_settings(const JsonField& object, Input& input) {
  if (const auto field = object.find("var")) {
    allow_only_matrices(*field);
    for (const auto& [name, key] : field->members()) {
      if (name != "description") input.variables[name] = key.string();
    }
  }
  if (const auto field = object.find("struct")) input.struct_name = field->string();
  if (const auto field = object.find("as_double")) input.options.as_double = field->boolean();
  if (const auto field = object.find("header_rows")) input.options.header_rows = field->count();
  if (const auto field = object.find("index_columns")) input.options.index_columns = field->count();
  if (const auto field = object.find("decimal")) input.options.decimal = field->parse(parse_decimal_mark);
  if (const auto field = object.find("language")) input.options.language = field->parse(parse_script_language);
  if (const auto field = object.find("parameter")) input.options.parameter = field->string();
  if (const auto field = object.find("value")) input.options.value = field->string();
}

CheckCase manifest_case(const JsonField& object, const std::filesystem::path& folder, CheckCase item) {
  object.allow_only({"name",    "input",         "matrices", "form",      "claim",        "method",
                     "scalar",  "tol",           "tol_for",  "policy",    "doubt_factor", "proof_tol",
                     "limit",   "var",           "struct",   "as_double", "header_rows",  "index_columns",
                     "decimal", "accept_missed", "language", "parameter", "value",        "of"});
  read_case_files(object, folder, item);
  read_input_settings(object, item.input);
  read_run_settings(object, item.run);
  item.name = object.at(object.find("name") || !item.input.file ? "name" : "input").string();
  if (const auto field = object.find("form")) item.form = field->parse(parse_form);
  if (const auto field = object.find("of")) item.question = field->parse(parse_question);
  if (const auto field = object.find("proof_tol")) item.options.proof.tolerance = field->magnitude();
  if (const auto field = object.find("limit")) item.options.limit = field->magnitude();
  if (const auto field = object.find("accept_missed")) item.options.accept_missed = field->boolean();
  return item;
}

}  // namespace

std::vector<CheckCase> read_manifest(const std::filesystem::path& path, const CheckCase& defaults) {
  return detail::read_versioned_json(path, manifest_format_version, [&](const JsonField& root) {
    root.allow_only({"format_version", "cases"});
    std::vector<CheckCase> cases;
    std::set<std::string> names;
    for (const JsonField& object : root.at("cases").elements()) {
      const std::string& name = cases.emplace_back(manifest_case(object, path.parent_path(), defaults)).name;
      if (!names.insert(name).second) object.reject("the name '" + name + "' appears twice; give each case its own");
    }
    if (cases.empty()) root.reject("the manifest has no cases");
    return cases;
  });
}

}  // namespace hypocert
