#pragma once

// A released path of files/matrix_file.hpp.

#include "hypocert/files/matrix_file.hpp"
