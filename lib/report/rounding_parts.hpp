#pragma once

// The JSON values that say how rounded data was taken.

#include "files/json/json_value.hpp"
#include "hypocert/proof/certify.hpp"

namespace hypocert::detail {

inline const char* basis_name(Basis basis) { return basis == Basis::exact ? "exact" : "nearby"; }

inline RawJson tolerance_json(const std::optional<BigFloat>& tolerance) {
  return {tolerance ? tolerance->to_string(15) : "null"};
}

inline std::optional<std::string> precision_json(const std::optional<DataPrecision>& precision) {
  return precision ? std::optional(to_string(*precision)) : std::nullopt;
}

}  // namespace hypocert::detail
