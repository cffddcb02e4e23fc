#pragma once

// A released path of files/write_matrices.hpp.

#include "hypocert/files/write_matrices.hpp"
