#include "staircase/instances/instantiate.hpp"

HYPOCERT_INSTANTIATE(std::complex<double>)
