#pragma once

// A released path of files/input.hpp.

#include "hypocert/files/input.hpp"
