#include "staircase/dispatch.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>

#include "hypocert/detail/checkpoint.hpp"

namespace hypocert {
namespace {

constexpr std::array<std::string_view, 5> method_names{"staircase", "kalman", "tm", "eigenvector", "rank"};

/// The name with each run of digits as '#'.
std::string without_numbers(const std::string& name) {
  std::string shape;
  for (const char c : name) {
    const bool digit = c >= '0' && c <= '9';
    if (!digit || !shape.ends_with('#')) shape += digit ? '#' : c;
  }
  return shape;
}

}  // namespace

Arithmetic Arithmetic::parse(std::string_view text) {
  constexpr std::string_view prefix = "mpfr:";
  if (text == "double") return {};
  if (text == "rational") return {Kind::rational};
  int bits = 0;
  const char* end = text.data() + text.size();
  if (!text.starts_with(prefix) || std::from_chars(text.data() + prefix.size(), end, bits).ptr != end ||
      bits < BigFloat::min_precision || bits > 1 << 16) {
    throw InputError(
        fmt::format("'{}' is no scalar: expected double, rational, or mpfr:BITS with 2 to 65536 bits", text));
  }
  return {Kind::mpfr, bits};
}

std::string Arithmetic::to_string() const {
  if (kind == Kind::mpfr) return fmt::format("mpfr:{}", bits);
  return kind == Kind::rational ? "rational" : "double";
}

std::string to_string(Method method) { return std::string(method_names[static_cast<std::size_t>(method)]); }

Method parse_method(std::string_view text) {
  const auto* found = std::ranges::find(method_names, text);
  if (found == method_names.end()) {
    throw InputError(fmt::format("'{}' is no method: expected one of {}", text, fmt::join(method_names, ", ")));
  }
  return static_cast<Method>(found - method_names.begin());
}

namespace detail {

void require_dense_size(Index n) {
  if (n > max_dense_states) {
    throw LimitError(fmt::format("size {} is past the limit of {} for the dense algorithms", n, max_dense_states));
  }
}

void expect_dense_memory(Arithmetic arithmetic, bool real, const std::vector<ExactMatrix>& matrices) {
  // Each algorithm holds its input, a scaled copy, a transformation and the factors of a block.
  constexpr double copies = 3;
  double entry = sizeof(double);
  if (arithmetic.kind == Arithmetic::Kind::mpfr) entry = std::max<double>(sizeof(BigFloat), arithmetic.bits / 8.0);
  if (arithmetic.kind == Arithmetic::Kind::rational) entry = 2 * sizeof(Rational);
  double entries = 0;
  for (const ExactMatrix& matrix : matrices) entries += static_cast<double>(matrix.rows() * matrix.cols());
  checkpoint();
  expect_memory(copies * entries * entry * (real ? 1 : 2));
}

void require_known_decisions(const StaircaseOptions& options) {
  constexpr std::array<std::string_view, 17> shapes{"E",
                                                    "R",
                                                    "B",
                                                    "J(#,#)",
                                                    "A(#,#)",
                                                    "algebraic R",
                                                    "algebraic J(#,#)",
                                                    "dynamic R",
                                                    "dynamic J(#,#)",
                                                    "K(#)",
                                                    "T(#)",
                                                    "R V(#)",
                                                    "[sE-J,R](#)",
                                                    "E(#)",
                                                    "A(#)",
                                                    "E^H(#)",
                                                    "A^H(#)"};
  for (const auto& tolerance : options.tolerances) {
    if (std::ranges::find(shapes, without_numbers(tolerance.first)) == shapes.end()) {
      throw InputError(fmt::format("no rank decision is called '{}'; the names are {}, with # a number",
                                   tolerance.first, fmt::join(shapes, "; ")));
    }
  }
}

StaircaseOptions options_for(const System& system, StaircaseOptions options) {
  require_known_decisions(options);
  options.common_norm |= form_of(system) == Form::a;
  return options;
}

}  // namespace detail
}  // namespace hypocert
