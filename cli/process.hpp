#pragma once

// The memory of the whole process, which the library leaves to the program that owns it.
namespace hypocert::cli {

/// Keeps freed memory for reuse and asks for huge pages. Page faults are a third of a large dense proof otherwise.
void tune_memory();

/// The memory that the process holds, without its code. Where the system does not say, the most it has held.
double resident_bytes();

/// Whether the address space has no room for a buffer of OpenBLAS, which then tries for ever to get one.
bool blas_is_starved();

/// Ends the process if its address space is capped. An ordinary exit waits for the threads of OpenBLAS, which may be
/// starved.
void exit_if_capped(int status);

}  // namespace hypocert::cli
