#pragma once

// A released path of report/study_report.hpp.

#include "hypocert/report/study_report.hpp"
