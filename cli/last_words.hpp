#pragma once

// What the tool says when it is interrupted.

#include <string>

namespace hypocert::cli {

/// While it lives, Ctrl-C writes a text to standard error, and then ends the process as it would have.
class LastWords {
 public:
  explicit LastWords(std::string text);
  LastWords(const LastWords&) = delete;
  LastWords& operator=(const LastWords&) = delete;
  ~LastWords();

 private:
  static void on_interrupt(int signal);

  /// A signal handler takes no argument of ours.
  static inline const LastWords* active_ = nullptr;
  std::string text_;
  void (*handler_before_)(int);
};

}  // namespace hypocert::cli
