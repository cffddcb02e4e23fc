#include "last_words.hpp"

#include <unistd.h>

#include <csignal>

namespace hypocert::cli {

LastWords::LastWords(std::string text) : text_(std::move(text)), handler_before_(std::signal(SIGINT, SIG_IGN)) {
  active_ = this;
  // A job that a shell started in the background keeps ignoring Ctrl-C.
  if (handler_before_ != SIG_IGN) std::signal(SIGINT, on_interrupt);
}

LastWords::~LastWords() {
  std::signal(SIGINT, handler_before_);
  active_ = nullptr;
}

void LastWords::on_interrupt(int signal) {
  if (const LastWords* words = active_) {
    [[maybe_unused]] const auto written = write(STDERR_FILENO, words->text_.data(), words->text_.size());
  }
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace hypocert::cli
