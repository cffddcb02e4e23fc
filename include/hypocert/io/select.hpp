#pragma once

// A released path of files/select.hpp.

#include "hypocert/files/select.hpp"
