#include "files/formats/npy_array.hpp"

#include <fmt/format.h>

#include <bit>
#include <charconv>

#include "files/formats.hpp"
#include "files/formats/dense_buffer.hpp"
#include "files/formats/text_scan.hpp"

namespace hypocert::detail {
namespace {

/// What follows a key of the header, which is a Python dictionary; empty if the key is missing. The type of a record
/// holds names of its own, within brackets, which may be any text.
std::string_view after_npy_key(std::string_view header, std::string_view key) {
  int depth = 0;
  for (std::size_t k = 0; k < header.size(); ++k) {
    depth += contains("([{", header[k]) ? 1 : contains(")]}", header[k]) ? -1 : 0;
    if (!contains("'\"", header[k])) continue;
    const std::size_t quote = k++;
    while (k < header.size() && header[k] != header[quote]) k += header[k] == '\\' ? 2 : 1;
    if (k >= header.size() || depth != 1 || header.substr(quote + 1, k - quote - 1) != key) continue;
    const std::string_view rest = trimmed(header.substr(k + 1));
    if (rest.starts_with(':')) return trimmed(rest.substr(1));
  }
  return {};
}

double from_half_precision(std::uint64_t bits) {
  const int exponent = static_cast<int>(bits >> 10 & 31);
  const auto fraction = static_cast<double>(bits & 1023);
  if (exponent == 31) return std::numeric_limits<double>::infinity();
  const double size = exponent == 0 ? std::ldexp(fraction, -24) : std::ldexp(1024 + fraction, exponent - 25);
  return (bits >> 15) != 0 ? -size : size;
}

}  // namespace

NpyArray::NpyArray(std::string_view bytes, std::string name) : name_(std::move(name)), data_(bytes) {
  if (!looks_like_npy(bytes) || bytes.size() < 12) reject("is damaged or cut short: it has no NPY header");
  if (bytes[6] < 1 || bytes[6] > 3) reject("has an NPY version other than 1, 2 and 3");
  const std::size_t start = bytes[6] == 1 ? 10 : 12;
  const std::size_t length = bits_at(8, start - 8);
  if (length > bytes.size() - start) reject("is damaged or cut short: it ends within its header");
  read_header(bytes.substr(start, length));
  data_ = bytes.substr(start + length);
}

void NpyArray::read_header(std::string_view header) {
  const std::string_view type = after_npy_key(header, "descr");
  const std::string_view order = after_npy_key(header, "fortran_order");
  const std::string_view shape = after_npy_key(header, "shape");
  by_columns_ = order.starts_with("True");
  if (type.empty() || !(by_columns_ || order.starts_with("False")) || !shape.starts_with('(') ||
      !contains(shape, ')')) {
    reject("is damaged: its header lacks descr, fortran_order or shape");
  }
  type_ = contains("'\"", type[0]) ? type.substr(1, type.find(type[0], 1) - 1) : "record";
  if (type_.size() > 2 && contains("<>|=", type_[0])) {
    const char* end = type_.data() + type_.size();
    if (std::from_chars(type_.data() + 2, end, width_).ptr == end) kind_ = type_[1];
  }
  Pieces sizes = split_outside_brackets(shape.substr(1, shape.find(')') - 1), ",");
  if (sizes.back().empty()) sizes.pop_back();
  if (sizes.size() > 64) reject("is damaged: its shape is too long");
  for (std::string_view size : sizes) {
    // Python 2 wrote 3L.
    if (size.ends_with('L')) size.remove_suffix(1);
    const auto result = std::from_chars(size.data(), size.data() + size.size(), shape_.emplace_back());
    if (result.ec != std::errc() || result.ptr != size.data() + size.size() || shape_.back() < 0) {
      reject("is damaged: its shape is not a list of sizes");
    }
  }
}

bool NpyArray::is_numeric() const {
  const std::size_t part = kind_ == 'c' ? width_ / 2 : width_;
  if (!std::has_single_bit(width_) || part > 8) return false;
  return contains("biu", kind_) || (contains("fc", kind_) && part >= 2);
}

StoredType NpyArray::stored_type() const {
  const auto bits = static_cast<int>(8 * width_);
  return kind_ == 'c' ? StoredType{'f', bits / 2} : StoredType{kind_, bits};
}

Index NpyArray::checked_size() const {
  if (!is_numeric()) reject("has the type " + excerpt(type_) + "; save it as integers, float64 or complex128");
  constexpr auto most = static_cast<Index>(FileLimits::dense_entries);
  Index count = 1;
  for (const Index size : shape_) {
    if (size > most || count * size > most) {
      throw LimitError(fmt::format("{} is past the limit of {} dense entries", name_, most));
    }
    count *= size;
  }
  if (data_.size() < count * width_) {
    reject(fmt::format("is cut short: it has {} of the {} entries that its header promises", data_.size() / width_,
                       count));
  }
  if (data_.size() > count * width_) reject("has more data than its header promises; save several arrays with savez");
  return count;
}

std::uint64_t NpyArray::bits_at(std::size_t offset, std::size_t width) const {
  const bool big_endian = type_.starts_with('>');
  std::uint64_t bits = 0;
  for (std::size_t k = 0; k < width; ++k) {
    bits = bits << 8 | static_cast<unsigned char>(data_[offset + (big_endian ? k : width - 1 - k)]);
  }
  return bits;
}

Surd NpyArray::real_at(std::size_t offset, std::size_t width, Index row, Index col) const {
  const std::uint64_t bits = bits_at(offset, width);
  const std::size_t unused = 64 - 8 * width;
  if (kind_ == 'i') return static_cast<std::int64_t>(bits << unused) >> unused;
  if (kind_ == 'u' || kind_ == 'b') return bits;
  if (width == 8) return stored_entry(std::bit_cast<double>(bits), name_, row, col);
  if (width == 4) return stored_entry(std::bit_cast<float>(static_cast<std::uint32_t>(bits)), name_, row, col);
  return stored_entry(from_half_precision(bits), name_, row, col);
}

Exact NpyArray::stored_value(Index place, Index row, Index col) const {
  const std::size_t offset = place * width_;
  if (kind_ != 'c') return real_at(offset, width_, row, col);
  return {real_at(offset, width_ / 2, row, col), real_at(offset + width_ / 2, width_ / 2, row, col)};
}

Exact NpyArray::value(Index k, Index row, Index col) const {
  if (!by_columns_) return stored_value(k, row, col);
  Index place = 0;
  for (auto size = shape_.rbegin(); size != shape_.rend(); k /= *size++) place = place * *size + k % *size;
  return stored_value(place, row, col);
}

ExactMatrix NpyArray::matrix() const {
  if (shape_.size() > 2) reject(fmt::format("has {} dimensions, but a matrix has 2", shape_.size()));
  checked_size();
  const Index rows = shape_.empty() ? 1 : shape_[0];
  const Index cols = shape_.size() == 2 ? shape_[1] : 1;
  if (rows > ExactMatrix::max_size) {
    throw LimitError(fmt::format("{} has {} rows, past the limit of {}", name_, rows, ExactMatrix::max_size));
  }
  ExactMatrix::Builder builder(cols);
  for (Index i = 0; i < rows; ++i) {
    for (Index j = 0; j < cols; ++j) builder.add(j, stored_value(by_columns_ ? j * rows + i : i * cols + j, i, j));
    builder.end_row();
  }
  return std::move(builder).finish();
}

std::vector<Index> NpyArray::integers() const {
  if (kind_ != 'i' && kind_ != 'u') reject("is damaged: it must hold integers");
  std::vector<Index> values(checked_size());
  for (Index k = 0; k < std::ssize(values); ++k) {
    const Surd x = value(k, k, 0).real();
    if (!x.is_double() || std::abs(x.as_double()) > 0x1p40) reject("is damaged: an index is out of range");
    values[k] = static_cast<Index>(x.as_double());
  }
  return values;
}

std::string NpyArray::text() const {
  std::string characters(data_.substr(0, 64));
  std::erase(characters, '\0');
  return characters;
}

void NpyArray::reject(const std::string& cause) const { throw InputError(name_ + " " + cause); }

bool looks_like_npy(std::string_view bytes) { return bytes.starts_with(npy_signature); }

Variables npy_variables(const Content& bytes) {
  const auto decode = [bytes](const std::string& name) { return NpyArray(*bytes, name).matrix(); };
  return {{.name = "A",
           .decode = decode,
           .may_be_vector = NpyArray(*bytes, "the array").shape().size() == 1,
           .unnamed = true}};
}

}  // namespace hypocert::detail
