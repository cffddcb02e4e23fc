// Text in which entries could be taken for labels, or parts of one variable for variables of their own.

#include "hypocert/files/input.hpp"
#include "support/messages.hpp"
#include "support/temp_folder.hpp"

namespace hypocert::test {

struct DoubtFolder : TempFolder {
  ExactMatrix table(const std::string& name, const std::string& text, const ReadOptions& options = {}) const {
    return open_input({.matrices = {{name, write("in", text)}}, .options = options}).read(name);
  }

  System octave(const std::string& variables) const {
    return read_system({.file = write("in", "# Created by Octave\n" + variables + scalar("A", "-1"))});
  }

  static std::string scalar(const std::string& name, const std::string& value) {
    return "# name: " + name + "\n# type: scalar\n" + value + "\n\n\n";
  }
};

BOOST_FIXTURE_TEST_SUITE(nothing_vanishes, DoubtFolder)

BOOST_AUTO_TEST_CASE(a_row_of_symbols_is_no_header) {
  for (const std::string row : {"pi,pi,pi", "a,b,c", "c1,c2,c3", "alpha,beta,gamma", "k,-k,0", "TRUE,FALSE,TRUE",
                                "%pi,%pi,%pi", "mass,mass,mass", "cos(t),sin(t),exp(t)", "x1,x2,x3\npi,pi,pi"}) {
    BOOST_TEST_INFO_SCOPE(row);
    check_refused([&] { table("C", row + "\n1,0,0"); }, "--header-rows");
    check_refused([&] { table("A", row + "\n1,0,0"); }, "--header-rows");
  }
  // What is left would be square, or would be transposed to fit.
  check_refused([&] { table("A", "pi,pi,pi\npi,5,0\npi,0,5"); }, "line 1: \"pi\" may be an entry");
  check_refused([&] { table("B", "a,b\n1,0"); }, "--header-rows 1");
  const ExactMatrix row{{1, 0, 0}};
  for (const std::string header : {"x1,x2,x3", "position,velocity (m/s),force", "Outputs", "V1,V2,V3"}) {
    BOOST_CHECK_MESSAGE(table("C", header + "\n1,0,0") == row, header);
  }
  BOOST_CHECK(table("C", ",a,b,c\ny,1,0,0") == row);
  BOOST_CHECK(table("C", "a,b,c\n1,0,0", {.header_rows = 1}) == row);
}

BOOST_AUTO_TEST_CASE(a_column_of_symbols_is_no_index) {
  for (const char* text : {"k,1\nm,0", "pi,1\npi,0", "b1,1\nb2,0", "k,1\n,0", "u1,u2\nk/m,1\n-k,0"}) {
    check_refused([&] { table("B", text); }, "--index-columns 1");
  }
  check_refused([&] { table("C", "k,1\nm,0"); }, "--index-columns 1");
  const ExactMatrix column{{1}, {0}};
  BOOST_CHECK(table("B", "x1,1\nx2,0") == column);
  BOOST_CHECK(table("B", ",u\nq,1\np,0") == column);
  BOOST_CHECK(table("B", "k,1\nm,0", {.index_columns = 1}) == column);
}

BOOST_AUTO_TEST_CASE(an_empty_row_or_column_is_refused_where_no_size_gives_it_away) {
  for (const char* name : {"B", "C"}) {
    check_refused([&] { table(name, ",1\n,0"); }, "the first column is empty");
    check_refused([&] { table(name, "1,\n0,"); }, "the last column is empty");
  }
  check_refused([&] { table("B", "5,,1\n0,,0"); }, "B(1, 2)");
  check_refused([&] { table("B", "5\t1\t\n0\t0\t"); }, "the last column is empty");
  check_refused([&] { table("C", "5,1,\n0,0,"); }, "the last column is empty");
  check_refused([&] { table("C", "5,0,0\n,,\n0,0,1"); }, "line 2: the row is empty");
  BOOST_CHECK((table("B", ",1\n,0", {.index_columns = 1}) == ExactMatrix{{1}, {0}}));
  BOOST_CHECK((table("B", "| 5 | 1 |\n| 0 | 0 |") == ExactMatrix{{5, 1}, {0, 0}}));
}

BOOST_AUTO_TEST_CASE(a_sparse_file_with_a_damaged_start_is_no_table) {
  for (const std::string before : {"\x1B[32m", "% exported\n", "Title\n"}) {
    check_refused([&] { table("A", before + "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 5\n2 2 7"); },
                  "banner must start the file");
  }
  check_refused([&] { table("A", "% saved\n# name: A\n# type: sparse matrix\n# nnz: 1\n1 1 5"); }, "Octave");
}

BOOST_AUTO_TEST_CASE(what_an_octave_handle_holds_is_no_variable) {
  const std::string handle = "# name: f\n# type: function handle\n";
  const std::string anonymous = handle + "@<anonymous>\n@(t) E * t\n# length: 1\n";
  BOOST_CHECK(!octave(anonymous + scalar("E", "5")).E);
  BOOST_CHECK(!octave(anonymous + anonymous + scalar("E", "5")).E);
  BOOST_CHECK(octave(anonymous + scalar("E", "5") + scalar("E", "2")).E == ExactMatrix{{2}});
  BOOST_CHECK(octave(handle + "@<anonymous>\n@(t) t\n\n\n" + scalar("E", "2")).E == ExactMatrix{{2}});
  const std::string parent = "# name: <cell-element>\n# type: sq_string\n# elements: 1\n# length: 1\ng\n\n\n";
  const std::string scoped = handle + "# subtype: scopedfunction\ng\n# rows: 2\n# columns: 1\n" + parent + parent;
  BOOST_CHECK(octave(scoped + scalar("E", "2")).E == ExactMatrix{{2}});
  check_refused([&] { octave("# name: E\n# type: function handle\n@<anonymous>\n@(t) t\n"); }, "E is not a numeric");
}

BOOST_AUTO_TEST_CASE(what_an_octave_string_holds_is_no_variable) {
  const auto string = [](const std::string& text) {
    return "# name: s\n# type: string\n# elements: 1\n# length: " + std::to_string(text.size()) + "\n" + text +
           "\n\n\n";
  };
  BOOST_CHECK(!octave(string("\u2212\n" + scalar("E", "5"))).E);
  BOOST_CHECK(octave(string("\u2212\u2212\u2212") + scalar("E", "2")).E == ExactMatrix{{2}});
}

BOOST_AUTO_TEST_CASE(duplicates_of_matrix_market_add_as_typed_or_as_doubles) {
  const std::string text = "%%MatrixMarket matrix coordinate real general\n1 1 2\n1 1 0.1\n1 1 0.2";
  BOOST_CHECK(table("A", text) == ExactMatrix{{Surd(3) / 10}});
  BOOST_CHECK(table("A", text, {.as_double = true}) == ExactMatrix{{0.1 + 0.2}});
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hypocert::test
