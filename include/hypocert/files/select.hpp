#pragma once

// Choosing a system or pair among the variables of a file.

#include <optional>

#include "hypocert/files/matrix_file.hpp"
#include "hypocert/system/system.hpp"

namespace hypocert {

/// The system in a file. R and Q count only beside J, and D only beside M and K; all else is passed over.
/// Without `form`, the forms that the file holds in full must agree. Throws InputError.
System select_system(const MatrixFile& file, std::optional<Form> form = {});

enum class PairKind { controllability, observability };

struct Pair {
  ExactMatrix A;
  /// B for controllability, C for observability.
  ExactMatrix ports;
};

/// (A, B) or (A, C). A file without A may give it as (J - R) Q. Throws InputError if E is there and not the identity.
Pair select_pair(const MatrixFile& file, PairKind kind);

}  // namespace hypocert
