// MAT files of version 5 to 7. matio is not used for them: it gives an object no name, so that an E could go unseen,
// and it takes the row indices of Octave's sparse logical matrices for their entries.

#include <fmt/format.h>

#include <map>
#include <set>

#include "files/formats/mat5_stream.hpp"
#include "files/formats/mat_versions.hpp"
#include "files/formats/text_scan.hpp"

namespace hypocert::detail {
namespace {

/// What an array says of itself before its values.
struct Mat5Header {
  /// A value of matio_classes.
  std::uint32_t kind = MAT_C_DOUBLE;
  bool is_complex = false;
  bool is_logical = false;
  std::vector<std::uint32_t> sizes{0, 0};
  std::string name{};
  std::string class_name{};
  /// Where the array ends within its variable.
  std::uint64_t end = 0;

  bool is_numeric() const { return kind >= MAT_C_SPARSE && kind <= MAT_C_UINT64; }
  bool is_single_struct() const { return kind == MAT_C_STRUCT && sizes == std::vector<std::uint32_t>{1, 1}; }

  /// What it is, if it is not numeric.
  std::string description() const {
    if (kind == MAT_C_OBJECT || kind == MAT_C_OPAQUE) return "an object of the class " + excerpt(class_name);
    if (kind == MAT_C_FUNCTION) return "a function handle";
    if (kind == MAT_C_CHAR) return "text";
    return kind == MAT_C_CELL ? "a cell" : kind == MAT_C_STRUCT ? "a struct" : "of an unknown class";
  }
};

/// The text up to the first zero byte.
std::string mat5_name(std::string_view bytes) { return std::string(bytes.substr(0, bytes.find('\0'))); }

std::string read_mat5_name(Mat5Stream& stream) {
  const std::vector<char> bytes = stream.numbers().bytes;
  return mat5_name({bytes.data(), bytes.size()});
}

Mat5Header read_mat5_header(Mat5Stream& stream) {
  constexpr std::uint32_t complex_flag = 0x800;
  constexpr std::uint32_t logical_flag = 0x200;
  const Mat5Stream::Tag tag = stream.tag();
  if (tag.type != MAT_T_MATRIX) throw InputError("an element is no array");
  Mat5Header header{.end = stream.next_element() + tag.size};
  // An empty field of a struct may have no content at all.
  if (tag.size == 0) return header;
  const std::vector<std::uint32_t> flags = stream.numbers().indices();
  if (flags.empty()) throw InputError("an array has no flags");
  header.kind = flags[0] & 0xFF;
  header.is_complex = (flags[0] & complex_flag) != 0;
  header.is_logical = (flags[0] & logical_flag) != 0;
  if (header.kind != MAT_C_OPAQUE) header.sizes = stream.numbers().indices();
  header.name = read_mat5_name(stream);
  // An opaque object names its system of types, such as MCOS, before its class.
  if (header.kind == MAT_C_OPAQUE) read_mat5_name(stream);
  if (header.kind == MAT_C_OPAQUE || header.kind == MAT_C_OBJECT) header.class_name = read_mat5_name(stream);
  return header;
}

/// The values of a numeric matrix, which follow its header.
MatArray read_mat5_values(Mat5Stream& stream, const Mat5Header& header) {
  MatArray array{.rows = header.sizes[0], .cols = header.sizes[1]};
  if (array.rows == 0 || array.cols == 0) return array;
  array.real = stream.numbers();
  // Octave gives a sparse logical matrix the class of a dense one. Only the further elements tell.
  const bool mislabelled = header.is_logical && array.real.type == MAT_T_INT32 && stream.next_element() < header.end;
  array.is_sparse = header.kind == MAT_C_SPARSE || mislabelled;
  if (array.is_sparse) {
    array.row_indices = array.real.indices();
    array.column_starts = stream.numbers().indices();
    array.real = stream.next_element() < header.end ? stream.numbers() : MatNumbers();
    // MATLAB may tag the bytes of a sparse logical matrix as doubles.
    const std::size_t count = array.column_starts.empty() ? 0 : array.column_starts.back();
    const std::string_view bytes(array.real.bytes.data(), array.real.bytes.size());
    if (header.is_logical && (bytes.size() < count * array.real.width() || bytes.starts_with('\1'))) {
      array.real.type = array.real.type == MAT_T_DOUBLE ? MAT_T_UINT8 : array.real.type;
    }
  }
  if (header.is_complex) array.imag = stream.numbers();
  return array;
}

/// Returns action(), and reports the InputError of a stream as damage to `what`.
template <class Action>
auto unless_damaged(const std::string& what, const Action& action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw InputError(fmt::format("{} is damaged or cut short: {}", what, error.what()));
  }
}

/// One variable of a file, with the arrays in it.
struct Mat5Variable {
  MatSource source;
  bool big_endian;
  std::uint64_t start;

