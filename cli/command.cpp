#include "command.hpp"

#include <cerrno>
#include <cmath>
#include <cstdlib>

namespace hypocert::cli {

// The tool never leaves the C locale, so strtod reads a decimal point.
void assign(double& target, const std::string& text) {
  char* end = nullptr;
  errno = 0;
  target = std::strtod(text.c_str(), &end);
  if (errno == ERANGE && (target == 0 || std::isinf(target))) throw InputError("the value is out of range");
  const bool is_decimal = !text.empty() && text[0] != '+' && text.find_first_of("xX \t\n\v\f\r") == std::string::npos;
  if (!is_decimal || end != text.data() + text.size() || std::isnan(target)) throw InputError("expected a number");
}

}  // namespace hypocert::cli
