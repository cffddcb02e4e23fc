#include "support/rounded.hpp"

#include <random>

#include "linalg/compiled.hpp"

namespace hypocert::test {
namespace {

constexpr std::array members{&System::E, &System::J, &System::R, &System::A};

double spectral_norm(const ExactMatrix& matrix) {
  return detail::svd(matrix.to_dense<std::complex<double>>(), 0).values.at(0);
}

}  // namespace

System rotated_and_rounded(const System& system, std::uint64_t seed, int bits) {
  const Triple triple = to_triple(system);
  const Index n = triple.J.rows();
  return detail::at_precision(
      bits, triple.E.is_real() && triple.J.is_real() && triple.R.is_real(), [&]<class T>(std::type_identity<T>) {
        std::mt19937_64 random(seed);
        const auto entry = [&](Index, Index) {
          return from_exact<T>(static_cast<double>(random() >> 11U) * 0x1p-52 - 1, bits);
        };
        const Matrix<T> Q = detail::qr(detail::tabulate<T>(n, n, entry)).expand(detail::identity<T>(n));
        System result;
        for (const auto member : members) {
          if (system.*member) result.*member = detail::congruent((system.*member)->template to_dense<T>(bits), Q);
        }
        return result;
      });
}

double measured_distance(const System& data, const System& other) {
  double largest = 0;
  for (const auto member : members) {
    if (!(data.*member) || data.*member == other.*member) continue;
    largest = std::max(largest, spectral_norm(*(data.*member) - *(other.*member)) / spectral_norm(*(data.*member)));
  }
  return largest;
}

}  // namespace hypocert::test
