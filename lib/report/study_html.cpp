#include <fmt/format.h>
#include <fmt/ranges.h>

#include "report/study_plots.hpp"
#include "report/study_text.hpp"
#include "report/xml_text.hpp"
#include "study/sampling/trial.hpp"

namespace hypocert {
namespace {

using detail::xml_escaped;
/// The first row is the heading.
using HtmlTable = std::vector<std::vector<std::string>>;

std::string html_table(const HtmlTable& rows) {
  std::string html = "<table>\n";
  for (const auto& row : rows) {
    html += "<tr>";
    for (const std::string& cell : row)
      html += fmt::format("<{0}>{1}</{0}>", &row == rows.data() ? "th" : "td", xml_escaped(cell));
    html += "</tr>\n";
  }
  return html + "</table>\n";
}

std::string html_section(const std::string& heading, const std::string& text, const std::string& markup) {
  return fmt::format("<h2>{}</h2>\n<p>{}</p>\n{}", xml_escaped(heading), xml_escaped(text), markup);
}

std::string html_page(const std::string& title, const std::string& body) {
  constexpr std::string_view style =
      "body{font:15px/1.45 sans-serif;color:#000;background:#fff;max-width:1040px;margin:1.5em auto;padding:0 1em}"
      "svg{max-width:100%;height:auto}table{border-collapse:collapse;margin:1em 0}"
      "td,th{padding:.15em .8em;text-align:left;border-bottom:1px solid #ccc}";
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width\">\n<meta name=\"format_version\" content=\"{0}\">\n"
      "<title>{1}</title>\n<style>{2}</style>\n</head>\n<body>\n<h1>{1}</h1>\n{3}</body>\n</html>\n",
      study_report_version, xml_escaped(title), style, body);
}

std::string input_section(const std::optional<Reading>& reading) {
  const std::string text = origin_text(reading.value_or(Reading()));
  std::string html = "<ul>\n";
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = text.find('\n', start);
    html += "<li>" + xml_escaped(text.substr(start, end - start)) + "</li>\n";
  }
  return html + "</ul>\n";
}

std::string proved_section(const Sweep& sweep) {
  HtmlTable table{{"for", "proved"}};
  for (const auto& [where, answer] : detail::proved_answers(sweep)) table.push_back({where, answer});
  return html_section("The proved answer", "For the exact matrices. Every floating-point run is held against it.",
                      html_table(table));
}

std::string proved_input_text(const RandomStudy& study) {
  if (!study.input_structure) return "The structure of the input is undecided.";
  return "For the input: " + detail::whole_structure_text(*study.input_structure) + ".";
}

std::string worst_samples_section(const RandomStudy& study) {
  if (study.worst.empty()) return "";
  std::vector<detail::Plot> plots;
  HtmlTable table{{"sample", "wrong runs", "its worst run", "what happened"}};
  for (const WorstSample& sample : study.worst) {
    const FailureRate& rate = study.rates[sample.run];
    const std::string run = to_string(rate.method) + ", " + rate.precision.to_string();
    if (plots.size() < 2 && !sample.decisions.empty())
      plots.push_back(
          detail::stairs_plot(fmt::format("Sample {}: {}", sample.number, run), sample.decisions, sample.parting));
    table.push_back({std::to_string(sample.number), fmt::format("{} of {}", sample.failed_runs, study.rates.size()),
                     run, detail::worst_run_text(sample)});
  }
  return html_section("Worst samples",
                      "Those with the most wrong runs. Of each, the wrong run of the highest precision is shown.",
                      (plots.empty() ? "" : svg_of(plots)) + html_table(table));
}

std::string rates_section(const std::vector<FailureRate>& rates, const std::string& text) {
  HtmlTable table{{"method", "precision", "wrong", "runs", "rate"}};
  for (const FailureRate& rate : rates) {
    std::string percent = fmt::format("{:.3g}%", 100 * rate.rate());
    if (rate.interval)
      percent += fmt::format(" ({:.3g} to {:.3g})", 100 * rate.interval->first, 100 * rate.interval->second);
    table.push_back({to_string(rate.method), rate.precision.to_string(), std::to_string(rate.failures),
                     std::to_string(rate.runs), rate.runs > 0 ? percent : "-"});
  }
  return html_section("Failure rates", text, svg_of(std::vector{detail::rates_plot(rates)}) + html_table(table));
}

