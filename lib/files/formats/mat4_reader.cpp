// MAT files of version 4, which hold matrices and text, through matio.

#include <fmt/format.h>

#include "files/formats/mat_layout.hpp"
#include "files/formats/mat_matrix.hpp"
#include "files/formats/mat_versions.hpp"
#include "files/formats/matio_session.hpp"

namespace hypocert::detail {
namespace {

class OpenMat4 {
 public:
  explicit OpenMat4(const std::filesystem::path& path) : file_(Mat_Open(path.c_str(), MAT_ACC_RDONLY), Mat_Close) {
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

  /// The variable `key`, which messages call `name`.
  ExactMatrix read(const std::string& key, const std::string& name) {
    const MatVariable variable(Mat_VarReadInfo(file_.get(), key.c_str()), Mat_VarFree);
    if (!variable) reject(name);
    if (!is_numeric_matrix(*variable)) reject_other_kind(name, "text");
    require_matrix_size({variable->dims[0], variable->dims[1]}, variable->class_type == MAT_C_SPARSE, name);
    // Complaints about the variables passed on the way do not matter.
    MatioSession::complaint().clear();
    if (Mat_VarReadDataAll(file_.get(), variable.get()) != 0 || !MatioSession::complaint().empty()) reject(name);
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

}  // namespace

Variables mat4_variables(const MatSource& source) {
  require_whole_mat4(source.path);
  Variables found;
  OpenMat4 mat(source.path);
  while (const MatVariable header = mat.next_header()) {
    if (header->name == nullptr || *header->name == '\0') continue;
    const std::string key = header->name;
    const auto decode = [source, key](const std::string& name) { return OpenMat4(source.path).read(key, name); };
    add_variable(found, mat_variable(key, is_numeric_matrix(*header), decode));
  }
  return found;
}

}  // namespace hypocert::detail
