// MAT files of version 7.3, which are HDF5: a dense matrix is a dataset, and a sparse one or a struct a group. Each has
// the attribute MATLAB_class. matio is not used for them, since it cannot get past a function handle.

#include <fmt/format.h>
#include <hdf5.h>

#include "files/formats/mat_matrix.hpp"
#include "files/formats/mat_versions.hpp"
#include "files/formats/matio_session.hpp"
#include "files/formats/text_scan.hpp"

namespace hypocert::detail {
namespace {

/// Owns an identifier of HDF5. A negative one stands for a call that failed, and fails every call that takes it.
class H5Id {
 public:
  explicit H5Id(hid_t id) : id_(id) {}
  H5Id(const H5Id&) = delete;
  H5Id& operator=(const H5Id&) = delete;
  ~H5Id() {
    if (id_ >= 0) H5Idec_ref(id_);
  }
  operator hid_t() const { return id_; }

 private:
  hid_t id_;
};

/// Keeps HDF5 from printing its errors while it lasts.
class QuietHdf5 {
 public:
  QuietHdf5() {
    H5Eget_auto2(H5E_DEFAULT, &handler_, &data_);
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  }
  QuietHdf5(const QuietHdf5&) = delete;
  QuietHdf5& operator=(const QuietHdf5&) = delete;
  ~QuietHdf5() { H5Eset_auto2(H5E_DEFAULT, handler_, data_); }

