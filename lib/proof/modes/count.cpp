#include "proof/modes/count.hpp"

#include "proof/modes/characteristic.hpp"
#include "proof/modes/eigenvalue_discs.hpp"
#include "proof/modes/root_discs.hpp"
#include "proof/undecided.hpp"

namespace hypocert::detail {
namespace {

/// Up to this size the polynomial is quick, and it gives multiplicities and tighter enclosures.
constexpr Index max_small_finite_part = 24;

bool overlap(const ModeEnclosure& a, const ModeEnclosure& b) {
  return a.kind == b.kind && a.real_lower <= b.real_upper && b.real_lower <= a.real_upper &&
         a.imag_lower <= b.imag_upper && b.imag_lower <= a.imag_upper;
}

/// Two factors can share a root, and rounding can join the rectangles of two roots. Each count must be of all it holds.
std::vector<ModeEnclosure> joined(const std::vector<ModeEnclosure>& enclosures) {
  std::vector<ModeEnclosure> apart;
  for (ModeEnclosure box : enclosures) {
    const auto meets = [&](const ModeEnclosure& other) { return overlap(box, other); };
    for (auto other = std::ranges::find_if(apart, meets); other != apart.end();
         other = std::ranges::find_if(apart, meets)) {
      box.real_lower = std::min(box.real_lower, other->real_lower);
      box.real_upper = std::max(box.real_upper, other->real_upper);
      box.imag_lower = std::min(box.imag_lower, other->imag_lower);
      box.imag_upper = std::max(box.imag_upper, other->imag_upper);
      box.count += other->count;
      apart.erase(other);
    }
    apart.push_back(std::move(box));
  }
  return apart;
}

Modes tallied(std::vector<ModeEnclosure> enclosures, TimeDomain time) {
  const auto key = [time](const ModeEnclosure& box) {
    const BigFloat x = box.real_lower + box.real_upper;
    const BigFloat y = box.imag_lower + box.imag_upper;
    // In double, so that the two of a conjugate pair tie.
    const auto growth = static_cast<float>(static_cast<double>(time == TimeDomain::discrete ? x * x + y * y : x));
    return std::tuple(box.kind, growth, static_cast<double>(y));
  };
  std::ranges::stable_sort(enclosures, std::greater<>(), key);
  Modes modes{.time = time, .eigenvalues = std::move(enclosures)};
  for (const ModeEnclosure& box : modes.eigenvalues) {
    (box.kind == ModeKind::stable     ? modes.stable
     : box.kind == ModeKind::marginal ? modes.marginal
                                      : modes.unstable) += box.count;
  }
  return modes;
}

}  // namespace

ProvedModes prove_modes(const FinitePart& finite, TimeDomain time, const Prover& prover) {
  ModesProof proof{time, finite.proof};
  std::vector<ModeEnclosure> enclosures;
  const Index n = finite.pencil.E.rows();
  if (n > max_small_finite_part) proof.discs = prove_eigenvalue_discs(finite.pencil, time, prover, enclosures);
  if (n > 0 && !proof.discs) {
    proof.factors = prove_factors(finite.pencil, time, prover);
    for (ModeFactor& factor : proof.factors->factors) isolate_roots(factor, time, prover.meter, enclosures);
    enclosures = joined(enclosures);
  }
  return {tallied(std::move(enclosures), time), std::move(proof)};
}

Modes conjugated(Modes modes) {
  for (ModeEnclosure& box : modes.eigenvalues) {
    std::tie(box.imag_lower, box.imag_upper) = std::pair(0 - box.imag_upper, 0 - box.imag_lower);
  }
  return tallied(std::move(modes.eigenvalues), modes.time);
}

void try_cheaply(Index states, Index eigenvalues, const Prover& prover,
                 const std::function<void(const Prover&)>& work) {
  constexpr Index max_states = 300;
  constexpr Index max_eigenvalues = 40;
  if (eigenvalues > 0 && (states > max_states || eigenvalues > max_eigenvalues)) return;
  Budget budget = prover.meter.inner_budget();
  budget.seconds = 1;
  struct {
    Status status;
    std::string reason;
  } ignored{};
  or_undecided(ignored, [&] { work({Meter(budget), prover.primes}); });
}

}  // namespace hypocert::detail
