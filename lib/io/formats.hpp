#pragma once

#include <string_view>
#include <vector>

#include "hypocert/io/matrix_file.hpp"
#include "io/source_file.hpp"

// A format is a test on the first bytes and a reader, with a row in the table of formats.cpp.
// Readers leave the name of the file out of their messages; the caller adds it.
namespace hypocert::detail {

using Variables = std::vector<MatrixFile::Variable>;

bool looks_like_json(std::string_view head);
Variables json_variables(SourceFile& file);

bool looks_like_mat(std::string_view head);
Variables mat_variables(SourceFile& file);

}  // namespace hypocert::detail
