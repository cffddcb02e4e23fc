#pragma once

// Reading a gas network.

#include <filesystem>

#include "hypocert/system/models/gas_network.hpp"

namespace hypocert {

/// The newest `format_version` of a network file.
inline constexpr int network_format_version = 1;

/// Reads the graph of a gas network; docs/models.md gives the format.
/// Throws InputError with the file, the pipe and the cause.
models::GasNetwork read_gas_network(const std::filesystem::path& path);

}  // namespace hypocert
