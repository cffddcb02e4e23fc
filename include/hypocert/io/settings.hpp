#pragma once

// A released path of study/settings.hpp.

#include "hypocert/study/settings.hpp"
