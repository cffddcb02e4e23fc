#pragma once

// The heavy third-party headers that nearly every source file needs.
#include <fmt/format.h>

#include <Eigen/Core>
#include <boost/multiprecision/gmp.hpp>
#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>
#include <optional>
#include <random>
#include <set>
#include <span>
