#pragma once

// A released path of study/check_files.hpp.

#include "hypocert/study/check_files.hpp"
