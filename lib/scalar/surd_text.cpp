#include <ostream>

#include "hypocert/scalar/big_float.hpp"
#include "hypocert/scalar/surd.hpp"

namespace hypocert {
namespace {

/// Appends the terms of x, each times `unit` ("i", or nothing).
void append_terms(std::string& text, const Surd& x, const std::string& unit) {
  for (const Surd::Term& term : x.terms()) {
    std::string factors = term.radicand == 1 ? "" : "sqrt(" + term.radicand.str() + ")";
    factors += (factors.empty() || unit.empty() ? "" : "*") + unit;
    if (term.coefficient < 0 || !text.empty()) text += term.coefficient < 0 ? '-' : '+';
    const Rational size = abs(term.coefficient);
    if (size != 1 || factors.empty()) text += size.str() + (factors.empty() ? "" : "*");
    text += factors;
  }
}

std::string six_digits(const Surd& x) { return BigFloat(x.approximate(64), 64).to_string(6); }

}  // namespace

std::string Surd::to_string() const { return hypocert::to_string(Exact(*this)); }

std::ostream& operator<<(std::ostream& out, const Surd& x) { return out << x.to_string(); }

std::string to_string(const Exact& z) {
  std::string text;
  append_terms(text, z.real(), "");
  append_terms(text, z.imag(), "i");
  return text.empty() ? "0" : text;
}

std::string describe(const Exact& z) {
  constexpr std::size_t short_text = 24;
  std::string text = to_string(z);
  if (text.size() <= short_text) return text;
  text = "about " + six_digits(z.real());
  return z.imag().is_zero() ? text : text + (z.imag() < 0 ? "" : "+") + six_digits(z.imag()) + "i";
}

}  // namespace hypocert
