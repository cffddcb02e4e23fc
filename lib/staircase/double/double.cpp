#include "staircase/instances/instantiate.hpp"

HYPOCERT_INSTANTIATE(double)
