#pragma once

// A released path of files/named_matrices.hpp.

#include "hypocert/files/named_matrices.hpp"
