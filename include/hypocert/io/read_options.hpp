#pragma once

// A released path of files/read_options.hpp.

#include "hypocert/files/read_options.hpp"
