#include "hypocert/report/stability_report.hpp"
#include "report/rounding_parts.hpp"

namespace hypocert {
namespace {

using detail::RawJson;

const char* status_name(Status status) { return status == Status::proved ? "proved" : "undecided"; }

RawJson enclosure_json(const Enclosure& x) {
  return {"[" + x.lower.to_string(20, Rounding::down) + ", " + x.upper.to_string(20, Rounding::up) + "]"};
}

RawJson sample_json(const DecaySample& sample) {
  std::optional<std::vector<Complex<BigFloat>>> state;
  if (sample.state) {
    const auto column = sample.state->to_dense<Complex<BigFloat>>(53);
    state.emplace(column.data(), column.data() + column.size());
  }
  return detail::json_line(
      {{"t", BigFloat(sample.time, 64)},
       {"t_exact", sample.time.str()},
       {"norm", enclosure_json(sample.norm)},
       {"deficit", enclosure_json(sample.deficit)},
       {"state", state},
       {"state_error", detail::json_bound(state ? std::optional(sample.state_error) : std::nullopt)}});
}

RawJson samples_json(const std::vector<DecaySample>& samples) {
  std::vector<RawJson> lines;
  std::ranges::transform(samples, std::back_inserter(lines), sample_json);
  return json_lines(lines);
}

std::string with_rounding(detail::JsonObject object, const RoundingNotes& rounding) {
  add_members(object, {{"basis", detail::basis_name(rounding.basis)},
                       {"backward_error", detail::json_bound(rounding.backward_error)},
                       {"tolerance", detail::tolerance_json(rounding.tolerance)},
                       {"precision", detail::precision_json(rounding.precision)},
                       {"warnings", rounding.warnings}});
  return object.str();
}

RawJson trade_off_json(const DecayBound& bound) {
  return detail::json_line(
      {{"decay_rate", detail::json_bound(bound.rate)}, {"constant", detail::json_bound(bound.constant)}});
}

}  // namespace

std::string to_json(const LyapunovResult& result) {
  std::vector<RawJson> trade_offs;
  std::ranges::transform(result.trade_offs, std::back_inserter(trade_offs), trade_off_json);
  const auto object = detail::json_report(status_name(result.status),
                                          {{"reason", result.reason},
                                           {"n", result.n},
                                           {"decay_rate", detail::json_bound(result.decay_rate)},
                                           {"constant", detail::json_bound(result.constant)},
                                           {"spectral_abscissa", result.spectral_abscissa},
                                           {"epsilons", result.epsilons},
                                           {"undamped_frequency", result.undamped_frequency},
                                           {"undamped_basis", result.undamped_basis},
                                           {"contraction_factor", detail::json_bound(result.contraction_factor)},
                                           {"spectral_radius", result.spectral_radius},
                                           {"trade_offs", trade_offs}});
  return with_rounding(object, result.rounding);
}

std::string to_json(const LyapunovSolution& solution) {
  return detail::json_report("proved", {{"equation", "E^H X A + A^H X E = -E^H W E"},
                                        {"n", solution.X.rows()},
                                        {"residual", detail::json_bound(solution.residual)}})
      .str();
}

std::string to_json(const Decay& decay) {
  const auto& c = decay.constant;
  const auto object =
      detail::json_report(status_name(decay.status),
                          {{"reason", decay.reason},
                           {"n", decay.n},
                           {"hc_index", decay.hc_index},
                           {"exponent", decay.exponent},
                           {"short_time_constant", c ? std::optional((c->lower + c->upper) / 2) : std::nullopt},
                           {"short_time_constant_bounds", c ? enclosure_json(*c) : RawJson{"null"}},
                           {"cross_check", decay.cross_check ? sample_json(*decay.cross_check) : RawJson{"null"}},
                           {"short_times", samples_json(decay.short_times)},
                           {"grid", samples_json(decay.grid)}});
  return with_rounding(object, decay.rounding);
}

}  // namespace hypocert
