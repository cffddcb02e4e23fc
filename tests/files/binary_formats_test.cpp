#include <zip.h>
#include <zlib.h>

#include "hypocert/files/entry.hpp"
#include "hypocert/files/input.hpp"
#include "hypocert/files/write_matrices.hpp"
#include "support/messages.hpp"
#include "support/temp_folder.hpp"

namespace hypocert::test {

struct BinaryFolder : TempFolder {
  using Members = std::map<std::string, std::string>;

  static std::string npy(const std::string& type, const std::string& shape, const std::string& data,
                         bool fortran = false) {
    const std::string header =
        "{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': " + shape + ", }\n";
    return "\x93NUMPY" + std::string{1, 0, static_cast<char>(header.size()), 0} + header + data;
  }

  static std::string small(const std::string& values) {
    return npy("|i1", "(" + std::to_string(values.size()) + ",)", values);
  }

  std::string npz(const Members& members) const {
    zip_t* zip = zip_open(path("zip").c_str(), ZIP_CREATE | ZIP_TRUNCATE, nullptr);
    for (const auto& [key, bytes] : members) {
      zip_file_add(zip, (key + ".npy").c_str(), zip_source_buffer(zip, bytes.data(), bytes.size(), 0), 0);
    }
    BOOST_REQUIRE(zip_close(zip) == 0);
    return read("zip");
  }

  std::string gzip(const std::string& bytes) const {
    gzFile file = gzopen(path("gz").c_str(), "wb");
    gzwrite(file, bytes.data(), bytes.size());
    gzclose(file);
    return read("gz");
  }

