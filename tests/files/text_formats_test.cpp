#include "hypocert/files/entry.hpp"
#include "hypocert/files/input.hpp"
#include "support/messages.hpp"
#include "support/temp_folder.hpp"

namespace hypocert::test {

struct TextFolder : TempFolder {
  using Texts = std::vector<std::string>;

  ExactMatrix matrix(const std::string& text, const ReadOptions& options = {}, const std::string& name = "A") const {
    return open_input({.matrices = {{name, write("in", text)}}, .options = options}).read(name);
  }

  void check_all(const ExactMatrix& expected, const Texts& texts) const {
    for (const std::string& text : texts) {
      try {
        BOOST_CHECK_MESSAGE(matrix(text) == expected, text);
      } catch (const InputError& error) {
        BOOST_ERROR(text << ": " << error.what());
      }
    }
  }

  void check_all_refused(const std::vector<std::pair<std::string, std::string>>& cases) const {
    for (const auto& item : cases) check_refused([&] { matrix(item.first); }, item.second);
  }

  const ExactMatrix real{{0, 1.5}, {-1.5, parse_exact("-0.1")}};
  const ExactMatrix complex{{Exact(0, 1), Exact(1, -2)}, {Exact(0, -0.5), 3}};
};

BOOST_FIXTURE_TEST_SUITE(text_formats, TextFolder)

BOOST_AUTO_TEST_CASE(tables_as_people_save_them) {
  check_all(real, {"0,1.5\n-1.5,-0.1",
                   "\uFEFF0,1.5\r\n-1.5,-0.1\r\n",
                   "0\t1.5\r-1.5\t-0.1\r",
                   "0;1,5\n-1,5;-0,1\n",
                   "0 1,5\n-1,5 -0,1",
                   "\"0\",\"1,5\"\n\"-1,5\",\"-0,1\"",
                   "sep=;\n0;1.5;\n-1.5;-0.1;\n",
                   " 0.0D+00  15d-1\n-1.5D0 -1.0D-01",
                   "0\u00A01.5\n\u22121.5 \u22120.1",
                   "# note\n0, 3/2\n\n-1.5, -.1\n,\n",
                   "D\xE4mpfer 2\n\nx,y\n0,1.5\n-1.5,-0.1",
                   ",0,1\n0,0,1.5\n1,-1.5,-0.1",
                   "x,0,1.5\ny,-1.5,-0.1",
                   "id,x,y\n1,0,1.5\n2,-1.5,-0.1",
                   "\"x\" \"y\"\n\"1\" 0 1.5\n\"2\" -1.5 -0.1",
                   ",,\n,0,1.5\n,-1.5,-0.1",
                   "A =\n\n   0   1.5\n  -1.5  -0.1\n",
                   "2×2 Matrix{Float64}:\n 0 1.5\n -1.5 -0.1",
                   "0 1.5;\n-1.5 -0.1;",
                   "```csv\n// c\n\uFF10,1.5\n-1.5,-0.1\n```"});
  check_all(complex, {"i,1-2i\n-0.5i,3", "(0+1j) (1-2j)\n(-0-0.5j) (3+0j)", "0 + 1im  1 - 2im\n0 - 0.5im  3 + 0im"});
}

BOOST_AUTO_TEST_CASE(every_text_format_may_be_utf16) {
  for (const std::string text :
       {"0\t1.5\r\n-1.5\t-0.1", "{\"A\": [[0, 1.5], [-1.5, -0.1]]}", "A = [0 1.5; -1.5 -0.1]"}) {
    std::string little;
    for (const char c : text) little += {c, '\0'};
    const std::string big = '\0' + little.substr(0, little.size() - 1);
    check_all(real, {"\xFF\xFE" + little, "\xFE\xFF" + big, little, big});
    check_refused([&] { matrix("\xFF\xFE" + little + "x"); }, "UTF-16");
  }
}

BOOST_AUTO_TEST_CASE(damaged_tables_are_refused) {
  check_all_refused({{"1,2\n3,", "line 2: A(2, 2) = \"\": the entry is empty"},
                     {",5\n3,4", "line 1: A(1, 1)"},
                     {"NaN,NaN\n3,4", "not finite"},
                     {"#N/A,1\n3,4", "line 1"},
                     {"5,x\n3,4", "not a number"},
                     {"x,5\n3,4", "not a number"},
                     {"5 6\n3", "line 2: the row has 1 entries"},
                     {"5,6\n3,4\n7", "--decimal"},
                     {"x,y,z\n5,6\n3,4", "names 3 columns"},
                     {"1.5-100 2\n3 4", "not one number"},
                     {"1/2/2024,2\n3,4", "date"},
                     {"2*1.5\n3", "repeats"},
                     {"5 6\nR\n3 4", "line 2: \"R\" is text among"},
                     {"(1.5),2\n3,4", "negative"},
                     {std::string("5 6\n3 \0", 7), "zero byte in line 2"}});
}

BOOST_AUTO_TEST_CASE(options_settle_ambiguous_tables) {
  const std::string numbered = "0,1\n5,6\n7,8";
  check_all_refused({{numbered, "--header-rows 1 or --header-rows 0"},
                     {"1,5,6\n2,7,8", "--index-columns 1 or --index-columns 0"},
                     {"1,234;5", "--decimal comma or --decimal point"},
                     {"1,5;2.5", "points too"},
                     {"x2,x1\n5,6\n7,8", "out of order"},
                     {",p,q\nq,5,6\np,7,8", "out of order"}});
  BOOST_CHECK((matrix(numbered, {.header_rows = 1}) == ExactMatrix{{5, 6}, {7, 8}}));
  BOOST_TEST(matrix(numbered, {.header_rows = 0}).rows() == 3);
  BOOST_CHECK((matrix("1,5,6\n2,7,8", {.index_columns = 1}) == ExactMatrix{{5, 6}, {7, 8}}));
  BOOST_CHECK((matrix("1,250;5", {.decimal = DecimalMark::point}) == ExactMatrix{{1250, 5}}));
  BOOST_CHECK((matrix("1,250;5", {.decimal = DecimalMark::comma}) == ExactMatrix{{1.25, 5}}));
  check_refused([&] { matrix("0,5\n1,5", {}, "B"); }, "--decimal");
  BOOST_CHECK((matrix("0,5\n1,5", {.decimal = DecimalMark::comma}, "B") == ExactMatrix{{0.5}, {1.5}}));
  BOOST_CHECK((matrix("0,1\n1,0\n0,0", {}, "B") == ExactMatrix{{0, 1}, {1, 0}, {0, 0}}));
}

BOOST_AUTO_TEST_CASE(literals_of_each_language) {
  check_all(real,
            {"[0 1.5; -1.5 -0.1]", "Out[12]= {{0, 3/2}, {-3/2, -1/10}}", "note = '5% (a; b'; A = [0 1.5; -1.5 -0.1]",
             "% c\nclear\nn = 2;\nA = [0, 3/2 % row [\n 1 - 2.5 ...\n -0.1];", "a = -[0 1.5; -1.5 .1]';",
             "import numpy as np\nA = np.array([[0., 1.5],  # row\n [-1.5, -10**-1],], dtype=float)",
             "[[ 0.   1.5]\n [-1.5 -0.1]]", "A = Float64[0 3//2; -3//2 -1//10]",
             "(* c *)\nA =\n{{0, 1.5`20}, {-3/2, -1*^-1}};", "%{\nA = [1];\n%}\nA = [0 -1.5; 1.5 -0.1].'",
             R"({"sys": {"a": [[0, "15D-1"], ["\u22121.5", -0.1]]}})"});
  check_all(complex,
            {"[1i 1 - 2j; -0.5i 3]", "[im 1-2im; -0.5im 3]", "{{I, 1 - 2 I}, {-1/2 I, Sqrt[9]}}",
             "[[0. +1.j  1. -2.j]\n [0.-0.5j  3. +0.j]]", "array([[1j, 1. -2.j], [-.5j, 3]])", "[-i 0.5i; 1+2i 3]'"});
  check_all({{1, -2}}, {"[1 -2]", "[1, - 2]", "[2 - 1 -2]", "[2- 1 (1 -3)]"});
}

BOOST_AUTO_TEST_CASE(damaged_literals_are_refused) {
  check_all_refused({{"A = [1 2;\n3]", "line 2: row 2 has length 1"},
                     {"A = [1 2; 3 4", "not closed"},
                     {"A = [1,,2]", "empty"},
                     {"[[1 2]\n ...\n [3 4]]", "left out"},
                     {"[2^3^2]", "add brackets"},
                     {"np.array([[0.1]], dtype=np.float32)", "float32"}});
}

BOOST_AUTO_TEST_CASE(matrix_market) {
  const std::string banner = "%%MatrixMarket matrix ";
  check_all(real, {banner + "array real general\n% c\n2 2\n0\n-1.5\n1.5\n-0.1",
                   banner + "Coordinate Real General\n\n2 2 4\n2 2 -0.1\n1 2 1\n1 2 .5\n2 1 -1.5\n"});
  check_all({{0, 3}, {-3, 0}},
            {banner + "array integer skew-symmetric\n2 2\n-3", banner + "array real skew-symmetric\n2 2\n0\n-3\n0",
             banner + "coordinate real skew-symmetric\n2 2 1\n2 1 -3"});
  check_all({{0, 1}, {1, 1}}, {banner + "coordinate pattern symmetric\n2 2 2\n2 1\n2 2"});
  check_all({{1, Exact(2, -3)}, {Exact(2, 3), 4}}, {banner + "array complex hermitian\n2 2\n1 0\n2 3\n4 0"});
  check_all({{0}, {7}}, {"%%MatrixMarket vector coordinate real general\n2 1\n2 7"});
  check_all_refused({{banner + "coordinate real general\n2 2 2\n1 1 1", "1 of the 2 entries"},
                     {banner + "array real general\n999999 999999\n1", "1 of the 999998000001 entries"},
                     {banner + "array real general\n1 1\n1\n2", "more entries"},
                     {banner + "coordinate real general\n2 2 1\n0 1 1", "line 3: the row is 0"},
                     {banner + "coordinate real general\n2 2 1\n1 1 1 2", "end of the line"},
                     {banner + "coordinate real symmetric\n2 2 2\n1 2 1\n2 1 1", "mirror"},
                     {banner + "array real skew-symmetric\n2 2\n1\n2\n3", "diagonal"},
                     {banner + "coordinate real general\n2000000 2 0", "limit"}});
}

BOOST_AUTO_TEST_CASE(octave_text) {
  const std::string head = "# Created by Octave\n# name: A\n# type: ";
  check_all(real, {head + "matrix\n# rows: 2\n# columns: 2\n 0 1.5\n -1.5 -0.1\n\n\n",
                   head + "matrix\n# ndims: 2\n 2 2\n0\n-1.5\n1.5\n-0.1",
                   head + "sparse matrix\n# nnz: 3\n# rows: 2\n# columns: 2\n2 1 -1.5\n1 2 1.5\n2 2 -0.1",
                   "# name: c\n# type: cell\n# rows: 1\n# columns: 1\n# name: <cell-element>\n# type: scalar\n1\n"
                   "# name: s\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: 1\n"
                   "# name: A\n# type: matrix\n# rows: 2\n# columns: 2\n 0 1.5\n -1.5 -0.1\n"});
  check_all({{Exact(1, 2), 0}, {0, 3}}, {head + "complex diagonal matrix\n# rows: 2\n# columns: 2\n(1,2)\n(3,0)"});
  check_all_refused({{head + "matrix\n# rows: 2\n# columns: 2\n1 2\n3", "3 of the 4 entries"}});
}

BOOST_AUTO_TEST_CASE(text_as_doubles) {
  for (const char* text : {"0.1 9007199254740993", "[[0.1, 9007199254740993]]", "A = [1/10 2^53+1]"}) {
    BOOST_CHECK((matrix(text, {.as_double = true}) == ExactMatrix{{0.1, 0x1p53}}));
    BOOST_CHECK((matrix(text) == ExactMatrix{{parse_exact("1/10"), parse_exact("2^53+1")}}));
  }
  check_refused([&] { matrix("1e400", {.as_double = true}); }, "too large for a double");
}

BOOST_AUTO_TEST_CASE(names_are_chosen_or_matched_in_either_case) {
  const auto system = [&](const std::string& text, Input input = {}) {
    input.file = write("in", text);
    return read_system(input);
  };
  BOOST_CHECK(system("j = [0]; r = [2]").R == ExactMatrix{{2}});
  BOOST_CHECK(system("J = [0]; r = [2]; R = [3]").R == ExactMatrix{{3}});
  BOOST_CHECK(!system("A = [-1]; e = [1 2 3]").E);
  BOOST_CHECK(!system("A = [-1]; E = [2]", {.variables = {{"E", ""}}}).E);
  BOOST_CHECK(system("J = [0]; R = [2]; loss = [3]", {.variables = {{"R", "loss"}}}).R == ExactMatrix{{3}});
  check_refused([&] { system("X = [0]", {.variables = {{"A", "Y"}}}); }, "it holds X");
  const std::string structs = "one.A = [-1]; two.A = [-2]";
  check_refused([&] { system(structs); }, "--struct one");
  BOOST_CHECK(system(structs, {.struct_name = "two"}).A == ExactMatrix{{-2}});
}

BOOST_AUTO_TEST_CASE(a_vector_is_a_column_as_b_and_a_row_as_c) {
  for (const char* text : {"5 6", "5\n6", "[5, 6]", "np.array([5, 6])"}) {
    const Input input{.matrices = {{"A", write("a", "[1 0; 0 1]")}, {"B", write("v", text)}, {"C", path("v")}}};
    BOOST_CHECK((read_pair(input, PairKind::controllability).ports == ExactMatrix{{5}, {6}}));
    BOOST_CHECK((read_pair(input, PairKind::observability).ports == ExactMatrix{{5, 6}}));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hypocert::test
