#include <fmt/core.h>
#include <matio.h>

#include <memory>
#include <mutex>

#include "io/formats.hpp"
#include "io/mat_layout.hpp"
#include "io/mat_matrix.hpp"

namespace hypocert::detail {
namespace {

using MatVariable = std::unique_ptr<matvar_t, decltype(&Mat_VarFree)>;

/// An open file, and the sole use of matio while it lasts: matio has one log for the process, and HDF5 under it is
/// not thread-safe. The log is caught, since by default it prints and aborts.
class OpenMat {
 public:
  explicit OpenMat(const std::filesystem::path& path) : lock_(shared().mutex) {
    shared().complaint.clear();
    Mat_LogInitFunc("hypocert", [](int level, char* message) {
      const bool serious = (level & ((MATIO_LOG_LEVEL_ERROR) | (MATIO_LOG_LEVEL_CRITICAL))) != 0;
      if (serious && shared().complaint.empty()) shared().complaint = message;
    });
    file_.reset(Mat_Open(path.c_str(), MAT_ACC_RDONLY));
    if (!file_ || !shared().complaint.empty()) reject("the MAT file");
  }

  /// The header of the next variable; null after the last.
  MatVariable next_header() {
    shared().complaint.clear();
    MatVariable header(Mat_VarReadNextInfo(file_.get()), Mat_VarFree);
    // A list that broke off could hide a matrix, such as E, that changes the answer.
    if (!header && !shared().complaint.empty()) reject("the MAT file");
    return header;
  }

  /// The variable stored as `key`, which messages call `name`.
  MatVariable read(const std::string& key, const std::string& name) {
    MatVariable variable(Mat_VarReadInfo(file_.get(), key.c_str()), Mat_VarFree);
    if (!variable) reject(name);
    require_numeric_matrix(*variable, name);
    // Complaints about the variables passed on the way do not matter.
    shared().complaint.clear();
    if (Mat_VarReadDataAll(file_.get(), variable.get()) != 0 || !shared().complaint.empty()) reject(name);
    return variable;
  }

 private:
  struct Shared {
    std::mutex mutex;
    std::string complaint;
  };

  static Shared& shared() {
    static Shared state;
    return state;
  }

  [[noreturn]] static void reject(const std::string& what) {
    const std::string& complaint = shared().complaint;
    const std::string cause = complaint.empty() ? "it cannot be decoded" : complaint.substr(0, complaint.find('\n'));
    throw InputError(fmt::format("{} is damaged or cut short: {}", what, cause));
  }

  std::scoped_lock<std::mutex> lock_;
  std::unique_ptr<mat_t, decltype(&Mat_Close)> file_{nullptr, Mat_Close};
};

}  // namespace

Variables mat_variables(SourceFile& file) {
  if (!std::filesystem::is_regular_file(file.path())) throw InputError("a MAT file cannot be read from a pipe");
  const std::filesystem::path path = std::filesystem::absolute(file.path());
  require_whole_mat(path, file.head());
  Variables variables;
  OpenMat mat(path);
  while (const MatVariable header = mat.next_header()) {
    const std::string key = header->name == nullptr ? "" : header->name;
    if (key.empty()) continue;
    const auto decode = [path, key](const std::string& name) {
      const MatVariable variable = OpenMat(path).read(key, name);
      return mat_matrix(*variable, name);
    };
    variables.push_back({.name = key, .decode = decode, .is_matrix = is_numeric_matrix(*header)});
  }
  return variables;
}

}  // namespace hypocert::detail
