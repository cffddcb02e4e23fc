#include <iostream>
#include <new>

#include "hypocert/report/accounts.hpp"
#include "hypocert/system/system.hpp"
#include "process.hpp"
#include "subcommands.hpp"

namespace hypocert::cli {
namespace {

Command root_command() {
  return {.name = "hypocert",
          .summary =
              "Proves rank decisions for E x' = (J - R) x.\n"
              "Exit status: 0 done, 1 a check or certificate was refuted, 2 bad input or usage, 3 undecided.",
          .example = "hypocert certify examples/index-drop-delta-0.json",
          .subcommands = {certify_command(), controllability_command(), kronecker_command(), minimal_command(),
                          verify_command(), staircase_command(), distance_command(), check_command(),
                          lyapunov_command(), decay_command(), study_command(), model_command(), convert_command()}};
}

Exit run_and_report(int argc, const char* const* argv) {
  tune_memory();
  try {
    const Exit status = run_command_line(root_command(), HYPOCERT_VERSION, argc, argv);
    if (!std::cout.flush()) throw InputError("cannot write to standard output");
    return status;
  } catch (const StructureError& error) {
    std::cerr << "hypocert: " << error.what() << '\n';
    if (error.direction().cols() > 0) std::cerr << "  x = " << column_text(error.direction(), 0) << '\n';
  } catch (const Undecided& stop) {
    std::cerr << "hypocert: undecided: " << stop.what() << '\n';
    return Exit::undecided;
  } catch (const std::bad_alloc&) {
    std::cerr << "hypocert: undecided: the machine ran out of memory\n";
    return Exit::undecided;
  } catch (const std::exception& error) {
    std::cerr << "hypocert: " << error.what() << '\n';
  }
  return Exit::bad_input;
}

}  // namespace
}  // namespace hypocert::cli

int main(int argc, char** argv) {
  const int status = static_cast<int>(hypocert::cli::run_and_report(argc, argv));
  hypocert::cli::exit_if_capped(status);
  return status;
}
