#include <fmt/format.h>
#include <zip.h>

#include <utility>

#include "files/formats.hpp"
#include "files/formats/npy_array.hpp"
#include "files/formats/scipy_sparse.hpp"

namespace hypocert::detail {
namespace {

/// A zip archive in memory whose members are KEY.npy.
class NpzArchive {
 public:
  explicit NpzArchive(std::string_view bytes) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    if (source == nullptr) throw std::bad_alloc();
    zip_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (zip_) return;
    zip_source_free(source);
    throw InputError("the zip archive is damaged or cut short");
  }

  std::vector<std::string> keys() const {
    std::vector<std::string> keys;
    for (zip_int64_t k = 0; k < zip_get_num_entries(zip_.get(), 0); ++k) {
      const char* stored = zip_get_name(zip_.get(), k, 0);
      const std::string_view name = stored == nullptr ? "" : stored;
      if (name.ends_with(".npy")) keys.emplace_back(name.substr(0, name.size() - 4));
    }
    return keys;
  }

  /// The first `most` bytes of a member.
  std::string read(const std::string& key, std::size_t most = std::numeric_limits<std::size_t>::max()) const {
    const std::string name = key + ".npy";
    zip_stat_t stat;
    if (zip_stat(zip_.get(), name.c_str(), 0, &stat) != 0) throw InputError("the archive lacks the array " + key);
    const std::size_t size = std::min<std::size_t>(stat.size, most);
    if (size > FileLimits::bytes) {
      throw LimitError(fmt::format("{} expands to {} bytes, past the limit of {}", key, size, FileLimits::bytes));
    }
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen(zip_.get(), name.c_str(), 0), zip_fclose);
    if (!file) throw InputError(fmt::format("{} cannot be read: {}", key, zip_strerror(zip_.get())));
    std::string bytes(size, '\0');
    // The checksum is tested by a read past the end.
    char beyond = 0;
    if (zip_fread(file.get(), bytes.data(), size) != std::ssize(bytes) ||
        (size == stat.size && zip_fread(file.get(), &beyond, 1) != 0)) {
      throw InputError(fmt::format("{} is damaged: its size or checksum is wrong", key));
    }
    return bytes;
  }

 private:
  std::unique_ptr<zip_t, decltype(&zip_discard)> zip_{nullptr, zip_discard};
};

MatrixFile::Variable npz_variable(const Content& bytes, const NpzArchive& archive, const std::string& key) {
  const auto decode = [bytes, key](const std::string& name) {
    return NpyArray(NpzArchive(*bytes).read(key), name).matrix();
  };
  try {
    const std::string head = archive.read(key, 1 << 16);
    const NpyArray array(head, key);
    const std::size_t dimensions = array.shape().size();
    return {.name = key,
            .decode = decode,
            .is_matrix = array.is_numeric() && (dimensions == 1 || dimensions == 2),
            .may_be_vector = dimensions == 1};
  } catch (const InputError&) {
    return {.name = key, .decode = decode};  // If it is needed, reading it reports the cause.
  }
}

}  // namespace

bool looks_like_zip(std::string_view bytes) { return bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6"); }

Variables npz_variables(const Content& bytes) {
  const NpzArchive archive(*bytes);
  const std::vector<std::string> keys = archive.keys();
  if (keys.empty()) throw InputError("the zip archive holds no NumPy arrays; save a spreadsheet as CSV");
  const auto holds = [&](const char* key) { return std::ranges::count(keys, key) > 0; };
  if (holds("format") && holds("shape") && holds("data") &&
      (holds("indptr") || holds("row") || holds("offsets") || holds("coords"))) {
    const auto decode = [bytes](const std::string& name) {
      const NpzArchive parts(*bytes);
      return scipy_sparse_matrix([&](const std::string& key) { return parts.read(key); }, name);
    };
    return {{.name = "A", .decode = decode, .unnamed = true}};
  }
  Variables variables;
  variables.reserve(keys.size());
  for (const std::string& key : keys) variables.push_back(npz_variable(bytes, archive, key));
  // What savez calls an array that was given no name.
  if (keys.size() == 1 && keys[0] == "arr_0")
    variables[0].name_in_file = std::exchange(variables[0].name, std::string("A"));
  return variables;
}

}  // namespace hypocert::detail
