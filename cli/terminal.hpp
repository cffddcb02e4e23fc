#pragma once

// The tool as a process: standard output and error, progress, and the exit status.

namespace hypocert::cli {

int run_tool(int argc, const char* const* argv);

}  // namespace hypocert::cli
