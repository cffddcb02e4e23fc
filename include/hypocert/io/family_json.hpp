#pragma once

// A released path of report/family_json.hpp.

#include "hypocert/report/family_json.hpp"
