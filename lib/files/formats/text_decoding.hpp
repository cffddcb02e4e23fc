#pragma once

// The encodings and look-alike characters of text.

#include <string>

namespace hypocert::detail {

/// Text in UTF-8, UTF-16 or UTF-32 as UTF-8, with no byte-order mark and with "\n" at the end of each line.
/// Bytes that are not UTF-8 count as Latin-1, which can change labels but no number.
std::string decode_text(std::string bytes);

/// UTF-8 text with ASCII for the Unicode minus signs, spaces and full-width forms, and without invisible marks.
std::string with_plain_symbols(std::string text);

}  // namespace hypocert::detail
