#include <matio.h>

#include <array>
#include <limits>

#include "hypocert/files/matrix_file.hpp"
#include "support/messages.hpp"
#include "support/temp_folder.hpp"

namespace hypocert::test {
namespace {

struct MatFixture {
  const char* name;
  matio_classes kind;
  matio_types type;
  std::vector<std::size_t> dims;
  void* data;
  int flags = 0;
};

struct MatFolder : TempFolder {
  std::string write_mat(std::vector<MatFixture> variables, mat_ft version = MAT_FT_MAT5,
                        matio_compression compression = MAT_COMPRESSION_NONE) const {
    mat_t* file = Mat_CreateVer(path("data").c_str(), nullptr, version);
    BOOST_REQUIRE(file != nullptr);
    for (MatFixture& v : variables) {
      matvar_t* variable =
          Mat_VarCreate(v.name, v.kind, v.type, static_cast<int>(v.dims.size()), v.dims.data(), v.data, v.flags);
      BOOST_CHECK(Mat_VarWrite(file, variable, compression) == 0);
      Mat_VarFree(variable);
    }
    Mat_Close(file);
    return path("data");
  }

  template <class T>
  void check_extremes(matio_classes kind, matio_types type) const {
    std::array<T, 2> values{std::numeric_limits<T>::lowest(), std::numeric_limits<T>::max()};
    const ExactMatrix matrix = open_matrix_file(write_mat({{"A", kind, type, {1, 2}, values.data()}})).read("A");
    BOOST_CHECK((matrix == ExactMatrix{{Surd(values[0]), Surd(values[1])}}));
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(mat_files, MatFolder)

BOOST_AUTO_TEST_CASE(dense_matrices_in_every_version) {
  Eigen::MatrixXd real = Eigen::MatrixXd::Random(37, 5);
  Eigen::MatrixXd imag = Eigen::MatrixXd::Random(37, 5);
  mat_complex_split_t parts{real.data(), imag.data()};
  for (const mat_ft version : {MAT_FT_MAT4, MAT_FT_MAT5, MAT_FT_MAT73}) {
    const MatrixFile file =
        open_matrix_file(write_mat({{"A", MAT_C_DOUBLE, MAT_T_DOUBLE, {37, 5}, real.data()},
                                    {"Z", MAT_C_DOUBLE, MAT_T_DOUBLE, {37, 5}, &parts, MAT_F_COMPLEX}},
                                   version, MAT_COMPRESSION_ZLIB));
    BOOST_CHECK(file.read("Z") == ExactMatrix(real) + scaled(imag, Exact(0, 1)));
    BOOST_CHECK(file.read("A") == ExactMatrix(real));
  }
}

BOOST_AUTO_TEST_CASE(every_storage_type) {
  check_extremes<float>(MAT_C_SINGLE, MAT_T_SINGLE);
  check_extremes<std::int8_t>(MAT_C_INT8, MAT_T_INT8);
  check_extremes<std::uint8_t>(MAT_C_UINT8, MAT_T_UINT8);
  check_extremes<std::int16_t>(MAT_C_INT16, MAT_T_INT16);
  check_extremes<std::uint16_t>(MAT_C_UINT16, MAT_T_UINT16);
  check_extremes<std::int32_t>(MAT_C_INT32, MAT_T_INT32);
  check_extremes<std::uint32_t>(MAT_C_UINT32, MAT_T_UINT32);
  check_extremes<std::int64_t>(MAT_C_INT64, MAT_T_INT64);
  check_extremes<std::uint64_t>(MAT_C_UINT64, MAT_T_UINT64);
  check_extremes<std::int16_t>(MAT_C_DOUBLE, MAT_T_INT16);
}

BOOST_AUTO_TEST_CASE(sparse_entries_are_counted_by_the_column_starts) {
  std::array<mat_uint32_t, 3> rows{1, 0, 1};
  std::array<mat_uint32_t, 3> starts{0, 1, 2};
  std::array<std::uint8_t, 3> values{200, 7, 9};
  mat_sparse_t sparse{3, rows.data(), 3, starts.data(), 3, 3, values.data()};
  const auto read_sparse = [&](int flags) {
    return open_matrix_file(write_mat({{"A", MAT_C_SPARSE, MAT_T_UINT8, {2, 2}, &sparse, flags}})).read("A");
  };
  BOOST_CHECK((read_sparse(0) == ExactMatrix{{0, 7}, {200, 0}}));
  mat_complex_split_t parts{values.data(), values.data()};
  sparse.data = &parts;
  BOOST_CHECK(read_sparse(MAT_F_COMPLEX)(0, 1) == Exact(7, 7));
  rows[0] = 2;
  check_refused([&] { read_sparse(MAT_F_COMPLEX); }, "row index");
  starts[2] = 9;
  check_refused([&] { read_sparse(MAT_F_COMPLEX); }, "A is damaged");
}

BOOST_AUTO_TEST_CASE(sparse_and_empty_matrices_in_the_newer_versions) {
  std::array<mat_uint32_t, 2> rows{2, 0};
  std::array<mat_uint32_t, 3> starts{0, 1, 2};
  std::array<double, 2> real{0.1, 7};
  std::array<double, 2> imag{0, -1};
  mat_complex_split_t parts{real.data(), imag.data()};
  mat_sparse_t sparse{2, rows.data(), 2, starts.data(), 3, 2, &parts};
  for (const mat_ft version : {MAT_FT_MAT5, MAT_FT_MAT73}) {
    const MatrixFile file =
        open_matrix_file(write_mat({{"A", MAT_C_SPARSE, MAT_T_DOUBLE, {3, 2}, &sparse, MAT_F_COMPLEX},
                                    {"B", MAT_C_DOUBLE, MAT_T_DOUBLE, {3, 0}, nullptr}},
                                   version, MAT_COMPRESSION_ZLIB));
    BOOST_CHECK((file.read("A") == ExactMatrix{{0, Exact(7, -1)}, {0, 0}, {0.1, 0}}));
    BOOST_CHECK(file.read("B") == ExactMatrix(3, 0));
  }
}

BOOST_AUTO_TEST_CASE(a_wrong_checksum_is_refused) {
  double value = 5;
  write_mat({{"A", MAT_C_DOUBLE, MAT_T_DOUBLE, {1, 1}, &value}}, MAT_FT_MAT5, MAT_COMPRESSION_ZLIB);
  std::string bytes = read("data");
  bytes.back() ^= 1;
  check_refused([&] { open_matrix_file(write("data", bytes)).read("A"); }, "checksum");
}

BOOST_AUTO_TEST_CASE(only_what_is_read_must_be_a_matrix) {
  std::array<double, 2> values{1, std::numeric_limits<double>::quiet_NaN()};
  std::string text = "ab";
  const MatrixFile file = open_matrix_file(write_mat({{"note", MAT_C_CHAR, MAT_T_UINT8, {1, 2}, text.data()},
                                                      {"cube", MAT_C_DOUBLE, MAT_T_DOUBLE, {1, 1, 2}, values.data()},
                                                      {"N", MAT_C_DOUBLE, MAT_T_DOUBLE, {2, 1}, values.data()},
                                                      {"A", MAT_C_DOUBLE, MAT_T_DOUBLE, {1, 1}, values.data()}}));
  BOOST_CHECK(file.read("A").is_identity());
  check_refused([&] { file.read("note"); }, "not a numeric matrix");
  check_refused([&] { file.read("cube"); }, "3 dimensions");
  check_refused([&] { file.read("N"); }, "N(2, 1) is not finite");
}

BOOST_AUTO_TEST_CASE(fields_of_structs) {
  // The larger field is past the size that matio reads ahead.
  for (const Index n : {2, 90}) {
    Eigen::MatrixXd values = Eigen::MatrixXd::Random(n, n);
    std::array<std::size_t, 2> one{1, 1};
    std::array<std::size_t, 2> size{std::size_t(n), std::size_t(n)};
    std::array<const char*, 2> names{"J", "R"};
    for (const mat_ft version : {MAT_FT_MAT5, MAT_FT_MAT73}) {
      matvar_t* sys = Mat_VarCreateStruct("sys", 2, one.data(), names.data(), 2);
      for (const char* name : names) {
        values *= 2;
        Mat_VarSetStructFieldByName(sys, name, 0,
                                    Mat_VarCreate(name, MAT_C_DOUBLE, MAT_T_DOUBLE, 2, size.data(), values.data(), 0));
      }
      mat_t* file = Mat_CreateVer(path("data").c_str(), nullptr, version);
      Mat_VarWrite(file, sys, MAT_COMPRESSION_ZLIB);
      Mat_VarFree(sys);
      Mat_Close(file);
      BOOST_CHECK(open_matrix_file(path("data")).read("sys.R") == ExactMatrix(values));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_file_cut_short_is_refused) {
  Eigen::MatrixXd values = Eigen::MatrixXd::Random(20, 20);
  for (const mat_ft version : {MAT_FT_MAT4, MAT_FT_MAT5, MAT_FT_MAT73}) {
    const std::string file = write_mat({{"A", MAT_C_DOUBLE, MAT_T_DOUBLE, {20, 20}, values.data()}}, version);
    std::filesystem::resize_file(file, std::filesystem::file_size(file) - 100);
    check_refused([&] { open_matrix_file(file).read("A"); }, "cut short");
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hypocert::test
