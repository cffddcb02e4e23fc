#include "input_options.hpp"

#include <algorithm>
#include <iostream>
#include <streambuf>

#include "hypocert/files/entry.hpp"
#include "hypocert/study/settings.hpp"

namespace hypocert::cli {
namespace {

/// Passes standard output on while it lasts, and adds what was read: to a JSON object as its first keys, and to any
/// other answer as its last lines.
class ReadingNote : public std::streambuf {
 public:
  explicit ReadingNote(const Input& input) : input_(input), target_(std::cout.rdbuf(this)) {}
  ReadingNote(const ReadingNote&) = delete;
  ReadingNote& operator=(const ReadingNote&) = delete;
  ~ReadingNote() override {
    const auto state = std::cout.rdstate();
    std::cout.rdbuf(target_);
    std::cout.setstate(state);
  }

  void finish() const {
    if (first_ != '{') std::cout << to_text(reading_of(input_), first_ == '\\' || first_ == '%' ? "% " : "");
  }

 private:
  std::streamsize xsputn(const char* text, std::streamsize size) override {
    if (size == 0 || first_ != 0) return target_->sputn(text, size);
    first_ = text[0];
    if (first_ != '{') return target_->sputn(text, size);
    const std::string opening = with_reading(std::string_view(text, size), reading_of(input_));
    return target_->sputn(opening.data(), std::ssize(opening)) == std::ssize(opening) ? size : 0;
  }

  int_type overflow(int_type c) override {
    const char character = traits_type::to_char_type(c);
    return c == traits_type::eof() || xsputn(&character, 1) == 1 ? traits_type::not_eof(c) : traits_type::eof();
  }

  int sync() override { return target_->pubsync(); }

  const Input& input_;
  std::streambuf* target_;
  char first_ = 0;
};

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

void state_reading(Command& command, const Input& input) {
  command.run = [&input, run = std::move(command.run)] {
    ReadingNote note(input);
    const Exit status = run();
    note.finish();
    return status;
  };
}

}  // namespace hypocert::cli
