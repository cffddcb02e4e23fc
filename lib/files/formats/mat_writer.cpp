#include <array>

#include "files/formats/matio_session.hpp"
#include "files/formats/temporary_file.hpp"
#include "files/formats/text_scan.hpp"
#include "files/formats/writers.hpp"
#include "files/source_file.hpp"

namespace hypocert::detail {
namespace {

void require_matlab_name(const std::string& name) {
  if (!name.empty() && name.size() <= 63 && is_letter(name[0]) && std::ranges::all_of(name, is_in_name)) return;
  throw InputError("MATLAB allows no variable named " + excerpt(name) +
                   "; rename it with --var, or use --struct or --only");
}

/// A large matrix of mostly zeros is written as sparse.
bool write_mat_variable(mat_t* file, const std::string& name, const ExactMatrix& matrix) {
  const auto places = static_cast<std::size_t>(matrix.rows() * matrix.cols());
  const bool sparse = places > 400 && 8 * matrix.nonzeros() < places;
  const std::size_t count = std::max<std::size_t>(sparse ? matrix.nonzeros() : places, 1);
  std::vector<double> real(count);
  std::vector<double> imag(matrix.is_real() ? 0 : count);
  std::vector<mat_uint32_t> rows(sparse ? count : 0);
  std::vector<mat_uint32_t> starts{0};
  const ExactMatrix columns = matrix.transpose();
  for (Index j = 0; j < matrix.cols(); ++j) {
    for (const auto k : columns.row(j)) {
      const std::size_t place = sparse ? k : j * matrix.rows() + columns.column(k);
      real[place] = columns.real(k).as_double();
      if (!imag.empty()) imag[place] = columns.imag(k).as_double();
      if (sparse) rows[k] = columns.column(k);
    }
    starts.push_back(columns.row(j).last);
  }
  mat_complex_split_t parts{real.data(), imag.data()};
  void* values = imag.empty() ? static_cast<void*>(real.data()) : &parts;
  const auto stored = static_cast<mat_uint32_t>(count);
  mat_sparse_t packed{stored, rows.data(), stored, starts.data(), static_cast<mat_uint32_t>(starts.size()),
                      stored, values};
  std::array<std::size_t, 2> size{static_cast<std::size_t>(matrix.rows()), static_cast<std::size_t>(matrix.cols())};
  const MatVariable variable(
      Mat_VarCreate(name.c_str(), sparse ? MAT_C_SPARSE : MAT_C_DOUBLE, MAT_T_DOUBLE, 2, size.data(),
                    sparse ? &packed : values, MAT_F_DONT_COPY_DATA | (imag.empty() ? 0 : MAT_F_COMPLEX)),
      Mat_VarFree);
  return variable && Mat_VarWrite(file, variable.get(), MAT_COMPRESSION_ZLIB) == 0;
}

}  // namespace

std::string mat_bytes(const NamedMatrices& doubles) {
  const TemporaryFile file;
  const MatioSession session;
  MatHandle mat(Mat_CreateVer(file.path().c_str(), "MATLAB 5.0 MAT-file, written by hypocert", MAT_FT_MAT5), Mat_Close);
  for (const auto& [name, matrix] : doubles) {
    require_matlab_name(name);
    if (!mat || !write_mat_variable(mat.get(), name, matrix)) {
      throw InputError("cannot write " + name + " as MAT: " + MatioSession::complaint());
    }
  }
  mat.reset();
  return SourceFile(file.path()).read_all();
}

}  // namespace hypocert::detail
