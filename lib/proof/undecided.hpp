#pragma once

// Turning a spent budget into an undecided answer.

#include <new>

#include "hypocert/error.hpp"
#include "proof/meter.hpp"

namespace hypocert::detail {

/// Runs a proof. If it runs out of budget, of memory or into a limit, the result is undecided with that reason.
template <class Result, class Proof>
void or_undecided(Result& result, const Proof& proof) {
  try {
    proof();
    return;
  } catch (const Undecided& stop) {
    result.reason = stop.what();
  } catch (const LimitError& stop) {
    result.reason = stop.what();
  } catch (const std::bad_alloc&) {
    result.reason = "the machine ran out of memory";
  }
  result.status = Status::undecided;
}

}  // namespace hypocert::detail
