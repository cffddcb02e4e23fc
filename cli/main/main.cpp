#include "terminal.hpp"

int main(int argc, char** argv) { return hypocert::cli::run_tool(argc, argv); }
