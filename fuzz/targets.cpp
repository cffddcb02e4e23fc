// The libFuzzer targets. A parser may refuse its input by InputError; any other exception, crash or hang is a finding.

#include <cstdint>
#include <cstdlib>
#include <map>

#include "files/entries/entry_reader.hpp"
#include "files/formats.hpp"
#include "hypocert/certificate/verify.hpp"
#include "hypocert/files/entry.hpp"

namespace hypocert {
namespace {

/// Decodes each variable, also after one is refused.
void read_each(const detail::Variables& variables, const std::string& name = "A") {
  for (const MatrixFile::Variable& variable : variables) {
    try {
      variable.decode(name);
    } catch (const InputError&) {
      continue;
    }
  }
}

/// A value must also come back from its own text.
void fuzz_entry(const std::string& input) {
  const Exact value = detail::EntryReader::parse_expression(input);
  if (parse_exact(to_string(value)) != value) std::abort();
}

/// Any text: tables, Octave and JSON. The length picks the options.
void fuzz_table(const std::string& input) {
  ReadOptions options{.as_double = input.size() % 5 == 0};
  if (input.size() % 7 == 0) options.header_rows = input.size() % 2;
  if (input.size() % 11 == 0) options.index_columns = input.size() % 2;
  if (input.size() % 13 == 0) options.decimal = input.size() % 2 == 0 ? DecimalMark::comma : DecimalMark::point;
  read_each(detail::text_variables(input, options), input.size() % 3 == 0 ? "B" : "A");
}

/// Scripts and pasted text. The length picks the options.
void fuzz_script(const std::string& input) {
  ReadOptions options{.as_double = input.size() % 5 == 0};
  if (input.size() % 4 == 0) options.language = static_cast<ScriptLanguage>(input.size() % 3);
  if (input.size() % 7 == 0) options.parameter = "k";
  read_each(detail::script_variables(input, options));
}

void fuzz_matrix_market(const std::string& input) {
  read_each(detail::matrix_market_variables(std::make_shared<const std::string>(input), {}));
}

void fuzz_npy(const std::string& input) {
  read_each(detail::npy_variables(std::make_shared<const std::string>(input)));
}

/// The first line holds the matrices as literals, and the rest is their certificate.
void fuzz_certificate(const std::string& input) {
  const std::size_t end = std::min(input.find('\n'), input.size());
  const MatrixFile file("input", detail::script_variables(input.substr(0, end), {}));
  if (file.holds("B")) {
    verify(input.substr(end), file.read("A"), file.read("B"));
  } else {
    verify(input.substr(end), select_system(file));
  }
}

/// The target that the environment names, so that one program serves them all.
auto chosen_target() {
  const std::map<std::string, void (*)(const std::string&)> targets{
      {"entry", fuzz_entry},   {"table", fuzz_table},
      {"script", fuzz_script}, {"matrix_market", fuzz_matrix_market},
      {"npy", fuzz_npy},       {"certificate", fuzz_certificate}};
  const char* name = std::getenv("HYPOCERT_FUZZ_TARGET");
  if (name != nullptr && targets.contains(name)) return targets.at(name);
  std::fputs("Set HYPOCERT_FUZZ_TARGET to the name of a folder in fuzz/corpus.\n", stderr);
  std::_Exit(2);
}

}  // namespace
}  // namespace hypocert

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) try {
  static const auto target = hypocert::chosen_target();
  target(std::string(data, data + size));
  return 0;
} catch (const hypocert::InputError&) {
  return 0;
}
