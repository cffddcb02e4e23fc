#pragma once

// Holds a whole command to --time-limit and --memory-limit, and answers for it when they or the machine's memory run
// out.

#include <string>
#include <utility>
#include <vector>

#include "command.hpp"
#include "hypocert/report/accounts.hpp"

namespace hypocert::cli {

/// Runs a command within its limits. The library stops by itself wherever it can. For where it cannot, as in one long
/// call of LAPACK, FLINT or GMP, a second thread prints an undecided answer and ends the process with status 3.
Exit run_within_limits(const Command& command, bool json);

/// The option that would help against this reason for an undecided answer, as "raise --time-limit"; empty if none
/// would.
std::string advice_for(const std::string& reason);
/// The same, with the present value of the limit.
Advice advice_within(const Budget& budget);

/// Says that the work is over, so that the limits no longer end the process. A command calls it before it writes
/// anything, which is why no file and no answer is ever cut short.
void begin_answer();

/// begin_answer(), and then writes each path with its content.
void write_files(const std::vector<std::pair<std::string, std::string>>& files);

}  // namespace hypocert::cli
