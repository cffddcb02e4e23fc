#include "input_options.hpp"

#include <algorithm>

#include "hypocert/files/entry.hpp"
#include "hypocert/study/settings.hpp"

namespace hypocert::cli {
namespace {

void choose_variable(Input& input, const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals != 1 || !(names_a_matrix(text[0]) || port_letters.find(text[0]) != std::string_view::npos)) {
    throw InputError("expected one of J, R, A, E, Q, M, D, K, B, C, G, P, S and N, and its variable, as in J=skew");
  }
  if (!input.variables.emplace(text.substr(0, 1), text.substr(2)).second) throw InputError("the matrix is named twice");
}

void choose_value(ReadOptions& options, const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals != std::string::npos) options.parameter = text.substr(0, equals);
  options.value = text.substr(equals + 1);
  if (!parse_exact(*options.value).imag().is_zero()) throw InputError("expected a real number");
}

}  // namespace

void add_input_options(Command& command, Input& input, std::string_view letters) {
  command.input = &input;
  command.arguments.push_back({"INPUT", "FILE", "A file with the matrices, in any known format; - for standard input",
                               [&input](const std::string& path) { input.file = path; }});
  for (const char letter : letters) {
    const std::string name(1, letter);
    command.arguments.push_back({"--" + name, "FILE", "Take " + name + " from this file",
                                 [&input, name](const std::string& path) { input.matrices[name] = path; }});
  }
  command.arguments.push_back({"--var", "J=NAME", "Take a matrix from the variable of another name; E= leaves E out",
                               [&input](const std::string& text) { choose_variable(input, text); }, false, true});
  command.option("--struct", "NAME", input.struct_name, "Take the matrices from the fields of this struct");
  command.flag("--as-double", input.options.as_double, "Read text as the nearest doubles, not as the numbers typed");
  command.option("--header-rows", "N", input.options.header_rows, "The rows of a table above its numbers");
  command.option("--index-columns", "N", input.options.index_columns, "The columns of a table left of its numbers");
  command.arguments.push_back(
      {"--decimal", "point|comma", "The decimal mark of a table",
       [&input](const std::string& name) { input.options.decimal = parse_decimal_mark(name); }});
  command.arguments.push_back(
      {"--language", "matlab|python|julia", "The language of a script, where its name and text do not tell",
       [&input](const std::string& name) { input.options.language = parse_script_language(name); }});
  command.option("--parameter", "NAME", input.options.parameter, "The variable of a script that is the parameter");
  command.arguments.push_back({"--value", "[NAME=]X", "Take the system of a family at this value of its parameter",
                               [&input](const std::string& text) { choose_value(input.options, text); }});
}

}  // namespace hypocert::cli
