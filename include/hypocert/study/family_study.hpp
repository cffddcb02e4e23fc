#pragma once

// A released path of proof/family.hpp.

#include "hypocert/proof/family.hpp"
