#include "files/formats/duplicate_entries.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

namespace hypocert::detail {
namespace {

using Triplet = ExactMatrix::Triplet;

std::pair<Index, Index> place_of_entry(const Triplet& entry) { return {entry.row, entry.col}; }

/// Sorts by rows or by columns, whichever saves work, so that entries at one place are neighbours.
void gather_places(std::vector<Triplet>& entries) {
  const auto by_columns = [](const Triplet& entry) { return std::pair(entry.col, entry.row); };
  if (std::ranges::is_sorted(entries, {}, by_columns) || std::ranges::is_sorted(entries, {}, place_of_entry)) return;
  std::ranges::sort(entries, {}, place_of_entry);
}

/// Whether no partial sum is rounded, in any order: in units of the lowest bit of any term, each fits `digits` bits.
bool adds_exactly(const std::vector<Surd>& terms, int digits) {
  long lowest = std::numeric_limits<long>::max();
  Rational total = 0;
  for (const Surd& term : terms) {
    const Rational size = abs(term.as_rational());
    lowest = std::min(lowest, static_cast<long>(lsb(numerator(size))) - static_cast<long>(msb(denominator(size))));
    total += size;
  }
  return total <= times_power_of_two(Rational(1), lowest + digits);
}

/// Of nonzero terms. Empty if it overflows or may depend on their order.
std::optional<Surd> sum_in_type(const std::vector<Surd>& terms, StoredType type) {
  Surd sum;
  for (const Surd& term : terms) sum = sum + term;
  if (terms.size() < 2) return sum;
  if (type.kind == 'b') return Surd(1);
  if (type.kind != 'f') {
    const Surd bound(times_power_of_two(Rational(1), type.kind == 'u' ? type.bits : type.bits - 1));
    return -bound <= sum && sum < bound ? std::optional(sum) : std::nullopt;
  }
  // SciPy has no sparse matrices of half precision.
  if (type.bits < 32 || (terms.size() > 2 && !adds_exactly(terms, type.bits == 32 ? 24 : 53))) return std::nullopt;
  double rounded = 0;
  for (const Surd& term : terms) {
    const double x = term.as_double();
    rounded = type.bits == 32 ? static_cast<float>(rounded) + static_cast<float>(x) : rounded + x;
  }
  return std::isfinite(rounded) ? std::optional(Surd(rounded)) : std::nullopt;
}

Exact sum_of_duplicates(std::span<const Triplet> entries, StoredType type, const std::string& name) {
  std::vector<Surd> real_terms;
  std::vector<Surd> imag_terms;
  for (const Triplet& entry : entries) {
    if (!entry.value.real().is_zero()) real_terms.push_back(entry.value.real());
    if (!entry.value.imag().is_zero()) imag_terms.push_back(entry.value.imag());
  }
  const auto real = sum_in_type(real_terms, type);
  const auto imag = sum_in_type(imag_terms, type);
  if (real && imag) return {*real, *imag};
  throw InputError(
      fmt::format("{} has {} duplicate entries, whose sum overflows or may depend on their order; call "
                  "sum_duplicates() before saving",
                  entry_name(name, entries[0].row, entries[0].col), entries.size()));
}

}  // namespace

void add_duplicates_as_scipy(std::vector<Triplet>& entries, StoredType type, const std::string& name) {
  gather_places(entries);
  auto kept = entries.begin();
  for (auto first = entries.begin(); first != entries.end(); ++kept) {
    const auto elsewhere = [&](const Triplet& entry) { return place_of_entry(entry) != place_of_entry(*first); };
    const auto last = std::find_if(first, entries.end(), elsewhere);
    if (last - first > 1) first->value = sum_of_duplicates({first, last}, type, name);
    if (kept != first) *kept = std::move(*first);
    first = last;
  }
  entries.erase(kept, entries.end());
}

void reject_duplicates(std::vector<Triplet>& entries, const std::string& name) {
  gather_places(entries);
  const auto twice = std::ranges::adjacent_find(entries, {}, place_of_entry);
  if (twice == entries.end()) return;
  throw InputError(entry_name(name, twice->row, twice->col) + " appears twice; add up duplicate entries before saving");
}

}  // namespace hypocert::detail
