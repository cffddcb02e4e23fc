#pragma once

// The parts of the summary of a reading, for reports that lay them out in their own way.

#include "files/json/json_value.hpp"
#include "hypocert/files/reading.hpp"

namespace hypocert::detail {

/// "J (2 x 2), R (2 x 2) from a.json; E = I, as none was given".
std::string matrices_text(const Reading& reading);
/// "S, T", or nothing.
std::string passed_over_text(const Reading& reading);

/// The values of the keys matrices and passed_over, each on one line.
RawJson matrices_json(const Reading& reading);
RawJson passed_over_json(const Reading& reading);

/// Empty if text was read as typed, and reading it as doubles would have changed nothing.
std::string text_reading_sentence(const Reading& reading);

}  // namespace hypocert::detail
