#pragma once

// A released path of files/entry.hpp.

#include "hypocert/files/entry.hpp"
