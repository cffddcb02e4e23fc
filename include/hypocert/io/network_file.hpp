#pragma once

// A released path of files/network_file.hpp.

#include "hypocert/files/network_file.hpp"
