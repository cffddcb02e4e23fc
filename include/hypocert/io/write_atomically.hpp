#pragma once

// A released path of files/write_atomically.hpp.

#include "hypocert/files/write_atomically.hpp"
