#include "tests/support/random_conditions.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <variant>
#include <vector>

namespace punctual::testing {
namespace {

using routing::kAny;

routing::TimeOfDay RandomTimeOfDay(Random& random,
                                   const routing::Problem& problem) {
  const double step = problem.grid.step;
  const double days = random.Chance(0.7) ? random.Real(0.3, 1.5) : 5;
  const int steps = 2 + static_cast<int>(days * problem.deadline / step);
  const bool is_on_grid = random.Chance(0.5);
  const auto moment = [&] {
    return step * (is_on_grid ? random.Int(0, steps - 1)
                              : random.Real(0, steps - 0.5));
  };
  std::set<double> starts;
  for (int count = random.Int(1, 6); count > 0; --count) {
    const double start = moment();
    starts.insert(start);
    if (random.Chance(0.15)) starts.insert(start + 0.3 * step);
  }
  return {step * (is_on_grid ? steps : steps + random.Real(0, 1)),
          {starts.begin(), starts.end()},
          static_cast<routing::TimeOfDay::Anchor>(random.Int(0, 1)),
          random.Chance(0.1) ? *starts.begin() : moment()};
}

Distribution RandomConditionalDuration(Random& random,
                                       const Conditions& conditions,
                                       const routing::Problem& problem) {
  const double scale = problem.deadline / random.Int(2, 12);
  const int most = 1 + static_cast<int>(2 * scale);
  const bool is_instant = random.Chance(conditions.network.instant_share);
  if (conditions.is_deterministic) {
    return {Fixed{is_instant ? 0 : random.Real(0, 2 * scale)}};
  }
  return is_instant || random.Chance(conditions.network.whole_share)
             ? RandomWholeDistribution(random, is_instant ? 0 : 1, most)
             : RandomDistribution(random, scale);
}

std::vector<routing::Scenario> RandomScenarios(Random& random, int max_count) {
  const int count = random.Int(1, max_count);
  std::vector<routing::Scenario> scenarios;
  scenarios.reserve(count);
  for (const double share : random.Probabilities(count)) {
    scenarios.push_back({(share + 1.0 / count) / 2,
                         random.Chance(0.5) ? 1 : random.Real(0.5, 2)});
  }
  return scenarios;
}

}  // namespace

routing::Problem RandomConditionalNetwork(Random& random,
                                          const Conditions& conditions) {
  routing::Problem problem = RandomNetwork(random, conditions.network);
  const auto duration = [&] {
    return RandomConditionalDuration(random, conditions, problem);
  };
  for (int node = 0; node < problem.destination;) {
    const int next = std::min(node + random.Int(1, 2), problem.destination);
    problem.edges.push_back({node, next, duration()});
    node = next;
  }
  int periods = 0;
  if (conditions.has_periods) {
    problem.time_of_day = RandomTimeOfDay(random, problem);
    periods = static_cast<int>(problem.time_of_day->period_starts.size());
  }
  if (conditions.max_scenarios > 0) {
    problem.origins = {0};
    problem.scenarios = RandomScenarios(random, conditions.max_scenarios);
  }
  for (routing::Edge& edge : problem.edges) {
    if (conditions.is_deterministic) edge.duration = duration();
    const double share = 0.4 * random.Int(0, 2);
    for (int scenario = kAny; scenario < std::ssize(problem.scenarios);
         ++scenario) {
      for (int period = kAny; period < periods; ++period) {
        const bool has_both = scenario != kAny && period != kAny;
        if ((scenario != kAny || period != kAny) &&
            random.Chance(has_both ? share / 2 : share)) {
          edge.conditional_durations.push_back({scenario, period, duration()});
        }
      }
    }
  }
  // Tight deadlines keep the chances away from 1.
  if (random.Chance(0.5)) problem.deadline *= random.Real(0.3, 0.8);
  return problem;
}

void AddStreetPeriods(int count, double spread, routing::Problem& problem) {
  Random random(count);
  problem.time_of_day.emplace();
  for (int period = 0; period < count; ++period) {
    problem.time_of_day->period_starts.push_back(problem.deadline * period /
                                                 count);
    for (routing::Edge& edge : problem.edges) {
      Distribution duration = edge.duration;
      std::get<Lognormal>(duration.law).mean *= 1 + spread * random.Real(-1, 1);
      edge.conditional_durations.push_back({kAny, period, duration});
    }
  }
}

void AddScaledScenarios(int count, double spread, routing::Problem& problem) {
  for (int index = 0; index < count; ++index) {
    problem.scenarios.push_back(
        {1.0 / count, 1 + spread * index / std::max(count - 1, 1)});
  }
}

}  // namespace punctual::testing