 private:
  MatioSession sole_use_;
  H5E_auto2_t handler_ = nullptr;
  void* data_ = nullptr;
};

void require_hdf5(bool success, const std::string& what) {
  if (!success) throw InputError(what + " is damaged or cut short: HDF5 cannot decode it");
}

bool has_attribute(hid_t object, const char* name) { return H5Aexists(object, name) > 0; }

/// Reads an attribute that has one value.
bool read_attribute(hid_t object, const char* name, hid_t type, void* target) {
  const H5Id attribute(H5Aopen(object, name, H5P_DEFAULT));
  const H5Id space(H5Aget_space(attribute));
  return H5Sget_simple_extent_npoints(space) == 1 && H5Aread(attribute, type, target) >= 0;
}

/// Empty if there is none.
std::string matlab_class(hid_t object) {
  const H5Id attribute(H5Aopen(object, "MATLAB_class", H5P_DEFAULT));
  const H5Id type(H5Aget_type(attribute));
  if (H5Tget_class(type) != H5T_STRING || H5Tis_variable_str(type) != 0 || H5Tget_size(type) > 4096) return "";
  std::string text(H5Tget_size(type), '\0');
  return read_attribute(object, "MATLAB_class", type, text.data()) ? text.substr(0, text.find('\0')) : "";
}

bool is_numeric_object(hid_t object) {
  return !has_attribute(object, "MATLAB_object_decode") &&
         is_one_of(matlab_class(object), {"double", "single", "logical", "int8", "uint8", "int16", "uint16", "int32",
                                          "uint32", "int64", "uint64"});
}

/// In MATLAB's order, which is the reverse of HDF5's.
std::vector<std::size_t> dataset_sizes(hid_t dataset) {
  const H5Id space(H5Dget_space(dataset));
  std::vector<hsize_t> sizes(std::max(H5Sget_simple_extent_ndims(space), 0));
  H5Sget_simple_extent_dims(space, sizes.data(), nullptr);
  return {sizes.rbegin(), sizes.rend()};
}

/// All values of a dataset, or with `member` that part of each, as doubles or as integers that hold them exactly.
MatNumbers dataset_numbers(hid_t dataset, const std::string& name, const char* member = nullptr) {
  const H5Id stored(H5Dget_type(dataset));
  const H5Id part(member != nullptr ? H5Tget_member_type(stored, H5Tget_member_index(stored, member))
                                    : H5Tcopy(stored));
  const bool floating = H5Tget_class(part) == H5T_FLOAT;
  const bool is_signed = !floating && H5Tget_sign(part) == H5T_SGN_2;
  const hssize_t count = H5Sget_simple_extent_npoints(H5Id(H5Dget_space(dataset)));
  require_hdf5((floating || H5Tget_class(part) == H5T_INTEGER) && H5Tget_size(part) <= 8 && count >= 0, name);
  if (static_cast<std::size_t>(count) > FileLimits::dense_entries) {
    throw LimitError(fmt::format("{} is past the limit of {} stored entries", name, FileLimits::dense_entries));
  }
  const hid_t native = floating ? H5T_NATIVE_DOUBLE : is_signed ? H5T_NATIVE_INT64 : H5T_NATIVE_UINT64;
  const H5Id wanted(member != nullptr ? H5Tcreate(H5T_COMPOUND, 8) : H5Tcopy(native));
  if (member != nullptr) H5Tinsert(wanted, member, 0, native);
  MatNumbers numbers{floating ? MAT_T_DOUBLE : is_signed ? MAT_T_INT64 : MAT_T_UINT64, std::vector<char>(8 * count)};
  require_hdf5(count == 0 || H5Dread(dataset, wanted, H5S_ALL, H5S_ALL, H5P_DEFAULT, numbers.bytes.data()) >= 0, name);
  return numbers;
}

void read_hdf5_values(hid_t dataset, MatArray& array, const std::string& name) {
  const bool is_complex = H5Tget_class(H5Id(H5Dget_type(dataset))) == H5T_COMPOUND;
  array.real = dataset_numbers(dataset, name, is_complex ? "real" : nullptr);
  if (is_complex) array.imag = dataset_numbers(dataset, name, "imag");
}

MatArray hdf5_dense(hid_t dataset, const std::string& name) {
  int empty = 0;
  read_attribute(dataset, "MATLAB_empty", H5T_NATIVE_INT, &empty);
  std::vector<std::size_t> sizes = dataset_sizes(dataset);
  if (empty != 0) {
    // An empty matrix holds its sizes in place of values.
    const std::vector<std::uint32_t> listed = dataset_numbers(dataset, name).indices();
    sizes.assign(listed.begin(), listed.end());
  }
  require_matrix_size(sizes, false, name);
  MatArray array{.rows = sizes[0], .cols = sizes[1]};
  if (empty == 0) read_hdf5_values(dataset, array, name);
  return array;
}

MatArray hdf5_sparse(hid_t group, const std::string& name) {
  const auto part = [&](const char* key) { return H5Id(H5Dopen2(group, key, H5P_DEFAULT)); };
  std::uint64_t rows = 0;
  require_hdf5(read_attribute(group, "MATLAB_sparse", H5T_NATIVE_UINT64, &rows), name);
  MatArray array{.rows = rows, .is_sparse = true, .column_starts = dataset_numbers(part("jc"), name).indices()};
  require_hdf5(!array.column_starts.empty(), name);
  array.cols = array.column_starts.size() - 1;
  require_matrix_size({array.rows, array.cols}, true, name);
  // A zero matrix has neither ir nor data.
  if (array.column_starts.back() == 0) return array;
  array.row_indices = dataset_numbers(part("ir"), name).indices();
  read_hdf5_values(part("data"), array, name);
  return array;
}

hid_t open_hdf5(const MatSource& source) {
  const hid_t file = H5Fopen(source.path.c_str(), H5F_ACC_RDONLY, H5P_DEFAULT);
  require_hdf5(file >= 0, "the MAT file");
  return file;
}

/// The array at `path` in the file, which messages call `name`.
MatArray read_hdf5_array(const MatSource& source, const std::string& path, const std::string& name) {
  const QuietHdf5 quiet;
  const H5Id file(open_hdf5(source));
  const H5Id object(H5Oopen(file, path.c_str(), H5P_DEFAULT));
  require_hdf5(object >= 0, name);
  if (!is_numeric_object(object)) {
    const bool is_object = has_attribute(object, "MATLAB_object_decode");
    reject_other_kind(name,
                      fmt::format("{}of the class {}", is_object ? "an object " : "", excerpt(matlab_class(object))));
  }
  return H5Iget_type(object) == H5I_GROUP ? hdf5_sparse(object, name) : hdf5_dense(object, name);
}

std::vector<std::string> member_names(hid_t group) {
  H5G_info_t info{};
  require_hdf5(H5Gget_info(group, &info) >= 0, "the MAT file");
  std::vector<std::string> names;
  for (hsize_t k = 0; k < info.nlinks; ++k) {
    std::string name(4096, '\0');
    const auto length =
        H5Lget_name_by_idx(group, ".", H5_INDEX_NAME, H5_ITER_INC, k, name.data(), name.size(), H5P_DEFAULT);
    require_hdf5(length > 0 && length < std::ssize(name), "the MAT file");
    names.push_back(name.substr(0, length));
  }
  return names;
}

/// Lists the members of the group at `path`, and the fields of those that are structs as "sys.A".
void list_hdf5_group(const MatSource& source, hid_t group, const std::string& path, Variables& found) {
  for (const std::string& member : member_names(group)) {
    // MATLAB keeps the contents of cells and objects in #refs# and #subsystem#.
    if (member.starts_with('#')) continue;
    const std::string inner = fmt::format("{}/{}", path, member);
    std::string key = inner.substr(1);
    std::ranges::replace(key, '/', '.');
    const H5Id object(H5Oopen(group, member.c_str(), H5P_DEFAULT));
    const bool is_group = H5Iget_type(object) == H5I_GROUP;
    const auto decode = [source, inner](const std::string& name) {
      MatArray array = read_hdf5_array(source, inner, name);
      return mat_matrix(array, name);
    };
    const bool flat = is_group || dataset_sizes(object).size() <= 2;
    add_variable(found, mat_variable(key, object < 0 || (is_numeric_object(object) && flat), decode));
    const auto depth = static_cast<std::size_t>(std::ranges::count(path, '/'));
    if (is_group && matlab_class(object) == "struct" && depth < FileLimits::struct_depth) {
      list_hdf5_group(source, object, inner, found);
    }
  }
}

}  // namespace

Variables mat73_variables(const MatSource& source) {
  const QuietHdf5 quiet;
  const H5Id file(open_hdf5(source));
  Variables found;
  list_hdf5_group(source, file, "", found);
  return found;
}

}  // namespace hypocert::detail
