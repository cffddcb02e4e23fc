#pragma once

// A released path of report/distance_json.hpp.

#include "hypocert/report/distance_json.hpp"
