#pragma once

// Escaping text for XML and HTML.

#include <string>
#include <string_view>

namespace hypocert::detail {

/// Text for an element or attribute. What XML 1.0 cannot hold, even as a reference, is spelt out as in C.
std::string xml_escaped(std::string_view raw);

}  // namespace hypocert::detail
