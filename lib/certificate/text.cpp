#include "certificate/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <openssl/evp.h>

#include <algorithm>
#include <bit>

namespace hypocert::detail {
namespace {

/// A dyadic number as an odd integer and a power of two; any other as a fraction.
void append_coefficient(std::string& text, const Rational& x) {
  const Integer bottom = denominator(x);
  if (lsb(bottom) != msb(bottom)) {
    text += x.str();
    return;
  }
  const long twos = lsb(abs(numerator(x)));
  const long exponent = twos - static_cast<long>(msb(bottom));
  text += Integer(numerator(x) / (Integer(1) << twos)).str() + (exponent == 0 ? "" : fmt::format("p{}", exponent));
}

void append_double(std::string& text, double x) {
  int exponent = 0;
  const auto significand = static_cast<long>(std::ldexp(std::frexp(x, &exponent), 53));
  const int twos = std::countr_zero(static_cast<unsigned long>(significand));
  text += fmt::format_int(significand / (1L << twos)).c_str();
  if (exponent - 53 + twos != 0) text.append("p").append(fmt::format_int(exponent - 53 + twos).c_str());
}

void append_entry(std::string& text, const Surd& real, const Surd& imag) {
  const std::size_t start = text.size();
  const auto separate = [&](bool positive) { text += positive && text.size() > start ? "+" : ""; };
  for (const Surd* x : {&real, &imag}) {
    const char* unit = x == &imag ? "*i" : "";
    if (x->is_zero()) continue;
    if (x->is_double()) {
      separate(x->as_double() > 0);
      append_double(text, x->as_double());
      text += unit;
      continue;
    }
    for (const Surd::Term& term : x->stored_terms()) {
      separate(term.coefficient > 0);
      append_coefficient(text, term.coefficient);
      text += (term.radicand == 1 ? "" : "*sqrt(" + term.radicand.str() + ")") + unit;
    }
  }
  if (text.size() == start) text += '0';
}

}  // namespace

RawJson certificate_number(const Exact& z) {
  std::string text;
  append_entry(text, z.real(), z.imag());
  return {'"' + text + '"'};
}

RawJson certificate_matrix(const ExactMatrix& matrix) {
  std::string text = fmt::format(R"({{"cols":{},"rows":[)", matrix.cols());
  for (Index i = 0; i < matrix.rows(); ++i) {
    text += i == 0 ? "[" : ",[";
    for (const auto k : matrix.row(i)) {
      text.append(k == matrix.row(i).first ? "" : ",").append(fmt::format_int(matrix.column(k)).c_str()).append(",\"");
      append_entry(text, matrix.real(k), matrix.imag(k));
      text += '"';
    }
    text += ']';
  }
  return {text + "]}"};
}

RawJson certificate_bound(const BigFloat& bound) {
  const std::string text = bound.to_string(17);
  const std::size_t e = std::min(text.find('e'), text.size());
  const std::size_t point = std::min(text.find('.'), e);
  const std::string fraction = point < e ? text.substr(point + 1, e - point - 1) : "";
  const long exponent = (e < text.size() ? std::stol(text.substr(e + 1)) : 0) - std::ssize(fraction);
  return {fmt::format("\"{}e{}\"", std::stoll(text.substr(0, point) + fraction), exponent)};
}

std::string sha256(std::string_view text) {
  std::array<unsigned char, 32> digest{};
  if (EVP_Digest(text.data(), text.size(), digest.data(), nullptr, EVP_sha256(), nullptr) != 1) {
    throw std::runtime_error("SHA-256 is not available");
  }
  return fmt::format("{:02x}", fmt::join(digest, ""));
}

std::string input_digest(NamedMatrices matrices) {
  std::ranges::sort(matrices, {}, &NamedMatrices::value_type::first);
  std::string text;
  for (const auto& [name, matrix] : matrices) text += name + "=" + certificate_matrix(matrix).text + "\n";
  return sha256(text);
}

Members& Members::add(std::initializer_list<JsonMember> members) {
  for (const auto& [key, json] : members)
    text_ += (text_.empty() ? "\n    " : ",\n    ") + json_quoted(key) + ": " + json;
  return *this;
}

std::string certificate_text(const std::string& subject, const NamedMatrices& input, const Members& claim,
                             const Members& evidence) {
  std::vector<std::string> names;
  for (const auto& named : input) names.push_back(named.first);
  JsonObject object;
  add_members(object, {{"format", "hypocert-certificate"},
                       {"format_version", evidence.version()},
                       {"subject", subject},
                       {"input", json_line({{"matrices", names}, {"sha256", input_digest(input)}})},
                       {"claim", claim.json()},
                       {"evidence", evidence.json()}});
  return object.str();
}

}  // namespace hypocert::detail
