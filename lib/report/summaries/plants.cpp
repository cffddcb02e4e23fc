// The texts for pencils, pairs and minimal orders.

#include "report/plant_parts.hpp"

namespace hypocert {
namespace {

using detail::list_text;
using detail::number_text;
using detail::Summary;

/// The middle of an interval to six digits; 0 if it holds that.
BigFloat middle_of(const BigFloat& lower, const BigFloat& upper) {
  return lower <= 0 && upper >= 0 ? BigFloat(0) : (lower + upper) / 2;
}

std::string mode_text(const ModeEnclosure& box) {
  const BigFloat real = middle_of(box.real_lower, box.real_upper);
  const BigFloat imag = middle_of(box.imag_lower, box.imag_upper);
  std::string text = real == 0 && imag != 0 ? "" : real.to_string(6);
  if (imag != 0) text += (text.empty() ? imag.to_string(6) : (imag < 0 ? " - " : " + ") + abs(imag).to_string(6)) + "i";
  return fmt::format("about {}, {}{}", text, detail::kind_name(box.kind),
                     box.count > 1 ? fmt::format(", {} times", box.count) : "");
}

/// "1 to 3, 7", counted from 1.
std::string states_text(const std::vector<Index>& states) {
  constexpr std::size_t shown = 20;
  std::vector<std::string> runs;
  std::size_t first = 0;
  for (std::size_t last = 0; first < states.size() && runs.size() < shown; first = last) {
    while (++last < states.size() && states[last] == states[last - 1] + 1) continue;
    if (last - first == 2) --last;
    runs.push_back(std::to_string(states[first] + 1) +
                   (last - first > 1 ? fmt::format(" to {}", states[last - 1] + 1) : ""));
  }
  return fmt::format("{}{}", fmt::join(runs, ", "),
                     first < states.size() ? fmt::format(" and {} more", states.size() - first) : "");
}

void add_hidden_part(Summary& summary, const ControllabilityVerdict& verdict, bool dual) {
  if (verdict.singular_E) {
    summary.fact(dual ? "impulse observable" : "impulse controllable", *verdict.impulse_controllable ? "yes" : "no");
  }
  const bool discrete = verdict.modes && verdict.modes->time == TimeDomain::discrete;
  if (verdict.modes && verdict.hidden_count > 0) {
    add_modes_text(summary, "hidden modes", *verdict.modes);
  } else if (verdict.singular_E || verdict.hidden_count > 0) {
    summary.fact("hidden modes", std::to_string(*verdict.hidden_count));
  }
  if (verdict.hidden_states && !verdict.hidden_states->empty())
    summary.fact("they involve the states", states_text(*verdict.hidden_states));
  if (verdict.modes && !*verdict.controllable) {
    summary.fact(dual ? "detectable" : "stabilizable",
                 std::string(verdict.modes->all_stable() ? "yes" : "no") + (discrete ? ", in discrete time" : ""));
  }
}

}  // namespace

void detail::add_modes_text(Summary& summary, const std::string& label, const Modes& modes) {
  constexpr std::size_t shown = 10;
  summary.fact(label, fmt::format("{} stable, {} marginal, {} unstable, in {} time", modes.stable, modes.marginal,
                                  modes.unstable, to_string(modes.time)));
  Index more = 0;
  for (std::size_t k = 0; k < modes.eigenvalues.size(); ++k) {
    if (k < shown) summary.fact("", mode_text(modes.eigenvalues[k]));
    more += k < shown ? 0 : modes.eigenvalues[k].count;
  }
  if (more > 0) summary.fact("", fmt::format("and {} more", more));
}

std::string detail::pencil_answer(const KroneckerStructure& structure, bool zeros) {
  const char* subject = zeros ? "The system pencil" : "The pencil";
  if (!structure.regular()) return fmt::format("{} is singular, of normal rank {}", subject, structure.normal_rank());
  return fmt::format("{} is regular, of DAE index {}", subject, *structure.dae_index());
}

void detail::add_structure_text(Summary& summary, const KroneckerStructure& structure, bool zeros) {
  summary.fact("size", fmt::format("{} x {}", structure.rows, structure.cols));
  if (!structure.regular()) {
    summary.fact("right indices", list_text(structure.right_indices));
    summary.fact("left indices", list_text(structure.left_indices));
  }
  summary.fact("infinite block sizes", list_text(structure.infinite_blocks));
  summary.fact(zeros ? "number of zeros" : "finite eigenvalues", std::to_string(structure.finite_count()));
}

std::string to_text(const KroneckerVerdict& verdict, const Advice& advice) {
  Summary summary;
  const bool proved = verdict.status == Status::proved;
  if (verdict.structure) {
    summary.line("{}, proved for the numbers as given.{}", detail::pencil_answer(*verdict.structure, verdict.zeros),
                 proved ? "" : " The modes are undecided.");
  } else {
    summary.line("Undecided: the normal rank is at least {} and at most {}.", verdict.normal_rank_bounds.lower,
                 verdict.normal_rank_bounds.upper);
  }
  summary.fact("why", verdict.reason);
  if (verdict.structure) add_structure_text(summary, *verdict.structure, verdict.zeros);
  if (verdict.modes && !verdict.modes->eigenvalues.empty()) add_modes_text(summary, "of these", *verdict.modes);
  if (verdict.modes && verdict.structure && (verdict.zeros || verdict.structure->regular()))
    summary.fact(verdict.zeros ? "all zeros stable" : "asymptotically stable",
                 verdict.modes->all_stable() ? "yes" : "no");
  if (!proved) summary.advise(verdict.reason, advice);
  return std::move(summary).text();
}

std::string to_text(const MinimalVerdict& verdict, const Advice& advice) {
  Summary summary;
  if (verdict.minimal_order) {
    summary.line("Minimal order {} of {} states, proved for the numbers as given.{}", *verdict.minimal_order, verdict.n,
                 verdict.status == Status::proved ? "" : " The realisation is undecided.");
  } else {
    summary.line("Undecided: the minimal order is at least {} and at most {}.", verdict.minimal_order_bounds.lower,
                 verdict.minimal_order_bounds.upper);
  }
  summary.fact("why", verdict.reason);
  if (verdict.controllable_dimension)
    summary.fact("controllable states", std::to_string(*verdict.controllable_dimension));
  if (verdict.status != Status::proved) summary.advise(verdict.reason, advice);
  return std::move(summary).text();
}

std::string to_text(const ControllabilityVerdict& verdict, PairKind kind, const Advice& advice) {
  Summary summary;
  const char* property = kind == PairKind::observability ? "observable" : "controllable";
  if (verdict.status == Status::undecided) {
    const auto [lower, upper] = verdict.controllable_dimension_bounds;
    if (lower == upper) {
      summary.line("{} of {} states are {}, proved for the numbers as given. The rest is undecided.", lower, verdict.n,
                   property);
    } else {
      summary.line("Undecided: at least {} and at most {} of {} states are {}.", lower, upper, verdict.n, property);
    }
    summary.undecided(verdict.reason, verdict.kalman_rank_bounds, advice);
    return std::move(summary).text();
  }
  const std::string subject = verdict.backward_error
                                  ? "a pair within " + number_text(verdict.backward_error) + " of the data"
                                  : "the numbers as given";
  summary.line("The pair is {}{}: {} of {} states, proved for {}.", verdict.controllable.value() ? "" : "not ",
               property, verdict.controllable_dimension.value(), verdict.n, subject);
  summary.fact("why", verdict.reason);
  if (!verdict.singular_E) {
    summary.fact("block sizes", list_text(verdict.block_sizes));
    summary.fact(kind == PairKind::observability ? "observability indices" : "controllability indices",
                 list_text(verdict.controllability_indices));
  }
  add_hidden_part(summary, verdict, kind == PairKind::observability);
  if (verdict.hidden_basis) summary.basis("hidden basis", *verdict.hidden_basis);
  for (const std::string& warning : verdict.warnings) summary.line("Warning: {}", warning);
  return std::move(summary).text();
}

std::string to_text(const PairDistance& distance, const Advice& advice) {
  Summary summary;
  if (distance.status == Status::undecided) summary.line("Undecided: {}. The bounds so far hold.", distance.reason);
  summary.line("Proved relative distance from the pair, in the spectral norm:");
  summary.fact(distance.dual ? "unobservable" : "uncontrollable",
               detail::bracket_text(distance.lower, distance.upper, distance.note));
  summary.advise(distance.reason, advice);
  return std::move(summary).text();
}

}  // namespace hypocert
