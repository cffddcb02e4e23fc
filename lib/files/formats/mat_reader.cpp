// Hands a MAT file to the reader for its version.

#include <fmt/format.h>

#include "files/formats/mat_layout.hpp"
#include "files/formats/mat_versions.hpp"

namespace hypocert::detail {
namespace {

Variables variables_by_version(const MatSource& source, std::string_view head) {
  const MatVersion version = mat_version(head);
  if (version == MatVersion::v4) return mat4_variables(source);
  return version == MatVersion::v5 ? mat5_variables(source, head) : mat73_variables(source);
}

}  // namespace

MatrixFile::Variable mat_variable(std::string key, bool is_matrix,
                                  std::function<ExactMatrix(const std::string&)> decode) {
  // SciPy saves an array of one dimension as a row.
  return {.name = std::move(key), .decode = std::move(decode), .is_matrix = is_matrix, .may_be_vector = true};
}

void require_few_variables(std::size_t count) {
  constexpr std::size_t most = 1'000'000;
  if (count > most) throw LimitError(fmt::format("the file is past the limit of {} variables and fields", most));
}

void add_variable(Variables& found, MatrixFile::Variable variable) {
  require_few_variables(found.size() + 1);
  found.push_back(std::move(variable));
}

Variables mat_variables(const std::filesystem::path& path, std::string_view head) {
  return variables_by_version({std::filesystem::absolute(path)}, head);
}

Variables mat_variables(std::string_view bytes) {
  const auto copy = std::make_shared<const TemporaryFile>(bytes);
  return variables_by_version({copy->path(), copy}, bytes);
}

}  // namespace hypocert::detail
