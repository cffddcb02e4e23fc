#pragma once

// How many threads are worth starting.

namespace hypocert::detail {

/// The cores that this process may use, which under a batch system are fewer than the machine has.
unsigned usable_cores();

}  // namespace hypocert::detail
