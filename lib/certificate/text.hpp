#pragma once

// The numbers, matrices and frame of a certificate.

#include <algorithm>

#include "files/json/json_value.hpp"
#include "hypocert/files/named_matrices.hpp"

namespace hypocert::detail {

RawJson certificate_number(const Exact& z);
inline RawJson rational_json(const Rational& x) { return certificate_number(Surd(x)); }
RawJson certificate_matrix(const ExactMatrix& matrix);
/// A reported bound, which is a short decimal.
RawJson certificate_bound(const BigFloat& bound);

/// In lower-case hexadecimal.
std::string sha256(std::string_view text);

/// The SHA-256 of the values of the matrices, which does not depend on the file they came from.
std::string input_digest(NamedMatrices matrices);

/// A JSON object that grows member by member.
class Members {
 public:
  Members& add(std::initializer_list<JsonMember> members);
  RawJson json() const { return {"{" + text_ + "}"}; }
  /// Notes that a member holds a step that older formats lack.
  void needs_version(int version) { version_ = std::max(version_, version); }
  int version() const { return version_; }

 private:
  std::string text_;
  int version_ = 1;
};

std::string certificate_text(const std::string& subject, const NamedMatrices& input, const Members& claim,
                             const Members& evidence);

}  // namespace hypocert::detail
