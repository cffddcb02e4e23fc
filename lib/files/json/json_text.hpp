#pragma once

// Writing JSON strings, matrices and objects.

#include <string>
#include <string_view>

#include "hypocert/system/exact_matrix.hpp"

namespace hypocert::detail {

/// A JSON string.
std::string json_quoted(std::string_view text);

/// A matrix as the native file holds it, for a key at the top level of an object.
std::string json_matrix(const ExactMatrix& matrix);

/// Writes a JSON object with a line for each key, in the order given.
class JsonObject {
 public:
  /// `value` is JSON text.
  void add(std::string_view key, std::string_view value);
  std::string str() const { return "{" + members_ + "\n}\n"; }

 private:
  std::string members_;
};

}  // namespace hypocert::detail
