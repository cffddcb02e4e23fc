#pragma once

// The parser of one entry.

#include <fmt/format.h>

#include <string>
#include <string_view>

#include "files/entries/number_literal.hpp"
#include "hypocert/error.hpp"
#include "hypocert/files/entry.hpp"

namespace hypocert::detail {

/// The syntax of an entry, by recursive descent:
///
///     sum     = product {("+" | "-") product}
///     product = factor {("*" | "/") factor}
///     factor  = ("+" | "-") factor | atom ["^" factor]
///     atom    = number ["i"] | "i" | "sqrt" "(" sum ")" | "(" sum ")" | name
///
/// `Algebra` gives the meaning: a type Value, and constant(Exact), name(string_view), negate, root, add, multiply,
/// divide and power. ExactAlgebra is the one for numbers.
template <class Algebra>
class EntryGrammar {
 public:
  using Value = typename Algebra::Value;

  static Value parse(std::string_view text, Algebra algebra = {}) {
    EntryGrammar grammar(text, std::move(algebra));
    Value value = grammar.sum();
    grammar.skip_spaces();
    if (!grammar.rest_.empty()) grammar.reject("an operator");
    return value;
  }

 private:
  EntryGrammar(std::string_view text, Algebra algebra)
      : size_(text.size()), rest_(text), algebra_(std::move(algebra)) {}

  Value sum() {
    Value value = product();
    while (true) {
      if (take('+')) {
        value = algebra_.add(value, product());
      } else if (take('-')) {
        value = algebra_.add(value, algebra_.negate(product()));
      } else {
        return value;
      }
    }
  }

  Value product() {
    Value value = factor();
    while (true) {
      if (take('*')) {
        value = algebra_.multiply(value, factor());
      } else if (take('/')) {
        value = algebra_.divide(value, factor());
      } else {
        return value;
      }
    }
  }

  Value factor() {
    if (++depth_ > EntryLimits::nesting) {
      throw LimitError(fmt::format("the nesting is past the limit of {} levels", EntryLimits::nesting));
    }
    Value value = signed_power();
    --depth_;
    return value;
  }

  Value signed_power() {
    if (take('+')) return factor();
    if (take('-')) return algebra_.negate(factor());
    Value base = atom();
    if (take('^')) return algebra_.power(base, factor());
    return base;
  }

  Value atom() {
    if (++terms_ > EntryLimits::terms) {
      throw LimitError(fmt::format("the entry is past the limit of {} terms", EntryLimits::terms));
    }
    skip_spaces();
    if (rest_.starts_with('(')) return bracket();
    if (!rest_.empty() && (is_digit(rest_.front()) || rest_.front() == '.')) return number();
    const std::string_view word = next_word();
    if (word.empty()) reject("a number");
    rest_.remove_prefix(word.size());
    if (word == "i") return algebra_.constant(Exact(0, 1));
    return word == "sqrt" ? algebra_.root(bracket()) : algebra_.name(word);
  }

  Value number() {
    const Surd value = take_number(rest_);
    if (next_word() != "i") return algebra_.constant(Exact(value));
    rest_.remove_prefix(1);
    return algebra_.constant(Exact(0, value));
  }

  Value bracket() {
    if (!take('(')) reject("'('");
    Value value = sum();
    if (!take(')')) reject("')'");
    return value;
  }

  std::string_view next_word() const {
    const auto in_word = [](char c) {
      return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || is_digit(c);
    };
    std::size_t size = 0;
    while (size < rest_.size() && in_word(rest_[size])) ++size;
    return rest_.substr(0, size);
  }

  void skip_spaces() {
    while (rest_.starts_with(' ') || rest_.starts_with('\t')) rest_.remove_prefix(1);
  }

  bool take(char c) {
    skip_spaces();
    if (!rest_.starts_with(c)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  [[noreturn]] void reject(const char* expected) const {
    if (rest_.empty()) throw InputError(fmt::format("expected {} at the end", expected));
    throw InputError(fmt::format("expected {} at character {}", expected, size_ - rest_.size() + 1));
  }

  std::size_t size_;
  std::string_view rest_;
  Algebra algebra_;
  int depth_ = 0;
  int terms_ = 0;
};

}  // namespace hypocert::detail
