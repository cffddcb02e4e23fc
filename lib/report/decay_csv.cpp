#include <fmt/format.h>

#include "hypocert/report/stability_report.hpp"

namespace hypocert {
namespace {

std::string csv_line(const DecaySample& sample, Index states, bool complex) {
  constexpr int digits = 20;
  std::string line = BigFloat(sample.time, 128).to_string(digits);
  for (const Enclosure* x : {&sample.norm, &sample.deficit}) {
    line += "," + x->lower.to_string(digits, Rounding::down) + "," + x->upper.to_string(digits, Rounding::up);
  }
  for (Index i = 0; i < states; ++i) {
    const auto entry = from_exact<Complex<BigFloat>>((*sample.state)(i, 0), 64);
    line += "," + entry.real().to_string(digits) + (complex ? "," + entry.imag().to_string(digits) : "");
  }
  return line + (states > 0 ? "," + sample.state_error.to_string(3, Rounding::up) : "") + "," + sample.time.str() +
         "\n";
}

}  // namespace

std::string to_csv(const Decay& decay) {
  const Index states = !decay.grid.empty() && decay.grid[0].state ? decay.n : 0;
  const bool complex = states > 0 && std::ranges::any_of(decay.grid, [](const DecaySample& x) {
                         return x.state && !x.state->is_real();
                       });
  std::string text = "t,norm_lower,norm_upper,deficit_lower,deficit_upper";
  for (Index i = 1; i <= states; ++i) text += complex ? fmt::format(",x{0}_re,x{0}_im", i) : fmt::format(",x{}", i);
  text += states > 0 ? ",state_error,t_exact\n" : ",t_exact\n";
  for (const DecaySample& sample : decay.grid) text += csv_line(sample, sample.state ? states : 0, complex);
  return text;
}

}  // namespace hypocert
