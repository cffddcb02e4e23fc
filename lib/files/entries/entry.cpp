#include "hypocert/files/entry.hpp"

#include <charconv>
#include <cstdint>

#include "files/entries/entry_grammar.hpp"
#include "files/entries/exact_algebra.hpp"

namespace hypocert {

Exact parse_exact(std::string_view text) {
  std::int64_t integer = 0;
  const char* end = text.data() + text.size();
  const auto plain = std::from_chars(text.data(), end, integer);
  if (plain.ec == std::errc() && plain.ptr == end) return Surd(integer);
  return detail::EntryGrammar<detail::ExactAlgebra>::parse(text);
}

}  // namespace hypocert
