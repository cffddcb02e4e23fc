// MAT files with objects, handles and the quirks of their writers. matio writes none of these.

#include <hdf5.h>

#include <array>
#include <cstring>
#include <fstream>

#include "hypocert/files/input.hpp"
#include "support/messages.hpp"
#include "support/temp_folder.hpp"

namespace hypocert::test {
namespace {

template <class T>
std::string bytes_of(const std::vector<T>& values) {
  std::string bytes(values.size() * sizeof(T), '\0');
  if (!values.empty()) std::memcpy(bytes.data(), values.data(), bytes.size());
  return bytes;
}

/// Builds files of version 5 from their elements.
struct Mat5Folder : TempFolder {
  enum Kind : std::uint32_t { structure = 2, sparse = 5, doubles = 6, uint8 = 9, handle = 16, opaque = 17 };
  static constexpr std::uint32_t logical = 0x200;
  static constexpr std::uint32_t complex = 0x800;

  static std::string element(std::uint32_t type, const std::string& content) {
    const auto size = static_cast<std::uint32_t>(content.size());
    return bytes_of<std::uint32_t>({type, size}) + content + std::string((8 - size % 8) % 8, '\0');
  }
  static std::string text(const std::string& content) { return element(1, content); }
  static std::string integers(const std::vector<std::int32_t>& values) { return element(5, bytes_of(values)); }
  static std::string reals(const std::vector<double>& values) { return element(9, bytes_of(values)); }
  static std::string flags(std::uint32_t kind) { return element(6, bytes_of<std::uint32_t>({kind, 0})); }

  static std::string array(std::uint32_t kind, std::int32_t n, const std::string& name, const std::string& content) {
    return element(14, flags(kind) + integers({n, n}) + text(name) + content);
  }
  static std::string scalar(const std::string& name, double x) { return array(doubles, 1, name, reals({x})); }
  static std::string object(const std::string& name) {
    return element(14, flags(opaque) + text(name) + text("MCOS") + text("sym") + scalar("", 1));
  }

  Input file(const std::string& variables, std::uint64_t subsystem = 0) const {
    const std::string head = std::string(116, ' ') + bytes_of<std::uint64_t>({subsystem}) + std::string("\0\1IM", 4);
    return {.file = write("data.mat", head + variables)};
  }
};

/// Writes a file of version 7.3.
class Mat73File {
 public:
  explicit Mat73File(std::string path) : path_(std::move(path)) {
    const hid_t options = H5Pcreate(H5P_FILE_CREATE);
    H5Pset_userblock(options, 512);
    file_ = H5Fcreate(path_.c_str(), H5F_ACC_TRUNC, options, H5P_DEFAULT);
    H5Pclose(options);
  }

