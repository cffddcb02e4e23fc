#pragma once

// A released path of report/run_json.hpp.

#include "hypocert/report/run_json.hpp"
