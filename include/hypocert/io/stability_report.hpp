#pragma once

// A released path of report/stability_report.hpp.

#include "hypocert/report/stability_report.hpp"
