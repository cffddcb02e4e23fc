#pragma once

// A released path of files/family_file.hpp.

#include "hypocert/files/family_file.hpp"
