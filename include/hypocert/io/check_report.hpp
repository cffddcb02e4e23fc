#pragma once

// A released path of report/check_report.hpp.

#include "hypocert/report/check_report.hpp"
