#include <fmt/core.h>

#include "io/formats.hpp"
#include "io/formats/mat_layout.hpp"
#include "io/formats/mat_matrix.hpp"
#include "io/formats/matio_session.hpp"
#include "io/formats/temporary_file.hpp"

namespace hypocert::detail {
namespace {

/// A variable, and the fields that lead from it to a matrix.
struct MatPlace {
  std::string key;
  std::vector<std::size_t> fields{};
};

class OpenMat {
 public:
  explicit OpenMat(const std::filesystem::path& path) : file_(Mat_Open(path.c_str(), MAT_ACC_RDONLY), Mat_Close) {
    if (!file_ || !MatioSession::complaint().empty()) reject("the MAT file");
  }

  /// The header of the next variable; null after the last.
  MatVariable next_header() {
    MatioSession::complaint().clear();
    MatVariable header(Mat_VarReadNextInfo(file_.get()), Mat_VarFree);
    // A list that broke off could hide a matrix, such as E, that changes the answer.
    if (!header && !MatioSession::complaint().empty()) reject("the MAT file");
    return header;
  }

  /// The matrix at a place, which messages call `name`.
  ExactMatrix read(const MatPlace& place, const std::string& name) {
    const MatVariable owner(Mat_VarReadInfo(file_.get(), place.key.c_str()), Mat_VarFree);
    matvar_t* variable = owner.get();
    for (const std::size_t field : place.fields) variable = Mat_VarGetStructFieldByIndex(variable, field, 0);
    if (variable == nullptr) reject(name);
    require_numeric_matrix(*variable, name);
    // Complaints about the variables passed on the way do not matter.
    MatioSession::complaint().clear();
    if (Mat_VarReadDataAll(file_.get(), variable) != 0 || !MatioSession::complaint().empty()) reject(name);
    return mat_matrix(*variable, name);
  }

 private:
  [[noreturn]] static void reject(const std::string& what) {
    const std::string& complaint = MatioSession::complaint();
    const std::string cause = complaint.empty() ? "it cannot be decoded" : complaint.substr(0, complaint.find('\n'));
    throw InputError(fmt::format("{} is damaged or cut short: {}", what, cause));
  }

  MatioSession session_;
  MatHandle file_;
};

bool is_single_struct(const matvar_t& variable) {
  return variable.class_type == MAT_C_STRUCT && variable.rank == 2 && variable.dims != nullptr &&
         variable.dims[0] == 1 && variable.dims[1] == 1 && variable.data != nullptr;
}

/// A MAT file on disk. `copy` keeps one alive that came from a stream.
struct MatSource {
  std::filesystem::path path;
  std::shared_ptr<const TemporaryFile> copy{};

  Variables variables(std::string_view head) const {
    require_whole_mat(path, head);
    Variables found;
    OpenMat mat(path);
    while (const MatVariable header = mat.next_header()) {
      if (header->name != nullptr && *header->name != '\0') list(header.get(), header->name, {header->name}, found);
    }
    return found;
  }

  /// Lists a variable, and the fields of a struct as "sys.A".
  void list(matvar_t* header, const std::string& key, const MatPlace& place, Variables& found) const {
    const auto decode = [source = *this, place](const std::string& name) {
      return OpenMat(source.path).read(place, name);
    };
    const bool numeric = header == nullptr || is_numeric_matrix(*header);
    // SciPy saves an array of one dimension as a row.
    found.push_back({.name = key, .decode = decode, .is_matrix = numeric, .may_be_vector = true});
    if (header == nullptr || !is_single_struct(*header) || place.fields.size() >= FileLimits::struct_depth) return;
    char* const* names = Mat_VarGetStructFieldnames(header);
    for (std::size_t k = 0; names != nullptr && k < Mat_VarGetNumberOfFields(header); ++k) {
      MatPlace inner = place;
      inner.fields.push_back(k);
      if (names[k] != nullptr) list(Mat_VarGetStructFieldByIndex(header, k, 0), key + "." + names[k], inner, found);
    }
  }
};

}  // namespace

Variables mat_variables(const std::filesystem::path& path, std::string_view head) {
  return MatSource{std::filesystem::absolute(path)}.variables(head);
}

Variables mat_variables(std::string_view bytes) {
  const auto copy = std::make_shared<const TemporaryFile>(bytes);
  return MatSource{copy->path(), copy}.variables(bytes);
}

}  // namespace hypocert::detail
