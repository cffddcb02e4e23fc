#include "files/formats.hpp"

#include <array>

#include "files/error_place.hpp"
#include "files/formats/gzip.hpp"
#include "files/source_file.hpp"

namespace hypocert {
namespace {

/// Files that people are likely to try, by their first bytes.
void reject_known_foreign(std::string_view bytes) {
  constexpr std::array<std::pair<std::string_view, const char*>, 7> signatures{
      {{"BZh9", "the file is compressed by bzip2; expand it, or use gzip"},
       {"\xFD\x37zXZ", "the file is compressed by xz; expand it, or use gzip"},
       {"\x28\xB5\x2F\xFD", "the file is compressed by zstd; expand it, or use gzip"},
       {"\x1F\x8B", "the file is compressed twice; expand it once"},
       {"\xD0\xCF\x11\xE0", "the file is an Office document; save the sheet as CSV"},
       {"\x89HDF", "the file is HDF5, but not MAT; save it as MAT or NPZ"},
       {"Octave-1-", "the file is in Octave's binary format; save it with -v7 or -text"}}};
  for (const auto& [signature, advice] : signatures) {
    if (bytes.starts_with(signature)) throw InputError(advice);
  }
}

ReadOptions with_language_of(const std::filesystem::path& path, ReadOptions options) {
  const std::filesystem::path ending = (path.extension() == ".gz" ? path.stem() : path).extension();
  if (!options.language && ending == ".m") options.language = ScriptLanguage::matlab;
  if (!options.language && ending == ".py") options.language = ScriptLanguage::python;
  if (!options.language && ending == ".jl") options.language = ScriptLanguage::julia;
  return options;
}

detail::Variables variables_of(const std::filesystem::path& path, const ReadOptions& options) {
  detail::SourceFile file(path);
  if (file.is_regular() && detail::looks_like_mat(file.head())) return detail::mat_variables(path, file.head());
  std::string bytes = file.read_all();
  if (detail::looks_like_gzip(bytes)) bytes = detail::gunzip(bytes);
  const auto shared = [&] { return std::make_shared<const std::string>(std::move(bytes)); };
  if (detail::looks_like_npy(bytes)) return detail::npy_variables(shared());
  if (detail::looks_like_zip(bytes)) return detail::npz_variables(shared());
  if (detail::looks_like_mat(bytes)) return detail::mat_variables(bytes);
  reject_known_foreign(bytes);
  // The strings of Octave's text format are counted in bytes, which decoding would change.
  if (detail::looks_like_octave(bytes) && bytes.find("string\n# elements: ") != std::string::npos) {
    return detail::octave_variables(shared(), options);
  }
  return detail::text_variables(std::move(bytes), with_language_of(path, options));
}

}  // namespace

MatrixFile open_matrix_file(const std::filesystem::path& path, const ReadOptions& options) {
  const std::string source = path == "-" ? "standard input" : path.string();
  return {source, detail::with_place([&] { return std::string(source); }, [&] { return variables_of(path, options); })};
}

MatrixFile parse_matrix_json(const std::string& source, std::string_view text, const ReadOptions& options) {
  return {source, detail::with_place([&] { return source; }, [&] { return detail::json_variables(text, options); })};
}

}  // namespace hypocert