  ExactMatrix matrix(const std::string& bytes) const { return open_matrix_file(write("in", bytes)).read("A"); }
};

BOOST_FIXTURE_TEST_SUITE(binary_formats, BinaryFolder)

BOOST_AUTO_TEST_CASE(npy_in_each_order_and_type) {
  BOOST_CHECK((matrix(npy("|i1", "(2, 2)", {1, -2, 3, 4})) == ExactMatrix{{1, -2}, {3, 4}}));
  BOOST_CHECK((matrix(npy("|u1", "(2L, 2L)", {1, -2, 3, 4}, true)) == ExactMatrix{{1, 3}, {254, 4}}));
  BOOST_CHECK((matrix(npy(">i2", "(2,)", {1, 0, -1, -2})) == ExactMatrix{{256}, {-2}}));
  BOOST_CHECK((matrix(npy("<f2", "()", {0, '\xBE'})) == ExactMatrix{{-1.5}}));
  BOOST_CHECK((matrix(npy(">c8", "(1, 1)", {0x3F, 0, 0, 0, 0x40, 0, 0, 0})) == ExactMatrix{{Exact(0.5, 2)}}));
  check_refused([&] { matrix(npy("|i1", "(2, 2)", "123")); }, "3 of the 4 entries");
  check_refused([&] { matrix(npy("|i1", "(1, 1, 1)", "1")); }, "3 dimensions");
  check_refused([&] { matrix(npy("|O", "(1, 1)", "1")); }, "has the type");
  check_refused([&] { matrix(npy("<f2", "(1, 1)", {0, 0x7C})); }, "A(1, 1) is not finite");
  check_refused<LimitError>([&] { matrix(npy("<f8", "(999999, 999999)", "")); }, "limit");
}

BOOST_AUTO_TEST_CASE(scipy_sparse_layouts) {
  const auto sparse = [&](const std::string& format, Members members) {
    members.insert({{"format", npy("|S3", "()", format)}, {"shape", small({2, 2})}, {"data", small({5, 6})}});
    return matrix(npz(members));
  };
  const ExactMatrix expected{{0, 5}, {0, 6}};
  BOOST_CHECK(sparse("csr", {{"indptr", small({0, 1, 2})}, {"indices", small({1, 1})}}) == expected);
  BOOST_CHECK(sparse("csc", {{"indptr", small({0, 0, 2})}, {"indices", small({0, 1})}}) == expected);
  BOOST_CHECK(sparse("coo", {{"row", small({0, 1})}, {"col", small({1, 1})}}) == expected);
  BOOST_CHECK(sparse("dia", {{"offsets", small({0, 1})}, {"data", npy("|i1", "(2, 2)", {0, 6, 9, 5})}}) == expected);
  BOOST_CHECK(
      sparse("bsr", {{"indptr", small({0, 1})}, {"indices", small({1})}, {"data", npy("|i1", "(1, 2, 1)", {5, 6})}}) ==
      expected);
  check_refused([&] { sparse("csr", {{"indptr", small({0, 1, 3})}, {"indices", small({1, 1})}}); }, "fewer entries");
  check_refused([&] { sparse("coo", {{"row", small({0, 2})}, {"col", small({1, 1})}}); }, "outside");
}

BOOST_AUTO_TEST_CASE(duplicates_add_as_in_scipy_or_are_refused) {
  const auto sum = [&]<class T>(const std::string& type, const std::vector<T>& terms) {
    const std::string zeros(terms.size(), 0);
    const std::string data(reinterpret_cast<const char*>(terms.data()), terms.size() * sizeof(T));
    Members members{{"shape", small({1, 1})},
                    {"data", npy(type, "(" + std::to_string(terms.size()) + ",)", data)},
                    {"format", npy("|S3", "()", "coo")},
                    {"row", small(zeros)},
                    {"col", small(zeros)},
                    {"indices", small(zeros)},
                    {"indptr", small({0, static_cast<char>(terms.size())})}};
    const ExactMatrix from_coo = matrix(npz(members));
    members["format"] = npy("|S3", "()", "csr");
    BOOST_CHECK(matrix(npz(members)) == from_coo);
    return from_coo(0, 0);
  };
  BOOST_CHECK(sum("<f8", std::vector{0.1, 0.2}) == Exact(0.1 + 0.2));
  BOOST_CHECK(sum("<f4", std::vector{0.1F, 0.2F}) == Exact(double{0.1F + 0.2F}));
  BOOST_CHECK(sum("<f8", std::vector{0.5, 3.0, -1.25}) == Exact(2.25));
  BOOST_CHECK(sum("|b1", std::vector<char>{1, 1}) == Exact(1));
  BOOST_CHECK(sum("|i1", std::vector<char>{100, 27}) == Exact(127));
  check_refused([&] { sum("|i1", std::vector<char>{100, 28}); }, "A(1, 1) has 2 duplicate entries");
  check_refused([&] { sum("<f8", std::vector{1e20, 1.0, -1e20}); }, "sum_duplicates");
}

BOOST_AUTO_TEST_CASE(an_array_that_is_not_needed_may_be_anything) {
  std::string record = npy("?", "(1,)", "1");
  record.replace(record.find("'?'"), 3, "[('shape', '|i1')]");
  record[8] += 15;
  const std::string file = write("in", npz({{"A", small({5})}, {"r", record}, {"broken", "?"}}));
  BOOST_CHECK(open_matrix_file(file).read("A") == ExactMatrix{{5}});
  check_refused([&] { open_matrix_file(file).read("r"); }, "has the type \"record\"");
  check_refused([&] { open_matrix_file(file).read("broken"); }, "damaged");
}

BOOST_AUTO_TEST_CASE(archives_that_are_damaged_or_too_large) {
  std::string bytes = npz({{"arr_0", small(std::string(100'000, 1))}});
  BOOST_TEST(matrix(bytes).rows() == 100'000);
  check_refused([&] { matrix(bytes.substr(0, bytes.size() - 9)); }, "cut short");
  const std::size_t directory = bytes.rfind("PK\1\2");
  bytes[directory + 16] ^= 1;
  check_refused([&] { matrix(bytes); }, "checksum");
  bytes[directory + 27] = 0x7F;
  check_refused<LimitError>([&] { matrix(bytes); }, "expands to");
}

BOOST_AUTO_TEST_CASE(gzip_around_any_format) {
  const ExactMatrix expected{{5, 6}, {7, 8}};
  BOOST_CHECK(matrix(gzip("5 6\n") + gzip("7 8\n")) == expected);
  const std::string mat = gzip(encode_matrices({{"A", expected}}, OutputFormat::mat).bytes);
  BOOST_CHECK(matrix(mat) == expected);
  check_refused([&] { matrix(mat.substr(0, mat.size() - 4)); }, "cut short");
}

BOOST_AUTO_TEST_CASE(written_files_read_back_or_warn) {
  const ExactMatrix doubles{{0.1, Exact(-1e-300, 0x1p70)}, {0, 3}, {-0.001, 0}};
  for (const auto format : {OutputFormat::json, OutputFormat::matrix_market, OutputFormat::mat, OutputFormat::npz}) {
    for (const ExactMatrix& A : {doubles, ExactMatrix::identity(30), ExactMatrix(30, 30), ExactMatrix(2, 0)}) {
      const EncodedMatrices file = encode_matrices({{"A", A}}, format);
      BOOST_CHECK(matrix(file.bytes) == A && file.warnings.empty());
    }
    const auto warnings = [&](const char* x) {
      return encode_matrices({{"A", {{parse_exact(x)}}}}, format).warnings.size();
    };
    BOOST_TEST(warnings("sqrt(2)") == (format == OutputFormat::json ? 0U : 1U));
    BOOST_TEST(warnings("0.1") == (format == OutputFormat::mat || format == OutputFormat::npz ? 1U : 0U));
  }
  check_refused([] { encode_matrices({{"A", {{parse_exact("1e400")}}}}, OutputFormat::mat); }, "A(1, 1)");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hypocert::test