  /// The array at `position`, which messages call `name`.
  ExactMatrix read(std::uint64_t position, const std::string& name) const {
    Mat5Stream stream(source.path, start, big_endian);
    const Mat5Header header = unless_damaged(name, [&] {
      stream.skip_to(position);
      return read_mat5_header(stream);
    });
    if (!header.is_numeric()) reject_other_kind(name, header.description());
    require_matrix_size({header.sizes.begin(), header.sizes.end()}, header.kind == MAT_C_SPARSE || header.is_logical,
                        name);
    MatArray array = unless_damaged(name, [&] {
      MatArray values = read_mat5_values(stream, header);
      stream.require_checksum();
      return values;
    });
    return mat_matrix(array, name);
  }

  MatrixFile::Variable listed(const std::string& key, std::uint64_t position, bool is_matrix) const {
    return mat_variable(key, is_matrix,
                        [self = *this, position](const std::string& name) { return self.read(position, name); });
  }

  /// Lists the fields of the struct whose header was just read, as "sys.A". Those at and after any damage are listed
  /// too, so that one that is needed is refused and not missed.
  void list_fields(Mat5Stream& stream, const std::string& key, std::size_t depth, Variables& found) const {
    const std::vector<std::uint32_t> length = stream.numbers().indices();
    const std::vector<char> names = stream.numbers().bytes;
    if (length.size() != 1 || (length[0] == 0 && !names.empty())) throw InputError("a struct has no names");
    if (!names.empty()) require_few_variables(names.size() / length[0]);
    std::vector<std::string> fields;
    std::map<std::string, int> counts;
    for (std::size_t k = 0; k < names.size(); k += length[0]) {
      fields.push_back(key + "." + mat5_name(std::string_view(names.data(), names.size()).substr(k, length[0])));
      ++counts[fields.back()];
    }
    std::string damage;
    std::set<std::string> refused;
    for (const std::string& field : fields) {
      const std::size_t before = found.size();
      if (damage.empty()) damage = list_field(stream, field, depth, found);
      // Some programs cut long names short, so that two fields have one name.
      if (counts[field] > 1) found.resize(before);
      if (found.size() > before || !refused.insert(field).second) continue;
      const std::string cause = counts[field] > 1 ? "two fields have its name" : damage;
      add_variable(found, mat_variable(field, true, [cause](const std::string& name) -> ExactMatrix {
                     throw InputError(fmt::format("{} is damaged or cut short: {}", name, cause));
                   }));
    }
  }

  /// Returns the cause of any damage.
  std::string list_field(Mat5Stream& stream, const std::string& key, std::size_t depth, Variables& found) const try {
    const std::uint64_t position = stream.next_element();
    const Mat5Header header = read_mat5_header(stream);
    list(stream, header, key, position, depth + 1, found);
    stream.skip_to(header.end);
    return "";
  } catch (const LimitError&) {
    throw;
  } catch (const InputError& error) {
    return error.what();
  }

  void list(Mat5Stream& stream, const Mat5Header& header, const std::string& key, std::uint64_t position,
            std::size_t depth, Variables& found) const {
    add_variable(found, listed(key, position, header.is_numeric() && header.sizes.size() == 2));
    if (header.is_single_struct() && depth < FileLimits::struct_depth) list_fields(stream, key, depth, found);
  }
};

/// Where MATLAB keeps the contents of objects, from bytes 116 to 123 of the header. Without any it is no variable's
/// start.
std::uint64_t subsystem_start(std::string_view head, bool big_endian) {
  std::uint64_t start = 0;
  for (std::size_t k = 0; k < 8; ++k)
    start = start << 8 | static_cast<unsigned char>(head[big_endian ? 116 + k : 123 - k]);
  return start;
}

}  // namespace

Variables mat5_variables(const MatSource& source, std::string_view head) {
  const bool big_endian = head[126] == 'M';
  const std::uint64_t size = std::filesystem::file_size(source.path);
  const std::uint64_t subsystem = subsystem_start(head, big_endian);
  Variables found;
  bool past_subsystem = false;
  for (std::uint64_t start = 128; start < size;) {
    past_subsystem = past_subsystem || start == subsystem;
    try {
      Mat5Stream stream(source.path, start, big_endian);
      if (stream.end_in_file() > size) throw InputError(fmt::format("it ends within a variable, at byte {}", size));
      const Mat5Header header = read_mat5_header(stream);
      if (!header.name.empty()) Mat5Variable{source, big_endian, start}.list(stream, header, header.name, 0, 0, found);
      start = stream.end_in_file();
    } catch (const LimitError&) {
      throw;
    } catch (const InputError& error) {
      // MATLAB writes no variable from there on. Anywhere before, a list that broke off could hide an E.
      if (past_subsystem) break;
      throw InputError(fmt::format("the MAT file is damaged or cut short: {}", error.what()));
    }
  }
  return found;
}

}  // namespace hypocert::detail
