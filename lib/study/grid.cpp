#include "hypocert/study/grid.hpp"

#include <fmt/format.h>

#include <charconv>

#include "files/error_place.hpp"
#include "hypocert/error.hpp"
#include "hypocert/files/entry.hpp"
#include "hypocert/scalar/big_float.hpp"

namespace hypocert {
namespace {

std::vector<std::string_view> grid_parts(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    parts.push_back(text.substr(start, end - start));
    start = end + 1;
  }
  return parts;
}

Surd grid_number(std::string_view text) {
  const Exact value = parse_exact(text);
  if (!value.imag().is_zero()) throw InputError("expected a real number");
  return value.real();
}

Surd logarithmic_point(const Surd& from, const Surd& to, std::size_t k, std::size_t steps) {
  const BigFloat start(from.approximate(128), 128);
  const BigFloat ratio = BigFloat(to.approximate(128), 128) / start;
  return grid_number((start * exp(log(ratio) * k / steps)).to_string(6));
}

void add_grid_item(std::vector<Surd>& grid, std::string_view item) {
  const auto parts = grid_parts(item, ':');
  if (parts.size() == 1) return grid.push_back(grid_number(item));
  const bool logarithmic = parts[0] == "log";
  if (parts.size() != 4 || (!logarithmic && parts[0] != "lin")) {
    throw InputError("expected a number, lin:FROM:TO:COUNT or log:FROM:TO:COUNT");
  }
  std::size_t count = 0;
  const char* end = parts[3].data() + parts[3].size();
  if (std::from_chars(parts[3].data(), end, count).ptr != end || count < 2 || count > max_grid_points) {
    throw InputError(fmt::format("the count must be a whole number from 2 to {}", max_grid_points));
  }
  const Surd from = grid_number(parts[1]);
  const Surd to = grid_number(parts[2]);
  if (logarithmic && from.sign() * to.sign() <= 0) throw InputError("the ends must be nonzero and of one sign");
  grid.push_back(from);
  for (std::size_t k = 1; k + 1 < count; ++k) {
    grid.push_back(logarithmic ? logarithmic_point(from, to, k, count - 1) : from + (to - from) * k / (count - 1));
  }
  grid.push_back(to);
}

}  // namespace

std::vector<Surd> parse_grid(std::string_view text) {
  std::vector<Surd> grid;
  for (const std::string_view item : grid_parts(text, ',')) {
    detail::with_place([&] { return fmt::format("'{}'", item); }, [&] { add_grid_item(grid, item); });
    if (grid.size() > max_grid_points) throw LimitError(fmt::format("a grid has at most {} points", max_grid_points));
  }
  return grid;
}

}  // namespace hypocert
