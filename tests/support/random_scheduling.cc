#include "tests/support/random_scheduling.h"

#include <algorithm>

#include "tests/oracles/grid_law.h"
#include "tests/support/random_orders.h"

namespace punctual::testing {
namespace {

scheduling::HoldingCost RandomHolding(Random& random, int size) {
  scheduling::HoldingCost cost;
  for (int job = 0; job < size; ++job) {
    for (int other = 0; other <= job; ++other) {
      if (other < job && random.Chance(0.7)) continue;
      cost.terms.push_back({{job}, 1.0 * random.Int(0, 5)});
      if (other < job) cost.terms.back().jobs.push_back(other);
    }
  }
  if (random.Chance(0.5)) {
    for (int job = 0; job < size; ++job) {
      cost.by_count.push_back(random.Int(0, 9));
    }
  }
  const double share = random.Chance(0.5) ? 0.6 : 0;
  for (int set = 1; set < 1 << size; ++set) {
    if (!random.Chance(share)) continue;
    cost.table.push_back({{}, random.Real(0, 20)});
    for (int job = size; job-- > 0;) {
      if ((set >> job & 1) != 0) cost.table.back().jobs.push_back(job);
    }
  }
  return cost;
}

void MoveOn(Random& random, scheduling::Problem& problem) {
  sets::WorkState& state = problem.state;
  const int now = random.Int(0, 12);
  state.time = now * problem.grid.step;
  for (int job = 0; job < std::ssize(problem.jobs); ++job) {
    const auto holds_back = [&](const sets::Arc& arc) {
      return arc.after == job &&
             std::ranges::count(state.done, arc.before) == 0;
    };
    if (std::ranges::any_of(problem.precedences, holds_back)) continue;
    const std::vector<double> law =
        oracles::GridLaw(problem.jobs[job].duration, problem.grid, kLongestJob);
    const int age = random.Int(0, std::min(now, 3));
    const bool can_run =
        std::ssize(state.running) < problem.machine_count &&
        *std::max_element(law.begin() + age + 1, law.end()) > 0;
    if (random.Chance(0.3)) {
      state.done.push_back(job);
    } else if (can_run && random.Chance(0.4)) {
      state.running.push_back({job, age * problem.grid.step});
    }
  }
}

}  // namespace

scheduling::Problem PlainScheduling(Random& random, int size,
                                    scheduling::Objective objective,
                                    int machines) {
  scheduling::Problem problem;
  problem.objective = objective;
  problem.machine_count = machines;
  for (int job = 0; job < size; ++job) {
    problem.jobs.push_back({RandomWholeDistribution(random, 1, 8),
                            1.0 * random.Int(1, 6),
                            1.0 * random.Int(1, 3 * size / machines + 2)});
  }
  if (objective == scheduling::Objective::kHoldingCost) {
    problem.holding_cost = RandomHolding(random, size);
  }
  return problem;
}

scheduling::Problem RandomScheduling(Random& random, int size) {
  const auto objective = static_cast<scheduling::Objective>(random.Int(0, 4));
  scheduling::Problem problem = PlainScheduling(
      random, size, objective, random.Chance(0.5) ? 1 : random.Int(2, 3));
  problem.precedences = RandomPrecedences(random, size);
  if (random.Chance(0.3)) problem.grid.step = random.Chance(0.5) ? 0.5 : 1.5;
  problem.grid.rounding = static_cast<Rounding>(random.Int(0, 2));
  for (scheduling::Job& job : problem.jobs) {
    if (random.Chance(0.15))
      job.duration = RandomWholeDistribution(random, 0, 2);
    if (random.Chance(0.1)) job.duration = {Triangular{0.2, 1, 4.3}};
    if (random.Chance(0.1)) job.weight = random.Chance(0.5) ? 0 : 0.37;
    if (random.Chance(0.2)) job.due = random.Real(-3, 12);
    if (random.Chance(0.05)) job.due = 1e12;
  }
  if (random.Chance(0.35)) MoveOn(random, problem);
  return problem;
}

oracles::SchedulingOracle::Rule RuleOf(const scheduling::PriorityList& list) {
  return [list](const auto& /*shop*/, int /*time*/, const auto& ready) {
    return *std::ranges::find_first_of(list.jobs, ready);
  };
}

}  // namespace punctual::testing
