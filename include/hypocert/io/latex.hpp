#pragma once

// A released path of report/latex.hpp.

#include "hypocert/report/latex.hpp"
