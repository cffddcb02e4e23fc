#pragma once

// A fixture for texts that must give a certain matrix, or be refused.

#include "hypocert/files/entry.hpp"
#include "hypocert/files/input.hpp"
#include "support/messages.hpp"
#include "support/temp_folder.hpp"

namespace hypocert::test {

struct ScriptCases : TempFolder {
  MatrixFile opened(const std::string& text, const ReadOptions& options = {}) const {
    return open_input({.file = write(file_name, text), .options = options});
  }

  /// Each text, after the `preamble`, must give this A.
  void check_a(const ExactMatrix& expected, const std::vector<std::string>& texts,
               const ReadOptions& options = {}) const {
    for (const std::string& text : texts) {
      try {
        BOOST_CHECK_MESSAGE(opened(preamble + text, options).read("A") == expected, text);
      } catch (const InputError& error) {
        BOOST_ERROR(text << ": " << error.what());
      }
    }
  }

  /// Reading A from each text, after the `preamble`, must fail with these words.
  void check_unknown(const std::vector<std::pair<std::string, std::string>>& cases) const {
    for (const auto& item : cases) {
      BOOST_TEST_CONTEXT(item.first) {
        check_refused([&] { opened(preamble + item.first).read("A"); }, item.second);
      }
    }
  }

  std::string file_name = "in";
  std::string preamble;
  const ExactMatrix damped{{0, 1}, {-1, -0.5}};
};

}  // namespace hypocert::test
