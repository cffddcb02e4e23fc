#include "system/models/parts.hpp"

#include <fmt/format.h>

namespace hypocert::detail {

void Entries::add(Index row, Index col, const Exact& value) {
  if (!is_zero(value)) entries_.push_back({row, col, value});
}

void Entries::add_skew(Index row, Index col, const Exact& value) {
  add(row, col, value);
  add(col, row, -conj(value));
}

void Entries::add_pair(Index first, Index second, const Exact& diagonal, const Exact& off) {
  add(first, first, diagonal);
  add(first, second, off);
  add(second, first, off);
  add(second, second, diagonal);
}

ExactMatrix Entries::finish() && { return {n_, n_, std::move(entries_)}; }

System TripleEntries::finish() && {
  return {.E = std::move(E).finish(), .J = std::move(J).finish(), .R = std::move(R).finish()};
}

void require_real(const Exact& value, const std::string& name) {
  if (!value.imag().is_zero()) throw InputError(name + " must be real, but is " + describe(value));
}

void require_nonnegative(const Exact& value, const std::string& name) {
  require_real(value, name);
  if (value.real().sign() < 0) throw InputError(name + " must not be negative, but is " + describe(value));
}

void require_positive(const Exact& value, const std::string& name) {
  require_real(value, name);
  if (value.real().sign() <= 0) throw InputError(name + " must be positive, but is " + describe(value));
}

void require_at_least(Index count, Index least, const std::string& name) {
  if (count < least) throw InputError(fmt::format("{} must be at least {}, but is {}", name, least, count));
}

Index checked_states(double states) {
  if (states > ExactMatrix::max_size) {
    throw LimitError(fmt::format("the model has {:.9g} states, past the limit of {}", states, ExactMatrix::max_size));
  }
  return static_cast<Index>(states);
}

}  // namespace hypocert::detail
