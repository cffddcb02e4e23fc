#include <fmt/format.h>

#include <memory>
#include <nlohmann/json.hpp>

#include "hypocert/files/write_matrices.hpp"
#include "input_options.hpp"
#include "shared_options.hpp"
#include "subcommands.hpp"

namespace hypocert::cli {
namespace {

struct ConvertRequest {
  Input input;
  std::optional<std::string> output;
  std::optional<OutputFormat> format;
  std::vector<std::string> only;
  bool json = false;
};

OutputFormat output_format_named(const std::string& name) {
  if (name == "json") return OutputFormat::json;
  if (name == "mtx") return OutputFormat::matrix_market;
  if (name == "mat") return OutputFormat::mat;
  if (name == "npz") return OutputFormat::npz;
  throw InputError("the formats to write are json, mtx, mat and npz; choose one with --to");
}

NamedMatrices matrices_to_convert(const ConvertRequest& request, const MatrixFile& file,
                                  std::vector<std::string>& warnings) {
  NamedMatrices matrices;
  for (const std::string& name : request.only) matrices.emplace_back(name, file.read(name));
  if (!matrices.empty()) return matrices;
  for (const MatrixFile::Variable& variable : file.variables()) {
    try {
      matrices.emplace_back(variable.name, file.read(variable.name));
    } catch (const InputError& error) {
      const bool may_be_left = variable.is_opaque && (variable.name.size() > 1 || !names_a_matrix(variable.name[0]));
      if ((variable.is_matrix && !may_be_left) || file.variables().size() == 1) throw;
      if (variable.name == "description") continue;
      warnings.push_back(fmt::format("{} is left out: {}", variable.name, error.what()));
    }
  }
  if (matrices.empty()) throw InputError(file.source() + ": there is no numeric matrix; " + file.contents());
  return matrices;
}

/// The matrices of each file. Matrix Market takes a file for each, such as out.J.mtx.
std::map<std::string, NamedMatrices> files_to_write(const std::filesystem::path& output, OutputFormat format,
                                                    const NamedMatrices& matrices) {
  if (format != OutputFormat::matrix_market || matrices.size() == 1 || output == "-") return {{output, matrices}};
  std::map<std::string, NamedMatrices> files;
  for (const auto& named : matrices) {
    if (named.first.find('/') != std::string::npos) throw InputError(named.first + " cannot be part of a file name");
    const std::string name = output.stem().string() + "." + named.first + output.extension().string();
    files[output.parent_path() / name] = {named};
  }
  return files;
}

/// Names such as out.J.mtx are known only once the input has been read.
void require_new_files(const Input& input, const std::map<std::string, NamedMatrices>& to_write) {
  Files files;
  files.add_inputs(input);
  for (const auto& file : to_write) {
    if (file.first != "-") files.outputs.push_back({"the output", file.first});
  }
  require_distinct(files);
}

std::string warning_lines(const std::vector<std::string>& warnings) {
  std::string lines;
  for (const std::string& warning : warnings) lines += "hypocert: warning: " + warning + "\n";
  return lines;
}

void report_written(Session& session, const std::map<std::string, std::string>& files,
                    const std::vector<std::string>& warnings, const Reading& reading) {
  nlohmann::json report{{"schema", 1}, {"status", "computed"}, {"warnings", warnings}};
  std::string text;
  for (const auto& file : files) {
    report["files"].push_back(file.first);
    text += "Wrote " + file.first + ".\n";
  }
  const std::string json = report.dump(2, ' ', false, nlohmann::json::error_handler_t::replace);
  session.answer({[&] { return with_reading(json, reading) + "\n"; }, [&] { return text + to_text(reading); }});
}

Exit run_convert(Session& session, const ConvertRequest& request) {
  const std::string output = request.output.value_or("-");
  if (request.json && output == "-") throw InputError("--json reports on the files written; give OUTPUT");
  const std::string extension = output == "-" ? "json" : output.substr(output.rfind('.') + 1);
  const OutputFormat format = request.format ? *request.format : output_format_named(extension);
  std::vector<std::string> warnings;
  const MatrixFile file = open_input(request.input);
  const NamedMatrices all = matrices_to_convert(request, file, warnings);
  note_used(request.input, file, all);
  std::map<std::string, std::string> contents;
  const auto files = files_to_write(output, format, all);
  require_new_files(request.input, files);
  for (const auto& [path, matrices] : files) {
    EncodedMatrices encoded = encode_matrices(matrices, format);
    warnings.insert(warnings.end(), encoded.warnings.begin(), encoded.warnings.end());
    contents[path] = std::move(encoded.bytes);
  }
  if (output == "-") {
    session.data(contents.at("-"));
    session.warn(warning_lines(warnings) + to_text(reading_of(request.input)));
    return Exit::done;
  }
  session.write_files({contents.begin(), contents.end()});
  if (!request.json) session.warn(warning_lines(warnings));
  report_written(session, contents, warnings, reading_of(request.input));
  return Exit::done;
}

}  // namespace

Command convert_command() {
  const auto request = std::make_shared<ConvertRequest>();
  Command command{.name = "convert",
                  .summary = "Rewrite matrices as JSON, Matrix Market, MAT or NPZ",
                  .example = "hypocert convert examples/index-drop-delta-0.json --to mtx --only J",
                  .run = [request](Session& session) { return run_convert(session, *request); }};
  add_input_options(command, request->input, matrix_letters);
  command.output("OUTPUT,-o,--output", request->output, "The file to write (default: standard output)");
  command.arguments.push_back({"--to", "json|mtx|mat|npz", "The format (default: by the extension of OUTPUT, or json)",
                               [request](const std::string& name) { request->format = output_format_named(name); }});
  command.option("--only", "NAME", request->only, "Write only this matrix; may be repeated");
  add_limit_options(command);
  add_json_flag(command, &request->json);
  command.prints_data = true;
  command.amend_files = [](Files& files) {
    std::erase_if(files.outputs, [](const NamedFile& output) { return output.path == "-"; });
  };
  return command;
}

}  // namespace hypocert::cli
