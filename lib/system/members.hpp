#pragma once

// The matrices of a System by name.

#include <array>

#include "hypocert/system/system.hpp"

namespace hypocert::detail {

/// Each matrix that a System can hold, with its name.
inline constexpr std::array<std::pair<const char*, std::optional<ExactMatrix> System::*>, 8> system_members{
    {{"E", &System::E},
     {"J", &System::J},
     {"R", &System::R},
     {"Q", &System::Q},
     {"A", &System::A},
     {"M", &System::M},
     {"D", &System::D},
     {"K", &System::K}}};

}  // namespace hypocert::detail
