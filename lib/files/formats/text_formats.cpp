#include <fmt/format.h>

#include "files/formats.hpp"
#include "files/formats/text_decoding.hpp"
#include "files/formats/text_scan.hpp"

namespace hypocert::detail {
namespace {

/// A Mathematica list opens with a brace too, but no key follows.
bool looks_like_json_object(std::string_view text) {
  if (!text.starts_with('{')) return false;
  const std::string_view rest = trimmed(text.substr(1));
  return rest.empty() || contains("\"'}", rest[0]) || contains(rest, "\":");
}

/// Blanks the lines that no format has, but pasted text does: Markdown fences and // comments.
std::string without_paste_marks(std::string text) {
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = trimmed(take_line(rest));
    if (!line.starts_with("```") && !line.starts_with("//")) continue;
    std::fill_n(text.begin() + (line.data() - text.data()), line.size(), ' ');
  }
  return text;
}

}  // namespace

Variables text_variables(std::string bytes, const ReadOptions& options) {
  const auto text =
      std::make_shared<const std::string>(without_paste_marks(with_plain_symbols(decode_text(std::move(bytes)))));
  const std::string_view content = trimmed(*text);
  if (content.empty()) throw InputError("the file is empty");
  if (const std::size_t zero = text->find('\0'); zero != std::string::npos) {
    throw InputError(fmt::format(
        "a zero byte in {} shows that the content is not text, and it is in none of the known formats: MAT, NPY, NPZ",
        line_of(*text, std::string_view(*text).substr(zero))));
  }
  if (looks_like_matrix_market(content)) return matrix_market_variables(text, options);
  if (looks_like_octave(content)) return octave_variables(text, options);
  if (looks_like_json_object(content)) return json_variables(*text, options);
  if (content.starts_with('[')) {
    try {
      return json_variables(*text, options);
    } catch (const InputError&) {
      // No literal has strings in it.
      if (contains(content, '"') && !contains_any(content, "%#=")) throw;
    }
  }
  return looks_like_script(content) ? script_variables(*text, options) : table_variables(text, options);
}

}  // namespace hypocert::detail
