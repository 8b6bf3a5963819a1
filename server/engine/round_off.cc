#include "server/engine/round_off.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_format.h"
#include "core/base/errors.h"

namespace punctual::server {

void WarnOfRoundOff(const v1::SolveRequest& request, double value,
                    Warnings& warnings) {
  double least = HUGE_VAL;  // Of those above 0.
  double most = 0;
  const auto note = [&](double amount) {
    if (amount > 0) least = std::min(least, amount);
    most = std::max(most, amount);
  };
  const auto note_all = [&](double constant, const v1::TimeFunction& by_time) {
    note(constant);
    std::ranges::for_each(by_time.values(), note);
  };
  const v1::Routing::ExpectedCost& penalties =
      request.routing().expected_cost();
  note_all(penalties.late_penalty(), penalties.arrival_penalty());
  for (const auto& edge : request.routing().edges()) {
    note_all(edge.cost(), edge.cost_by_time());
  }
  for (const auto& item : request.stochastic_cover().items()) {
    note_all(item.cost(), item.cost_by_time());
  }
  for (const auto& item : request.stochastic_knapsack().items()) {
    note_all(item.value(), item.value_by_time());
  }
  const v1::StochasticScheduling& jobs = request.stochastic_scheduling();
  if (jobs.objective() ==
          v1::StochasticScheduling::OBJECTIVE_WEIGHTED_TARDINESS ||
      jobs.objective() ==
          v1::StochasticScheduling::OBJECTIVE_WEIGHTED_LATE_JOBS) {
    // The default weight, so that a huge one counts as such even when alone.
    note(1);
    for (const auto& job : jobs.jobs()) note(job.weight());
  }
  if (most <= 1e7 * std::max(value, least)) return;
  AddWarning(v1::Warning::CODE_ROUND_OFF,
             "an amount of " + FormatNumber(most) +
                 " dwarfs the answer, which may be off by " +
                 FormatNumber(1e-12 * most) + "; use a smaller one",
             warnings);
}

void WarnIfLostInRoundOff(double round_off, v1::Summary& summary) {
  if (summary.termination() != v1::TERMINATION_OPTIMAL ||
      summary.value() >= 1000 * round_off) {
    return;
  }
  AddWarning(v1::Warning::CODE_ROUND_OFF,
             absl::StrFormat("the value is too near 0 to be precise: round-off "
                             "may move it by %.1g",
                             round_off),
             summary);
}

void WarnOfRareStep(const std::string& what, v1::Summary& summary) {
  AddWarning(v1::Warning::CODE_ROUND_OFF,
             what +
                 " takes a step so rarely that the value of repeating it is "
                 "not precise; use a smaller step",
             summary);
}

void WarnOfHalfStep(double bias, v1::Summary& summary) {
  if (bias == 0) return;
  AddWarning(
      v1::Warning::CODE_COARSE_GRID,
      absl::StrFormat("half a step may move the value by about %.2g; use a "
                      "smaller step",
                      bias),
      summary);
}

}  // namespace punctual::server
