#pragma once

// The readers of all formats.

#include <memory>
#include <string_view>
#include <vector>

#include "hypocert/files/matrix_file.hpp"

// A format is a test on the content and a reader that lists the variables.
// Readers leave the name of the file out of their messages; the caller adds it.
namespace hypocert::detail {

using Variables = std::vector<MatrixFile::Variable>;
/// Bytes or decoded text, which the variables keep alive until they are read.
using Content = std::shared_ptr<const std::string>;

bool looks_like_mat(std::string_view head);
Variables mat_variables(const std::filesystem::path& path, std::string_view head);
Variables mat_variables(std::string_view bytes);

bool looks_like_npy(std::string_view bytes);
Variables npy_variables(const Content& bytes);

bool looks_like_zip(std::string_view bytes);
Variables npz_variables(const Content& bytes);

/// Decodes the bytes and hands them to one of the readers below.
Variables text_variables(std::string bytes, const ReadOptions& options);

bool looks_like_matrix_market(std::string_view text);
Variables matrix_market_variables(const Content& text, const ReadOptions& options);

bool looks_like_octave(std::string_view text);
Variables octave_variables(const Content& text, const ReadOptions& options);

Variables json_variables(std::string_view text, const ReadOptions& options);

bool looks_like_script(std::string_view text);
Variables script_variables(std::string_view text, ReadOptions options);

Variables table_variables(const Content& text, const ReadOptions& options);

}  // namespace hypocert::detail