/// The wrong and the right run with the least margins.
std::string closest_calls_section(const Sweep& sweep) {
  std::vector<detail::Plot> plots;
  std::string text = "A run is close if one of its singular values is near the tolerance.";
  for (const RunOutcome outcome : {RunOutcome::wrong, RunOutcome::right}) {
    const SweepRow* closest = nullptr;
    for (const SweepRow& row : sweep.rows) {
      if (row.outcome != outcome || row.margins.empty() || !row.proved) continue;
      if (closest == nullptr || std::ranges::min(row.margins) < std::ranges::min(closest->margins)) closest = &row;
    }
    if (closest == nullptr) continue;
    std::vector<std::string> places;
    for (std::size_t axis = 0; axis < closest->position.size(); ++axis)
      places.push_back(detail::place_text(sweep, *closest, axis));
    const auto parting = detail::parting_from(*closest->computed, *closest->proved);
    text += fmt::format(" The closest {} run has {}{}.", to_string(outcome), fmt::join(places, ", "),
                        parting ? " (" + detail::parting_text(*parting) + ")" : "");
    plots.push_back(
        detail::stairs_plot("The closest " + to_string(outcome) + " run", closest->computed->decisions, parting));
  }
  return plots.empty() ? "" : html_section("Singular values of each stair", text, svg_of(plots));
}

std::string influence_section(const Sweep& sweep) {
  if (sweep.influences.empty()) return "";
  HtmlTable table{{"tolerance for", "steps", "change rank E", "change n3", "change n1"}};
  for (const auto& [decision, steps, changes] : sweep.influences) {
    table.push_back({decision, std::to_string(steps), std::to_string(changes[0]), std::to_string(changes[1]),
                     std::to_string(changes[2])});
  }
  return html_section("How the decisions affect each other",
                      "A step moves one tolerance to the next in its list, and keeps all else. The table counts the "
                      "steps that change rank E, and the DAE blocks n3 and n1.",
                      html_table(table));
}

/// For the first of each list of tolerances.
std::string least_precision_section(const Sweep& sweep) {
  const SweepOptions& options = sweep.options;
  HtmlTable table{{sweep.parameter, "proved HC-index", "proved DAE index"}};
  for (const Method method : options.methods) table[0].push_back(to_string(method));
  for (const SweepRow& row : sweep.rows) {
    if (row.precision() > 0 || std::any_of(row.position.begin() + 1, row.position.end() - 2, std::identity())) continue;
    if (row.method() == 0) {
      const auto dae = row.proved ? row.proved->dae_index() : std::nullopt;
      table.push_back({options.values.empty() ? "the input" : detail::setting_name(options.values[row.value()]),
                       row.proved ? detail::index_text(*row.proved) : to_string(row.outcome),
                       dae ? std::to_string(*dae) : "-"});
    }
    table.back().push_back(row.least_precision ? row.least_precision->to_string() : row.proved ? "none" : "-");
  }
  return html_section(
      "Least precision",
      fmt::format("The precision from which on each method is right, with the first tolerance of each list ({}). "
                  "The CSV and JSON have it for all.",
                  detail::setting_text(options.tolerances[0], 6)),
      html_table(table));
}

}  // namespace

std::string to_svg(const Sweep& sweep) {
  return svg_of(detail::index_maps(sweep), origin_text(sweep.reading.value_or(Reading())));
}

std::string to_svg(const RandomStudy& study) {
  return svg_of(std::vector{detail::rates_plot(study.rates)},
                proved_input_text(study) + "\n" + origin_text(study.reading.value_or(Reading())));
}

std::string to_html(const Sweep& sweep) {
  const auto maps = detail::index_maps(sweep);
  std::string text =
      "A cell is one run, and shows its HC-index, for a DAE with the DAE index after a slash. A letter tells apart "
      "structures that share these, and f is a finite index from a method that cannot count it. A hatched run is "
      "wrong: its index, block sizes or DAE blocks are not those of the top row.";
  if (maps.size() == detail::max_maps) text += fmt::format(" No more than {} maps are shown.", detail::max_maps);
  return html_page(sweep.parameter.empty() ? "Sweep" : "Sweep over " + sweep.parameter,
                   input_section(sweep.reading) + proved_section(sweep) +
                       html_section("Computed index", text, svg_of(maps)) + influence_section(sweep) +
                       closest_calls_section(sweep) +
                       rates_section(sweep.rates, "Over all values with a proof, and all tolerances.") +
                       least_precision_section(sweep));
}

std::string to_html(const RandomStudy& study) {
  const RandomOptions& options = study.options;
  const HtmlTable settings{{"n", "samples", "seed", "perturbation", "reflections", "tolerance"},
                           {std::to_string(study.n), std::to_string(options.samples), std::to_string(options.seed),
                            detail::setting_text(options.perturbation, 6), std::to_string(options.reflections),
                            detail::setting_text(options.tolerance, 6)}};
  const std::string proved = fmt::format(
      "{} Each sample has a proof of its own. The perturbation changed the structure of {} of {} samples, and {} "
      "stayed undecided.",
      proved_input_text(study), study.structure_changed, options.samples, study.undecided);
  return html_page(
      "Random study",
      input_section(study.reading) + html_table(settings) + html_section("The proved answer", proved, "") +
          rates_section(study.rates,
                        "A run is wrong if its structure is not the one proved for that very sample, before rounding. "
                        "Bars and brackets are 95% confidence intervals (Wilson).") +
          worst_samples_section(study));
}

}  // namespace hypocert