  void scalar(const char* name, const std::string& matlab_class, double x) const {
    const std::array<hsize_t, 2> sizes{1, 1};
    const hid_t space = H5Screate_simple(2, sizes.data(), nullptr);
    const hid_t dataset = H5Dcreate2(file_, name, H5T_NATIVE_DOUBLE, space, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
    H5Dwrite(dataset, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, &x);
    H5Sclose(space);
    close_with_class(dataset, matlab_class);
  }

  void group(const char* name, const std::string& matlab_class) const {
    close_with_class(H5Gcreate2(file_, name, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT), matlab_class);
  }

  Input finish() const {
    H5Fclose(file_);
    std::fstream(path_, std::ios::in | std::ios::out | std::ios::binary)
        << std::string(124, ' ') + std::string("\0\2IM", 4);
    return {.file = path_};
  }

 private:
  static void close_with_class(hid_t object, const std::string& matlab_class) {
    const hid_t type = H5Tcopy(H5T_C_S1);
    H5Tset_size(type, matlab_class.size());
    const hid_t space = H5Screate(H5S_SCALAR);
    const hid_t attribute = H5Acreate2(object, "MATLAB_class", type, space, H5P_DEFAULT, H5P_DEFAULT);
    H5Awrite(attribute, type, matlab_class.data());
    for (const hid_t id : {attribute, space, type, object}) H5Idec_ref(id);
  }

  std::string path_;
  hid_t file_;
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(mat_objects, Mat5Folder)

BOOST_AUTO_TEST_CASE(an_object_for_e_is_refused) {
  check_refused([&] { read_system(file(object("E") + scalar("A", -1))); }, "E is not a numeric matrix, but an object");
  const std::string fields = integers({2}) + text(std::string("E\0A\0", 4)) + object("") + scalar("", -1);
  check_refused([&] { read_system(file(array(structure, 1, "sys", fields))); }, "of the class \"sym\"");
}

BOOST_AUTO_TEST_CASE(objects_and_handles_that_are_not_needed_are_passed_over) {
  const std::string variables = object("plant") + array(handle, 1, "f", scalar("E", 5)) + scalar("A", -1);
  const Input input = file(variables + array(uint8, 1, "", element(2, "x")) + "pad", 128 + variables.size());
  const System system = read_system(input);
  BOOST_CHECK(system.A == ExactMatrix{{-1}} && !system.E);
  check_contains(to_text(reading_of(input)), "Passed over: plant, f.");
}

BOOST_AUTO_TEST_CASE(a_field_after_damage_is_refused_and_not_missed) {
  const std::string fields =
      integers({2}) + text(std::string("A\0x\0E\0", 6)) + scalar("", -1) + text("?") + scalar("", 2);
  Input input = file(array(structure, 1, "sys", fields));
  check_refused([&] { read_system(input); }, "E is damaged");
  input.variables["E"] = "";
  BOOST_CHECK(read_system(input).A == ExactMatrix{{-1}});
}

BOOST_AUTO_TEST_CASE(two_fields_of_one_name_matter_only_if_it_is_needed) {
  const std::string fields = integers({1}) + text("xxA") + scalar("", 1) + scalar("", 2) + scalar("", -1);
  const MatrixFile variables = open_input(file(array(structure, 1, "sys", fields)));
  BOOST_CHECK(variables.read("A") == ExactMatrix{{-1}});
  check_refused([&] { variables.read("x"); }, "two fields have its name");
}

BOOST_AUTO_TEST_CASE(sparse_logical_matrices_as_octave_and_matlab_write_them) {
  const std::string pattern = integers({1, 0, 1}) + integers({0, 1, 3});
  const auto matrix = [&](const std::string& variable) { return open_input(file(variable)).read("A"); };
  const ExactMatrix expected{{0, 1}, {1, 1}};
  BOOST_CHECK(matrix(array(uint8 | logical, 2, "A", pattern + reals({1, 1, 1}))) == expected);
  BOOST_CHECK(matrix(array(sparse | logical, 2, "A", pattern + element(9, "\1\1\1"))) == expected);
  BOOST_CHECK(matrix(array(uint8 | logical, 2, "A", integers({0, 1, 1, 1}))) == expected);
  check_refused(
      [&] {
        matrix(array(sparse, 2, "A", integers({1, 1}) + integers({0, 2, 2}) + reals({1, 2})));
      },
      "A(2, 1) appears twice");
}

BOOST_AUTO_TEST_CASE(each_part_of_a_complex_matrix_has_its_own_type) {
  const Input input = file(array(doubles | complex, 1, "A", element(2, "\3") + reals({0.5})));
  BOOST_CHECK(open_input(input).read("A") == ExactMatrix{{Exact(3, 0.5)}});
}

BOOST_AUTO_TEST_CASE(handles_and_objects_in_version_7_3) {
  const Mat73File mat(path("new.mat"));
  mat.group("E", "function_handle");
  mat.scalar("E/J", "double", 7);
  mat.scalar("Q", "sym", 1);
  mat.group("sys", "struct");
  mat.scalar("sys/A", "double", -2);
  mat.group("sys/f", "function_handle");
  Input input = mat.finish();
  check_refused([&] { read_system(input); }, "E is not a numeric matrix, but of the class \"function_handle\"");
  check_refused([&] { open_input(input).read("Q"); }, "of the class \"sym\"");
  input.struct_name = "sys";
  BOOST_CHECK(read_system(input).A == ExactMatrix{{-2}});
  check_contains(to_text(reading_of(input)), "Passed over: E, Q, sys.f.");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hypocert::test
