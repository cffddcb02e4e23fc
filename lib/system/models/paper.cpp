#include "hypocert/system/models/paper.hpp"

#include "hypocert/system/models/bgk.hpp"
#include "system/models/parts.hpp"

namespace hypocert::models {
namespace {

System damped_oscillator() { return {.A = ExactMatrix{{-1, 1}, {-1, 0}}}; }

System weighted_oscillator() {
  System system = damped_oscillator();
  system.E = scaled(ExactMatrix{{5, -4}, {-4, 5}}, Exact(4) / 9);
  return system;
}

System index_drop(const Exact& delta) {
  detail::require_nonnegative(delta, "delta");
  return {.J = ExactMatrix{{0, 1, 0, delta}, {-1, 0, 1, 0}, {0, -1, 0, 0}, {-delta, 0, 0, 0}},
          .R = ExactMatrix{{0, 0, 0, 0}, {0, 0, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
}

System dae_index_jump(const Exact& epsilon) {
  detail::require_nonnegative(epsilon, "epsilon");
  return {.E = ExactMatrix{{1, 0}, {0, 0}}, .J = ExactMatrix{{0, 1}, {-1, 0}}, .R = ExactMatrix{{0, 0}, {0, epsilon}}};
}

System weight_lowers_index() {
  System system = index_drop(0);
  system.E = scaled(ExactMatrix{{9, 0, 0, 0}, {0, 20, 0, -16}, {0, 0, 9, 0}, {0, -16, 0, 20}}, Exact(1) / 9);
  return system;
}

System large_multiplier(const Exact& epsilon) {
  detail::require_positive(epsilon, "epsilon");
  return {.E = ExactMatrix{{5, 3, 0, 0}, {3, 2, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0}},
          .J = ExactMatrix{{0, 1, 1, epsilon}, {-1, 0, 1, 0}, {-1, -1, 0, 0}, {-epsilon, 0, 0, 0}},
          .R = ExactMatrix{{0, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 0}}};
}

}  // namespace

System paper_example(int number, const std::optional<Exact>& parameter) {
  switch (number) {
    case 1:
      return weighted_oscillator();
    case 2:
      return index_drop(parameter.value_or(0));
    case 3:
      return damped_oscillator();
    case 4:
      return {.A = ExactMatrix{{-19, 6}, {-6, 1}}};
    case 5:
      return bgk({.wave = {1}, .degree = 4});
    case 6:
      return dae_index_jump(parameter.value_or(1));
    case 7:
      return weight_lowers_index();
    case 8:
      return large_multiplier(parameter.value_or(1));
    default:
      throw InputError("the examples are numbered 1 to 8; there is no Example " + std::to_string(number));
  }
}

}  // namespace hypocert::models
