#include "core/routing/network/validate.h"

#include <cmath>
#include <string_view>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/distribution/transform.h"
#include "core/routing/work_costs.h"

namespace punctual::routing {
namespace {

int64_t WorkToCheck(const Distribution& duration) {
  return static_cast<int64_t>(BytesOfCopy(duration)) / 2;
}

absl::Status CheckNode(std::string_view field, int node, int node_count) {
  if (node >= 0 && node < node_count) return absl::OkStatus();
  return InvalidField(field, absl::StrCat("is node ", node, ", but there are ",
                                          node_count, " nodes"));
}

absl::Status CheckConditional(const ConditionalDuration& conditional,
                              const Problem& problem) {
  if (conditional.scenario == kAny && conditional.period == kAny) {
    return InvalidField("", "needs a period or a scenario");
  }
  if (conditional.scenario != kAny) {
    PUNCTUAL_RETURN_IF_ERROR(
        CheckIndex("scenario", conditional.scenario,
                   static_cast<int>(problem.scenarios.size())));
  }
  if (conditional.period != kAny) {
    const size_t periods = problem.time_of_day.has_value()
                               ? problem.time_of_day->period_starts.size()
                               : 0;
    PUNCTUAL_RETURN_IF_ERROR(
        CheckIndex("period", conditional.period, static_cast<int>(periods)));
  }
  return Within("duration", Validate(conditional.duration));
}

absl::Status CheckConditionals(const Edge& edge, const Problem& problem,
                               WorkMeter& meter) {
  constexpr std::string_view kField = "conditional_durations";
  std::pair previous(kAny, kAny);
  for (size_t index = 0; index < edge.conditional_durations.size(); ++index) {
    const ConditionalDuration& conditional = edge.conditional_durations[index];
    PUNCTUAL_RETURN_IF_ERROR(
        Within(kField, index, CheckConditional(conditional, problem)));
    const std::pair key(conditional.scenario, conditional.period);
    if (key <= std::exchange(previous, key)) {
      return InvalidField(Indexed(kField, index),
                          "must have a later scenario than the one before it, "
                          "or the same and a later period");
    }
    if (!meter.Spend(WorkToCheck(conditional.duration))) break;
  }
  return absl::OkStatus();
}

absl::Status CheckEdge(const Edge& edge, const Problem& problem,
                       WorkMeter& meter) {
  const int node_count = problem.node_count;
  PUNCTUAL_RETURN_IF_ERROR(CheckNode("source", edge.source, node_count));
  PUNCTUAL_RETURN_IF_ERROR(CheckNode("target", edge.target, node_count));
  PUNCTUAL_RETURN_IF_ERROR(Validate(edge.cost, "cost"));
  PUNCTUAL_RETURN_IF_ERROR(Within("duration", Validate(edge.duration)));
  return CheckConditionals(edge, problem, meter);
}

absl::Status CheckEnds(const Problem& problem) {
  for (const int origin : problem.origins) {
    PUNCTUAL_RETURN_IF_ERROR(
        CheckNode("routing.origin", origin, problem.node_count));
  }
  return CheckNode("routing.destination", problem.destination,
                   problem.node_count);
}

absl::Status CheckObjective(const Problem& problem) {
  if (problem.origins.empty()) return InvalidField("origin", "is required");
  PUNCTUAL_RETURN_IF_ERROR(
      CheckProbability("probability", problem.probability.value_or(0.5)));
  if (!problem.penalties.has_value()) return absl::OkStatus();
  if (problem.probability.has_value() || problem.fixed_paths) {
    return InvalidField(problem.fixed_paths ? "fixed_paths" : "probability",
                        "cannot be given together with expected_cost");
  }
  PUNCTUAL_RETURN_IF_ERROR(
      CheckNonNegative("expected_cost.late_penalty", problem.penalties->late));
  return Validate(problem.penalties->arrival, "expected_cost.arrival_penalty",
                  "expected_cost.arrival_penalty", kMaxMagnitude);
}

absl::Status CheckTimeOfDay(const TimeOfDay& time_of_day) {
  PUNCTUAL_RETURN_IF_ERROR(CheckPositive("unit", time_of_day.day));
  const auto check_clock = [&](std::string_view field, double clock) {
    return clock >= 0 && clock < time_of_day.day
               ? absl::OkStatus()
               : InvalidField(field, "is " + FormatNumber(clock) +
                                         ", must be at least 0 and below " +
                                         FormatNumber(time_of_day.day));
  };
  const std::vector<double>& starts = time_of_day.period_starts;
  if (starts.empty()) return InvalidField("periods", "is required");
  PUNCTUAL_RETURN_IF_ERROR(CheckAtMost("periods", starts.size(), kMaxPeriods));
  for (size_t index = 0; index < starts.size(); ++index) {
    PUNCTUAL_RETURN_IF_ERROR(
        Within("periods", index, check_clock("start", starts[index])));
    if (index > 0 && starts[index] <= starts[index - 1]) {
      return InvalidField(Indexed("periods", index),
                          "must start after the period before it");
    }
  }
  return check_clock(time_of_day.anchor == TimeOfDay::Anchor::kDeparture
                         ? "depart"
                         : "arrive_by",
                     time_of_day.clock);
}

absl::Status CheckScenario(const Scenario& scenario) {
  // Within these limits, scaling leaves a valid distribution usable.
  constexpr double kMinFactor = 1e-6;
  constexpr double kMaxFactor = 1e6;
  if (!(scenario.factor >= kMinFactor && scenario.factor <= kMaxFactor)) {
    return InvalidField("factor", "is " + FormatNumber(scenario.factor) +
                                      ", must be from 1e-6 to 1e6");
  }
  return CheckPositive("probability", scenario.probability);
}

absl::Status CheckScenarios(const Problem& problem) {
  if (problem.scenarios.empty()) return absl::OkStatus();
  if (problem.penalties.has_value() || problem.origins.size() > 1) {
    return InvalidField(
        "scenarios",
        absl::StrCat("cannot be given together with ",
                     problem.penalties.has_value() ? "expected_cost"
                                                   : "more than one origin"));
  }
  PUNCTUAL_RETURN_IF_ERROR(
      CheckAtMost("scenarios", problem.scenarios.size(), kMaxScenarios));
  double sum = 0;
  for (size_t index = 0; const Scenario& scenario : problem.scenarios) {
    PUNCTUAL_RETURN_IF_ERROR(
        Within("scenarios", index++, CheckScenario(scenario)));
    sum += scenario.probability;
  }
  if (std::abs(sum - 1) <= kProbabilitySumTolerance) return absl::OkStatus();
  return InvalidField("scenarios", "have probabilities that sum to " +
                                       FormatNumber(sum) + ", must sum to 1");
}

}  // namespace

absl::Status CheckProbability(std::string_view field, double probability) {
  // Chances nearer to 0 or 1 are too near the round-off.
  constexpr double kMinProbability = 1e-9;
  constexpr double kMaxProbability = 0.999999;
  if (probability >= kMinProbability && probability <= kMaxProbability) {
    return absl::OkStatus();
  }
  return InvalidField(field, "is " + FormatNumber(probability) +
                                 ", must be from 1e-9 to 0.999999");
}

absl::StatusOr<Steps> ValidateProblem(const Problem& problem,
                                      SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(Within("grid", Validate(problem.grid)));
  PUNCTUAL_ASSIGN_OR_RETURN(
      const Steps deadline,
      HorizonSteps("routing.deadline", problem.deadline, problem.grid));
  PUNCTUAL_RETURN_IF_ERROR(CheckEnds(problem));
  PUNCTUAL_RETURN_IF_ERROR(Within("routing", CheckObjective(problem)));
  if (problem.time_of_day.has_value()) {
    PUNCTUAL_RETURN_IF_ERROR(
        Within("routing", CheckTimeOfDay(*problem.time_of_day)));
  }
  PUNCTUAL_RETURN_IF_ERROR(Within("routing", CheckScenarios(problem)));
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  for (size_t index = 0; const Edge& edge : problem.edges) {
    PUNCTUAL_RETURN_IF_ERROR(
        Within("routing.edges", index++, CheckEdge(edge, problem, meter)));
    if (!meter.Spend(WorkToCheck(edge.duration))) return context.error();
  }
  return deadline;
}

}  // namespace punctual::routing
