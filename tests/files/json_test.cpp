#include "hypocert/files/json.hpp"

#include "hypocert/files/entry.hpp"
#include "hypocert/files/matrix_file.hpp"
#include "hypocert/files/write_atomically.hpp"
#include "support/messages.hpp"
#include "support/temp_folder.hpp"

namespace hypocert::test {

struct JsonFolder : TempFolder {
  ExactMatrix read_a(const std::string& text) const { return open_matrix_file(write("in.json", text)).read("A"); }
};

BOOST_FIXTURE_TEST_SUITE(json_files, JsonFolder)

BOOST_AUTO_TEST_CASE(bare_numbers_are_read_as_typed) {
  for (const std::string& number :
       std::vector<std::string>{"0.1", "-1e400", "1E-400", "-0", "-0.5e+1", "9007199254740993", "18446744073709551615",
                                "-9223372036854775809", std::string(400, '7')}) {
    const ExactMatrix matrix = read_a(R"({"note": ["\"1.5\\", 2.5], "A": [[)" + number + ", 0.25]]}");
    BOOST_CHECK_MESSAGE((matrix == ExactMatrix{{parse_exact(number), 0.25}}), number);
  }
}

BOOST_AUTO_TEST_CASE(sparse_and_unnamed_matrices) {
  const ExactMatrix expected{{0, 0, 0.5}, {-1, 0, 0}};
  BOOST_CHECK(read_a(R"({"A": {"entries": [[2, 1, -1], [1, 3, "1/2"]], "rows": 2, "cols": 3}})") == expected);
  BOOST_CHECK(read_a("\xEF\xBB\xBF [[0, 0, 0.5], [-1, 0, 0]]") == expected);
}

BOOST_AUTO_TEST_CASE(bad_files_name_the_place_and_cause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "in.json: the file is empty"},
      {"hello", "known formats"},
      {"{\"A\": [[1e400,\n 1.2345 x]]}", "line 2, column 9"},
      {R"({"A": [[01.5]]})", "parse error"},
      {R"({"A": [[1.5-2]]})", "parse error"},
      {R"([["1"]] 2)", "parse error"},
      {std::string(100'000, '['), "nest past the limit"},
      {"[[1, 2], [3]]", "row 2 of A has length 1"},
      {"[1, [2]]", "row 1 of A is not a list"},
      {"[[1, null]]", "A(1, 2) is neither"},
      {R"([[1], ["1/0"]])", R"(in.json: A(2, 1) = "1/0": division by zero)"},
      {R"({"A": 1})", "not a matrix"},
      {R"({"A": [[1]], "A": [[1]]})", "appears twice"},
      {R"({"B": [[1]], "C": 3})", "A is missing; it holds B, C"},
      {R"({"format_version": 2, "A": [[1]]})", "newer"},
      {R"({"format_version": "1", "A": [[1]]})", "positive integer"},
      {R"({"A": {"rows": 1, "entries": []}})", "sparse matrix"},
      {R"({"A": {"rows": 1, "cols": 1, "entries": [[0, 0, 1]]}})", "count from 1"},
      {R"({"A": {"rows": 1, "cols": 1, "entries": [[1, 1]]}})", "entry 1 of A"},
      {R"({"A": {"rows": 1, "cols": 1, "entries": [[1, 1, 1], [1, 1, 2]]}})", "A(1, 1) appears twice"}};
  for (const auto& item : cases) check_refused([&] { read_a(item.first); }, item.second);
  check_refused<LimitError>([&] { read_a("[[1e999999999]]"); }, "A(1, 1)");
  check_refused<LimitError>([&] { read_a(R"({"A": {"rows": 9000000000, "cols": 1, "entries": []}})"); }, "limit");
  check_refused([&] { open_matrix_file(root()); }, "directory");
}

BOOST_AUTO_TEST_CASE(written_files_read_back_exactly) {
  const NamedMatrices matrices{{"dense", {{0.1, parse_exact("1/3-sqrt(2)*i")}, {0, parse_exact("2^70+1")}}},
                               {"sparse", ExactMatrix::identity(50)},
                               {"no rows", ExactMatrix(0, 3)},
                               {"no \"columns\"", ExactMatrix(3, 0)}};
  write_json(path("out.json"), matrices);
  const MatrixFile file = open_matrix_file(path("out.json"));
  for (const auto& item : matrices) BOOST_CHECK_MESSAGE(file.read(item.first) == item.second, item.first);
  BOOST_TEST(read("out.json").size() < 2000U);
  check_refused([] { to_json({{"A", ExactMatrix()}, {"A", ExactMatrix()}}); }, "twice");
}

BOOST_AUTO_TEST_CASE(an_atomic_write_replaces_the_file_and_leaves_no_other) {
  std::filesystem::create_hard_link(write("file", "old"), path("earlier"));
  std::filesystem::create_symlink("file", path("link"));
  write_atomically(path("link"), "new");
  BOOST_TEST(read("file") == "new");
  BOOST_TEST(read("earlier") == "old");
  check_refused([&] { write_atomically(path("absent/file"), "x"); }, "absent/file: cannot write");
  BOOST_TEST(std::distance(std::filesystem::directory_iterator(root()), {}) == 3);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hypocert::test
