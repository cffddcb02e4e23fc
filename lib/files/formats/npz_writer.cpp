#include <fmt/format.h>
#include <zip.h>

#include <array>
#include <bit>
#include <cstring>
#include <deque>

#include "files/formats/npy_array.hpp"
#include "files/formats/temporary_file.hpp"
#include "files/formats/writers.hpp"
#include "files/source_file.hpp"
#include "hypocert/files/read_options.hpp"

namespace hypocert::detail {
namespace {

std::string npy_bytes(const std::string& name, const ExactMatrix& matrix) {
  // The data starts at a multiple of 64 bytes.
  constexpr std::size_t start = 128;
  const std::size_t width = matrix.is_real() ? 8 : 16;
  const std::size_t size = start + matrix.rows() * matrix.cols() * width;
  if (size > FileLimits::bytes) {
    throw LimitError(fmt::format("{} as a dense array is past the limit of {} bytes; MAT and JSON keep it sparse", name,
                                 FileLimits::bytes));
  }
  std::string bytes(npy_signature);
  bytes += {1, 0, start - 10, 0};
  bytes += fmt::format("{{'descr': '{}{}', 'fortran_order': False, 'shape': ({}, {}), }}",
                       std::endian::native == std::endian::big ? '>' : '<', matrix.is_real() ? "f8" : "c16",
                       matrix.rows(), matrix.cols());
  bytes.resize(start - 1, ' ');
  bytes += '\n';
  bytes.resize(size);
  for (Index i = 0; i < matrix.rows(); ++i) {
    for (const auto k : matrix.row(i)) {
      const std::array parts{matrix.real(k).as_double(), matrix.imag(k).as_double()};
      std::memcpy(&bytes[start + (i * matrix.cols() + matrix.column(k)) * width], parts.data(), width);
    }
  }
  return bytes;
}

}  // namespace

std::string npz_bytes(const NamedMatrices& doubles) {
  const TemporaryFile file;
  // libzip reads these when the archive is closed.
  std::deque<std::string> arrays;
  std::unique_ptr<zip_t, decltype(&zip_discard)> zip(zip_open(file.path().c_str(), ZIP_TRUNCATE, nullptr), zip_discard);
  if (!zip) throw InputError("cannot start a zip archive in the temporary folder");
  const auto reject = [&] { throw InputError(fmt::format("cannot write the archive: {}", zip_strerror(zip.get()))); };
  for (const auto& [name, matrix] : doubles) {
    const std::string& bytes = arrays.emplace_back(npy_bytes(name, matrix));
    zip_source_t* source = zip_source_buffer(zip.get(), bytes.data(), bytes.size(), 0);
    if (source != nullptr && zip_file_add(zip.get(), (name + ".npy").c_str(), source, ZIP_FL_ENC_UTF_8) >= 0) continue;
    zip_source_free(source);
    reject();
  }
  zip_t* closing = zip.release();
  if (zip_close(closing) != 0) {
    zip.reset(closing);
    reject();
  }
  return SourceFile(file.path()).read_all();
}

}  // namespace hypocert::detail
