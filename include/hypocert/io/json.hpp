#pragma once

// A released path of files/json.hpp.

#include "hypocert/files/json.hpp"
