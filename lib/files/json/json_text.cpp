#include "files/json/json_text.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

namespace hypocert::detail {
namespace {

/// Only small integers go unquoted: other programs would round any other JSON number.
std::string json_entry(const Exact& z) {
  if (z.imag().is_zero() && z.real().is_double()) {
    const double x = z.real().as_double();
    if (std::abs(x) < 0x1p53 && x == std::trunc(x)) return std::to_string(static_cast<std::int64_t>(x));
  }
  return '"' + to_string(z) + '"';
}

std::string json_dense(const ExactMatrix& matrix) {
  std::string text = "[";
  for (Index i = 0; i < matrix.rows(); ++i) {
    text += i == 0 ? "\n    [" : ",\n    [";
    auto [k, last] = matrix.row(i);
    for (Index j = 0; j < matrix.cols(); ++j) {
      if (j > 0) text += ", ";
      text += k < last && matrix.column(k) == j ? json_entry(matrix.value(k++)) : "0";
    }
    text += ']';
  }
  return text + "\n  ]";
}

std::string json_sparse(const ExactMatrix& matrix) {
  std::string text = fmt::format(R"({{"rows": {}, "cols": {}, "entries": [)", matrix.rows(), matrix.cols());
  for (Index i = 0; i < matrix.rows(); ++i) {
    for (const auto k : matrix.row(i)) {
      text += fmt::format("{}\n    [{}, {}, {}]", k == 0 ? "" : ",", i + 1, matrix.column(k) + 1,
                          json_entry(matrix.value(k)));
    }
  }
  return text + "\n  ]}";
}

}  // namespace

std::string json_quoted(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string json_matrix(const ExactMatrix& matrix) {
  const auto places = static_cast<std::size_t>(matrix.rows() * matrix.cols());
  const bool mostly_zero = places > 400 && 8 * matrix.nonzeros() < places;
  // A list of no rows could not say how many columns there are.
  return mostly_zero || matrix.rows() == 0 ? json_sparse(matrix) : json_dense(matrix);
}

void JsonObject::add(std::string_view key, std::string_view value) {
  members_ += fmt::format("{}\n  {}: {}", members_.empty() ? "" : ",", json_quoted(key), value);
}

}  // namespace hypocert::detail
