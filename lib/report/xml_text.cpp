#include "report/xml_text.hpp"

#include <fmt/format.h>

#include "files/json/json_field.hpp"

namespace hypocert::detail {

std::string xml_escaped(std::string_view raw) {
  const std::string text = valid_utf8(raw);
  std::string xml;
  for (std::size_t k = 0; k < text.size(); ++k) {
    const auto byte = static_cast<unsigned char>(text[k]);
    const std::string_view three = std::string_view(text).substr(k, 3);
    if (three == "\uFFFE" || three == "\uFFFF") {
      xml += three == "\uFFFE" ? "\\uFFFE" : "\\uFFFF";
      k += 2;
    } else if (std::string_view("&<>\"\t\n\r").find(text[k]) != std::string_view::npos) {
      xml += fmt::format("&#{};", unsigned{byte});
    } else if (byte < ' ') {
      xml += fmt::format("\\x{:02x}", unsigned{byte});
    } else {
      xml += text[k];
    }
  }
  return xml;
}

}  // namespace hypocert::detail
