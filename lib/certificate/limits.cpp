#include "certificate/limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "files/entries/exact_algebra.hpp"
#include "files/entries/number_literal.hpp"

namespace hypocert::detail {
namespace {

using verifier::Json;

/// Counts over every value, under whatever key, so that no step can read a number that was not counted.
struct ExponentTally {
  double bits = 0;
  double values = 0;
  double characters = 0;

  explicit ExponentTally(const Json& certificate) {
    // The digest under "input" looks like a number with exponents, but no step reads it.
    for (const auto& item : certificate.items()) {
      if (item.key() != "input") add(item.value(), false);
    }
    const auto input = certificate.find("input");
    if (input != certificate.end() && input->contains("embedded")) add(input->at("embedded"), false);
  }

  /// The numbers under a key "scales" are exponents of 2.
  void add(const Json& json, bool scales) {
    if (json.is_structured()) {
      for (auto item = json.begin(); item != json.end(); ++item) {
        add(*item, scales || (json.is_object() && item.key() == "scales"));
      }
    } else if (json.is_string()) {
      add_entry(json.get_ref<const std::string&>());
    } else if (scales && json.is_number()) {
      ++values;
      bits += std::abs(json.get<double>());
    }
  }

  void add_entry(const std::string& text) {
    ++values;
    characters += static_cast<double>(text.size());
    for (auto k = text.find_first_of("pe"); k != std::string::npos; k = text.find_first_of("pe", k + 1)) {
      double exponent = 0;
      for (auto next = k + (text[k + 1] == '-' ? 2 : 1); is_digit(text[next]); ++next) {
        exponent = 10 * exponent + (text[next] - '0');
      }
      bits += text[k] == 'e' ? exponent * std::log2(10.0) : exponent;
    }
  }
};

/// The bits of the longest entry, with its exponent written out.
double longest_entry(const ExactMatrix& matrix) {
  // A double has at most that many.
  std::size_t longest = 1075;
  for (std::size_t k = 0; k < matrix.nonzeros(); ++k) {
    if (!matrix.real(k).is_double() || !matrix.imag(k).is_double())
      longest = std::max(longest, stored_bits(matrix.value(k)));
  }
  return static_cast<double>(longest);
}

}  // namespace

void require_modest_exponents(const Json& certificate) {
  if (ExponentTally(certificate).bits <= 0x1p32) return;
  throw LimitError("the exponents of the certificate stand for more than the limit of 2^32 bits");
}

// A number of an exact proof is a quotient of minors, or a product along a chain of n states. One of a floating guess
// has an exponent near that of the data or of its own precision.
void require_modest_exponents(const Json& certificate, const NamedMatrices& input) {
  double for_each_value = 0;
  for (const auto& [name, matrix] : input) {
    for_each_value += 4 * static_cast<double>(matrix.rows() + 2) * longest_entry(matrix);
  }
  const ExponentTally tally(certificate);
  const double limit = 0x1p24 + 64 * tally.characters + tally.values * for_each_value;
  if (tally.bits <= limit) return;
  throw LimitError(
      fmt::format("the exponents of the certificate stand for {:.0f} bits, past the limit of {:.0f} for this input",
                  tally.bits, limit));
}

}  // namespace hypocert::detail
