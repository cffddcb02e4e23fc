#pragma once

// The readers for the three layouts of a MAT file, and what they share.

#include "files/formats.hpp"
#include "files/formats/temporary_file.hpp"

namespace hypocert::detail {

/// A MAT file on disk. `copy` keeps one alive that came from a stream.
struct MatSource {
  std::filesystem::path path;
  std::shared_ptr<const TemporaryFile> copy{};
};

Variables mat4_variables(const MatSource& source);
/// `head` holds at least the 128 bytes of the header.
Variables mat5_variables(const MatSource& source, std::string_view head);
Variables mat73_variables(const MatSource& source);

MatrixFile::Variable mat_variable(std::string key, bool is_matrix,
                                  std::function<ExactMatrix(const std::string&)> decode);
/// Throws LimitError past a million variables, which a small file can stand for through structs.
void require_few_variables(std::size_t count);
void add_variable(Variables& found, MatrixFile::Variable variable);

}  // namespace hypocert::detail
