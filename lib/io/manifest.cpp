#include <set>

#include "hypocert/io/check_files.hpp"
#include "io/json_field.hpp"

namespace hypocert {
namespace {

using detail::JsonField;

Form manifest_form(const std::string& name) {
  if (name == "jr") return Form::jr;
  if (name == "a") return Form::a;
  if (name == "jrq") return Form::jrq;
  if (name == "mdk") return Form::mdk;
  throw InputError("expected jr, a, jrq or mdk");
}

RankPolicy manifest_policy(const std::string& name) {
  if (name != "threshold" && name != "smaller") throw InputError("expected threshold or smaller");
  return name == "smaller" ? RankPolicy::smaller_when_in_doubt : RankPolicy::threshold;
}

void read_run_settings(const JsonField& object, RunOptions& run) {
  if (const auto field = object.find("method")) run.method = field->parse(parse_method);
  if (const auto field = object.find("scalar")) run.arithmetic = field->parse(Arithmetic::parse);
  if (const auto field = object.find("tol")) run.decisions.tolerance = field->magnitude();
  if (const auto field = object.find("policy")) run.decisions.policy = field->parse(manifest_policy);
  if (const auto field = object.find("doubt_factor")) run.decisions.doubt_factor = double(field->magnitude());
  if (const auto field = object.find("tol_for")) {
    for (const auto& [block, tolerance] : field->members()) run.decisions.tolerances[block] = tolerance.magnitude();
  }
}

void read_case_files(const JsonField& object, const std::filesystem::path& folder, CheckCase& item) {
  item.input = {};
  if (const auto field = object.find("input")) item.input.file = folder / field->string();
  if (const auto field = object.find("matrices")) {
    field->allow_only({"J", "R", "A", "E", "Q", "M", "D", "K"});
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

CheckCase manifest_case(const JsonField& object, const std::filesystem::path& folder, CheckCase item) {
  object.allow_only({"name", "input", "matrices", "form", "claim", "method", "scalar", "tol", "tol_for", "policy",
                     "doubt_factor", "proof_tol", "limit"});
  read_case_files(object, folder, item);
  read_run_settings(object, item.run);
  item.name = object.at(object.find("name") || !item.input.file ? "name" : "input").string();
  if (const auto field = object.find("form")) item.form = field->parse(manifest_form);
  if (const auto field = object.find("proof_tol")) item.options.proof.tolerance = field->magnitude();
  if (const auto field = object.find("limit")) item.options.limit = field->magnitude();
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
