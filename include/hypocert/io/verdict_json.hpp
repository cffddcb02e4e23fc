#pragma once

// A released path of report/verdict_json.hpp.

#include "hypocert/report/verdict_json.hpp"
