#include "hypocert/study/settings.hpp"

#include "hypocert/error.hpp"

namespace hypocert {

Form parse_form(std::string_view name) {
  if (name == "jr") return Form::jr;
  if (name == "a") return Form::a;
  if (name == "jrq") return Form::jrq;
  if (name == "mdk") return Form::mdk;
  throw InputError("expected jr, a, jrq or mdk");
}

RankPolicy parse_policy(std::string_view name) {
  if (name != "threshold" && name != "smaller") throw InputError("expected threshold or smaller");
  return name == "smaller" ? RankPolicy::smaller_when_in_doubt : RankPolicy::threshold;
}

DecimalMark parse_decimal_mark(std::string_view name) {
  if (name != "point" && name != "comma") throw InputError("expected point or comma");
  return name == "point" ? DecimalMark::point : DecimalMark::comma;
}

ScriptLanguage parse_script_language(std::string_view name) {
  if (name == "matlab" || name == "octave") return ScriptLanguage::matlab;
  if (name == "python" || name == "numpy") return ScriptLanguage::python;
  if (name == "julia") return ScriptLanguage::julia;
  throw InputError("expected matlab, python or julia");
}

}  // namespace hypocert
