#include "io/formats.hpp"

#include <array>

#include "io/error_place.hpp"

namespace hypocert {
namespace {

struct FileFormat {
  const char* name;
  bool (*recognises)(std::string_view head);
  detail::Variables (*variables)(detail::SourceFile& file);
};

/// The first that recognises a file reads it, so those with a signature come before text.
constexpr std::array file_formats{
    FileFormat{"MAT", detail::looks_like_mat, detail::mat_variables},
    FileFormat{"JSON", detail::looks_like_json, detail::json_variables},
};

detail::Variables variables_of(const std::filesystem::path& path) {
  detail::SourceFile file(path);
  if (file.head().empty()) throw InputError("the file is empty");
  std::string known;
  for (const FileFormat& format : file_formats) {
    if (format.recognises(file.head())) return format.variables(file);
    known += std::string(known.empty() ? "" : ", ") + format.name;
  }
  throw InputError("the content is in none of the known formats: " + known);
}

}  // namespace

MatrixFile open_matrix_file(const std::filesystem::path& path) {
  return {path.string(), detail::with_place([&] { return path.string(); }, [&] { return variables_of(path); })};
}

}  // namespace hypocert
