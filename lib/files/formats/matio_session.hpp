#pragma once

// Taking turns with matio, and collecting its messages.

#include <matio.h>

#include <memory>
#include <mutex>
#include <string>

namespace hypocert::detail {

using MatHandle = std::unique_ptr<mat_t, decltype(&Mat_Close)>;
using MatVariable = std::unique_ptr<matvar_t, decltype(&Mat_VarFree)>;

/// The sole use of matio while it lasts: matio has one log for the process, and HDF5 under it is not thread-safe.
/// The log is caught, since by default it prints and aborts.
class MatioSession {
 public:
  MatioSession() : lock_(shared().mutex) {
    complaint().clear();
    // The message is const from matio 1.5.27 on.
    Mat_LogInitFunc("hypocert", [](int level, auto* message) {
      const bool serious = (level & ((MATIO_LOG_LEVEL_ERROR) | (MATIO_LOG_LEVEL_CRITICAL))) != 0;
      if (serious && complaint().empty()) complaint() = message;
    });
  }

  /// The first error since this was cleared.
  static std::string& complaint() { return shared().complaint; }

 private:
  struct Shared {
    std::mutex mutex;
    std::string complaint;
  };

  static Shared& shared() {
    static Shared state;
    return state;
  }

  std::scoped_lock<std::mutex> lock_;
};

}  // namespace hypocert::detail
