#include "cli/output/summary_text.h"

#include <fmt/format.h>

#include <vector>

#include "cli/problems/module.h"
#include "core/base/errors.h"
#include "server/engine/summary.h"

namespace punctual::cli {
namespace {

// The relative gap between the value and the bound. It is an estimate if the
// value is one.
std::string ShowGap(const v1::Summary& summary) {
  if (!(summary.value() > 0)) return "";
  return fmt::format(", which is {}{:.2g}% less",
                     summary.has_simulation() ? "about " : "",
                     100 * (1 - summary.bound() / summary.value()));
}

std::string ShowEstimate(const v1::Outcomes& value) {
  return fmt::format(
      "{:.6g} over {} runs; {:.6g} to {:.6g} with 95% confidence", value.mean(),
      value.count(), value.mean_lower(), value.mean_upper());
}

std::string Quality(const Objective& objective, const v1::Summary& summary) {
  const std::string& scope = objective.bound_scope;
  const std::string bound = summary.has_bound()
                                ? fmt::format("; nothing {}does better than {}",
                                              scope.empty() ? "" : scope + " ",
                                              ShowAmount(summary.bound()))
                                : "";
  switch (summary.termination()) {
    case v1::TERMINATION_OPTIMAL:
      if (!scope.empty()) {
        return "the best " + scope + ", for " + ShowGrid(summary.grid());
      }
      return summary.has_grid() ? "optimal for " + ShowGrid(summary.grid())
                                : "optimal";
    case v1::TERMINATION_WITHIN_EPSILON:
      return "within epsilon" + bound;
    case v1::TERMINATION_INFEASIBLE:
      return "infeasible: " + (summary.infeasibility().empty()
                                   ? "no plan can do this"
                                   : summary.infeasibility());
    default:
      return (summary.limit() == v1::LIMIT_METHOD
                  ? "not proved by this method"
                  : "cut short by " + server::LimitInWords(summary.limit())) +
             bound + (objective.shows_gap ? ShowGap(summary) : "");
  }
}

void DescribeInterval(const v1::Interval& interval, Lines& lines) {
  std::string text = interval.has_lower() && interval.has_upper()
                         ? fmt::format("{} to {}, from steps of {}",
                                       ShowAmount(interval.lower()),
                                       ShowAmount(interval.upper()),
                                       FormatNumber(interval.step()))
                         : "not known";
  if (interval.has_lower() && !interval.has_upper()) {
    text = "at least " + ShowAmount(interval.lower());
  }
  if (interval.has_tolerance_met()) {
    text += interval.tolerance_met() ? "; the tolerance is met"
                                     : "; the tolerance is not met";
  }
  lines.Add("Without rounding", text);
}

void DescribeEstimate(const v1::Estimate& estimate, Lines& lines) {
  lines.Add("Request", "valid; not solved");
  lines.Add("Memory", fmt::format("{} to {}; the limit is {}",
                                  FormatBytes(estimate.memory_bytes()),
                                  FormatBytes(estimate.max_memory_bytes()),
                                  FormatBytes(estimate.memory_limit_bytes())));
  lines.Add("Work",
            fmt::format("{} pairs of a state and an action", estimate.work()));
}

void DescribeAnswer(const v1::SolveRequest& request, const v1::Summary& summary,
                    const Objective& objective, Lines& lines) {
  if (summary.has_simulation()) {
    lines.Add(objective.label,
              "about " + ShowEstimate(summary.simulation().value()));
  } else if (summary.has_value()) {
    // A policy that was cut short may do better than its value.
    const char* promise = objective.is_maximised ? "at least " : "at most ";
    lines.Add(objective.label,
              (summary.limit() == v1::LIMIT_TIME && summary.has_grid() &&
                       objective.stopped_value_is_conservative
                   ? promise
                   : "") +
                  objective.Show(summary.value()));
  }
  ModuleFor(request).DescribeOutcome(request, summary, lines);
  lines.Add("Quality", Quality(objective, summary));
  if (summary.has_interval()) DescribeInterval(summary.interval(), lines);
}

void DescribeSpread(std::string_view label, const v1::Outcomes& outcomes,
                    Lines& lines) {
  std::vector<std::string> points;
  for (const v1::Outcomes::Quantile& quantile : outcomes.quantiles()) {
    for (const double shown : {0.05, 0.5, 0.95, 0.99}) {
      if (quantile.level() != shown) continue;
      points.push_back(
          fmt::format("{:.6g} at {:g}%", quantile.value(), 100 * shown));
    }
  }
  if (!points.empty()) {
    lines.Add(label, fmt::format("{}", fmt::join(points, ", ")));
  }
}

void DescribeSimulation(const v1::Simulation& simulation,
                        const Objective& objective, Lines& lines) {
  const v1::Outcomes& value = simulation.value();
  if (value.has_mean_lower()) lines.Add("Simulated", ShowEstimate(value));
  if (!objective.is_chance) {
    DescribeSpread(objective.is_maximised ? "Value of a run" : "Cost of a run",
                   value, lines);
  }
  DescribeSpread(objective.total_label, simulation.total(), lines);
}

}  // namespace

Lines Describe(const v1::SolveRequest& request, const v1::Summary& summary) {
  Lines lines;
  const Objective objective =
      ModuleFor(request).DescribeProblem(request, lines);
  if (summary.has_estimate()) {
    DescribeEstimate(summary.estimate(), lines);
  } else {
    DescribeAnswer(request, summary, objective, lines);
  }
  lines.AddWarnings(summary.warnings());
  return lines;
}

Lines Describe(const v1::SolveRequest& problem,
               const v1::Evaluation& evaluation) {
  Lines lines;
  const Objective objective =
      ModuleFor(problem).DescribeProblem(problem, lines);
  lines.Add(objective.label,
            evaluation.estimated()
                ? fmt::format("about {:.6g}", evaluation.value())
                : objective.Show(evaluation.value()));
  ModuleFor(problem).DescribeEvaluation(problem, evaluation, lines);
  lines.Add(
      "Quality",
      (evaluation.estimated() ? "estimated for this plan"
                              : "exact for this plan") +
          (evaluation.has_grid() ? " and " + ShowGrid(evaluation.grid()) : ""));
  DescribeSimulation(evaluation.simulation(), objective, lines);
  lines.AddWarnings(evaluation.warnings());
  return lines;
}

}  // namespace punctual::cli
