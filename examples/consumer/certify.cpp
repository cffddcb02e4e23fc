#include <hypocert/hypocert.hpp>
#include <iostream>

int main() {
  const Eigen::Matrix3d J{{0, 1, 0}, {-1, 0, 1}, {0, -1, 0}};
  const Eigen::Matrix3d R{{1, 0, 0}, {0, 0, 0}, {0, 0, 0}};
  const hypocert::Verdict verdict = hypocert::certify({.J = J, .R = R});
  if (verdict.status != hypocert::Status::proved) return 3;
  std::cout << "HC-index " << *verdict.hc_index << '\n';
}
