#pragma once

#include "hypocert/staircase/kalman.hpp"

/// Compiles every algorithm for one scalar. Each scalar has a file, so they build in parallel.
#define HYPOCERT_INSTANTIATE(T)  \
  namespace hypocert {           \
  HYPOCERT_KALMAN_TEMPLATES(, T) \
  }
