#include <filesystem>
#include <fstream>
#include <iterator>

#include "hypocert/hypocert.hpp"
#include "support/messages.hpp"

BOOST_AUTO_TEST_CASE(one_header_includes_every_public_header) {
  std::ifstream stream("include/hypocert/hypocert.hpp");
  const std::string text(std::istreambuf_iterator<char>(stream), {});
  for (const auto& entry : std::filesystem::recursive_directory_iterator("include/hypocert")) {
    const std::string header = entry.path().lexically_relative("include");
    if (!header.ends_with(".hpp") || header == "hypocert/hypocert.hpp" || header.find("/detail/") != std::string::npos)
      continue;
    if (header.starts_with("hypocert/testing/")) continue;  // These need a test framework.
    if (header.starts_with("hypocert/io/") || header == "hypocert/study/family_study.hpp") continue;  // Other paths.
    BOOST_CHECK_MESSAGE(text.find('"' + header + '"') != std::string::npos, "hypocert.hpp lacks " << header);
  }
}
