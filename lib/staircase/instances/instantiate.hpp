#pragma once

// The list of the templates that are compiled for each scalar.

#include "hypocert/staircase/kalman.hpp"
#include "hypocert/staircase/kronecker.hpp"
#include "hypocert/staircase/mode_tests.hpp"
#include "hypocert/staircase/pair_staircase.hpp"
#include "hypocert/staircase/pencil_staircase.hpp"

/// Compiles every algorithm for one scalar.
#define HYPOCERT_INSTANTIATE(T)     \
  namespace hypocert {              \
  HYPOCERT_KALMAN_TEMPLATES(, T)    \
  HYPOCERT_STAIRCASE_TEMPLATES(, T) \
  HYPOCERT_PAIR_TEMPLATES(, T)      \
  HYPOCERT_PENCIL_TEMPLATES(, T)    \
  HYPOCERT_DAE_TEMPLATES(, T)       \
  HYPOCERT_KRONECKER_TEMPLATES(, T) \
  HYPOCERT_MODE_TEMPLATES(, T)      \
  }
