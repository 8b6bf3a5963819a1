#include "tests/oracles/conditional_routing.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <utility>
#include <variant>

#include "core/routing/policy.h"
#include "tests/oracles/convolution.h"
#include "tests/oracles/grid_law.h"

namespace punctual::oracles {
namespace {

using routing::kAny;
using routing::kNoEdge;
using routing::kWait;

// Dense distributions count in steps, and the result suits any grid.
Distribution WithoutDense(Distribution distribution, double step) {
  if (const auto* dense = std::get_if<Dense>(&distribution.law)) {
    Discrete discrete = {{}, dense->probabilities};
    for (int index = 0; index < std::ssize(dense->probabilities); ++index) {
      discrete.values.push_back((dense->first_step + index) * step);
    }
    distribution.law = discrete;
  } else if (auto* mixture = std::get_if<Mixture>(&distribution.law)) {
    for (Distribution& part : mixture->components) {
      part = WithoutDense(part, step);
    }
  }
  return distribution;
}

double SumFrom(const std::vector<std::vector<double>>& rows, int column) {
  double sum = 0;
  for (const std::vector<double>& row : rows) {
    sum += std::accumulate(row.begin() + column, row.end(), 0.0);
  }
  return sum;
}

// An edge in one period and at one step.
struct StepOption {
  int source = 0;
  int target = 0;
  double instant = 0;  // The chance that it takes no time.
  double cost = 0;     // Its own, and what follows if it takes some time.
};

// Costs fall until they stop, so a cycle that takes no time gains nothing.
void LowerCosts(const std::vector<StepOption>& options, int left,
                ValueGrid& costs) {
  for (bool falling = true; std::exchange(falling, false);) {
    for (const auto& [source, target, instant, cost] : options) {
      const double total = cost + instant * costs[target][left];
      falling |= total < costs[source][left] - 1e-14;
      costs[source][left] = std::min(costs[source][left], total);
    }
  }
}

ValueGrid OneMinus(ValueGrid grid) {
  for (std::vector<double>& row : grid) {
    for (double& value : row) value = 1 - value;
  }
  return grid;
}

// Gives a prohibitive cost to the nodes that have an option and may not wait.
template <typename Allowed>
void ForbidStaying(const std::vector<StepOption>& options,
                   const Allowed& allowed, int left, ValueGrid& costs) {
  for (const StepOption& option : options) {
    if (!allowed(option.source, left, kWait)) costs[option.source][left] = 1e6;
  }
}

}  // namespace

ConditionalTrip::ConditionalTrip(routing::Problem problem)
    : problem_(std::move(problem)),
      horizon_(HorizonOf(problem_.deadline, problem_.grid)),
      scenarios_(problem_.scenarios) {
  if (scenarios_.empty()) scenarios_.push_back({1, 1});
}

std::vector<int> ConditionalTrip::PeriodsAt(int left) const {
  if (!problem_.time_of_day.has_value()) return {kAny};
  const routing::TimeOfDay& day = *problem_.time_of_day;
  const double step = problem_.grid.step;
  const double slack = 1e-8 * step;
  double clock = day.clock + (horizon_ - left) * step + slack;
  if (day.anchor == routing::TimeOfDay::Anchor::kArrival) {
    clock -= problem_.deadline;
  }
  std::vector<double> ages;  // The time since each period last started.
  ages.reserve(day.period_starts.size());
  for (const double start : day.period_starts) {
    ages.push_back(clock - start -
                   day.day * std::floor((clock - start) / day.day));
  }
  std::vector<int> periods = {
      static_cast<int>(std::ranges::min_element(ages) - ages.begin())};
  for (int period = 0; period < std::ssize(ages); ++period) {
    if (day.relaxes_period_starts &&
        day.day - ages[period] < step - 2 * slack) {
      periods.push_back(period);
    }
  }
  return periods;
}

const std::vector<double>& ConditionalTrip::Law(int scenario, int edge,
                                                int period) const {
  std::vector<double>& law = laws_[{scenario, edge, period}];
  if (!law.empty()) return law;
  const Distribution* duration = &problem_.edges[edge].duration;
  int best_rank = 0;
  for (const auto& entry : problem_.edges[edge].conditional_durations) {
    const int rank =
        (entry.scenario == kAny ? 0 : 2) + (entry.period == kAny ? 0 : 1);
    if ((entry.scenario == kAny || entry.scenario == scenario) &&
        (entry.period == kAny || entry.period == period) && rank > best_rank) {
      best_rank = rank;
      duration = &entry.duration;
    }
  }
  // Longer durations on one grid are the same durations on a finer grid.
  const double factor = best_rank >= 2 ? 1 : scenarios_[scenario].factor;
  const auto [step, rounding] = problem_.grid;
  law = GridLaw(WithoutDense(*duration, step), {step / factor, rounding},
                horizon_);
  return law;
}

// A chance is 1 less the cost under a late penalty of 1.
ValueGrid ConditionalTrip::Iterate(int scenario, const Allowed& allowed) const {
  const routing::Penalties penalties =
      problem_.penalties.value_or(routing::Penalties{1});
  const bool priced = problem_.penalties.has_value();
  ValueGrid costs(problem_.node_count, std::vector<double>(horizon_ + 1));
  for (int left = 0; left <= horizon_; ++left) {
    const double elapsed = (horizon_ - left) * problem_.grid.step;
    const std::vector<int> periods = PeriodsAt(left);
    std::vector<StepOption> options;
    for (int index = 0; index < std::ssize(problem_.edges); ++index) {
      const routing::Edge& edge = problem_.edges[index];
      if (edge.source == problem_.destination ||
          !allowed(edge.source, left, index)) {
        continue;
      }
      for (const int period : periods) {
        const std::vector<double>& law = Law(scenario, index, period);
        const double in_time =
            std::accumulate(law.begin(), law.begin() + left + 1, 0.0);
        options.push_back({edge.source, edge.target, law[0],
                           (priced ? ValueAt(edge.cost, elapsed) : 0) +
                               penalties.late * std::max(1 - in_time, 0.0) +
                               ConvolveAt(law, costs[edge.target], left)});
      }
    }
    for (int node = 0; node < problem_.node_count; ++node) {
      costs[node][left] = left > 0 && problem_.time_of_day.has_value() &&
                                  allowed(node, left, kWait)
                              ? costs[node][left - 1]
                              : penalties.late;
    }
    // A traveller who has to drive may pay more than the late penalty.
    if (priced) ForbidStaying(options, allowed, left, costs);
    costs[problem_.destination][left] = ValueAt(penalties.arrival, elapsed);
    LowerCosts(options, left, costs);
  }
  return priced ? costs : OneMinus(std::move(costs));
}

ValueGrid ConditionalTrip::Best(int scenario) const {
  return Iterate(scenario, [](int, int, int) { return true; });
}

ValueGrid ConditionalTrip::Following(const Chooser& choose,
                                     int scenario) const {
  return Iterate(scenario, [&](int node, int left, int edge) {
    return choose(node, left) == edge;
  });
}

double ConditionalTrip::ChanceOfEdge(int edge, int left,
                                     const ValueGrid& chances) const {
  return ConvolveAt(Law(0, edge, PeriodsAt(left)[0]),
                    chances[problem_.edges[edge].target], left);
}

std::vector<double> ConditionalTrip::Mean(
    const std::function<ValueGrid(int)>& values) const {
  std::vector<double> mean(horizon_ + 1);
  for (int scenario = 0; scenario < scenario_count(); ++scenario) {
    const std::vector<double> row = values(scenario)[problem_.origins[0]];
    for (int left = 0; left <= horizon_; ++left) {
      mean[left] += scenarios_[scenario].probability * row[left];
    }
  }
  return mean;
}

std::vector<double> ConditionalTrip::MeanOfBest() const {
  return Mean([&](int scenario) { return Best(scenario); });
}

std::vector<double> ConditionalTrip::MeanFollowing(
    const Chooser& choose) const {
  return Mean([&](int scenario) { return Following(choose, scenario); });
}

double ConditionalTrip::BestChanceOfAPolicy() const {
  // Each run stops at the first state that has no edge yet, which then gets
  // every edge in turn. So states that are never reached are not enumerated.
  std::map<std::pair<int, int>, int> policy;
  const Chooser choose = [&](int node, int left) {
    const auto found = policy.find({node, left});
    return found == policy.end() ? kNoEdge : found->second;
  };
  const std::function<double(std::set<std::pair<int, int>>)> extend =
      [&](std::set<std::pair<int, int>> open) {
        std::erase_if(open, [&](const auto& state) {
          return state.first == problem_.destination || policy.contains(state);
        });
        if (open.empty()) return MeanFollowing(choose).back();
        const auto [node, left] = *open.begin();
        double best = 0;
        for (int edge = 0; edge < std::ssize(problem_.edges); ++edge) {
          if (problem_.edges[edge].source != node) continue;
          std::set<std::pair<int, int>> more = open;
          for (int scenario = 0; scenario < scenario_count(); ++scenario) {
            const auto& law = Law(scenario, edge, PeriodsAt(left)[0]);
            for (int steps = 0; steps <= left; ++steps) {
              if (law[steps] == 0) continue;
              more.emplace(problem_.edges[edge].target, left - steps);
            }
          }
          policy[{node, left}] = edge;
          best = std::max(best, extend(more));
          policy.erase({node, left});
        }
        return best;
      };
  return extend({{problem_.origins[0], horizon_}});
}

ConditionalTrip::Masses ConditionalTrip::Start() const {
  Masses masses(scenarios_.size(), std::vector<double>(horizon_ + 2));
  for (int scenario = 0; scenario < scenario_count(); ++scenario) {
    masses[scenario].back() = scenarios_[scenario].probability;
  }
  return masses;
}

ConditionalTrip::Masses ConditionalTrip::AfterWaiting(
    Masses masses, int node, const Chooser& choose) const {
  for (int left = horizon_; left >= 0; --left) {
    if (choose(node, left) != kWait) continue;
    for (auto& row : masses) row[left] += std::exchange(row[left + 1], 0);
  }
  return masses;
}

ConditionalTrip::Masses ConditionalTrip::AfterEdge(
    const Masses& masses, int edge, const Chooser& choose) const {
  Masses after(scenarios_.size(), std::vector<double>(horizon_ + 2));
  for (int left = -1; left <= horizon_; ++left) {
    if (choose(problem_.edges[edge].source, left) != edge) continue;
    const int period = PeriodsAt(std::max(left, 0))[0];
    for (int scenario = 0; scenario < scenario_count(); ++scenario) {
      const double mass = masses[scenario][left + 1];
      if (mass == 0) continue;
      const std::vector<double>& law = Law(scenario, edge, period);
      double late = mass;
      for (int steps = 0; steps <= left; ++steps) {
        after[scenario][left - steps + 1] += mass * law[steps];
        late -= mass * law[steps];
      }
      after[scenario][0] += late;
    }
  }
  return after;
}

double ConditionalTrip::ChanceOfPath(const std::vector<int>& edges) const {
  Masses masses = Start();
  for (const int edge : edges) {
    masses = AfterEdge(masses, edge, [=](int, int) { return edge; });
  }
  return SumFrom(masses, 1);
}

double ConditionalTrip::BestChanceOfAPath() const {
  std::set<int> visited;
  const std::function<double(int, const Masses&)> extend =
      [&](int node, const Masses& masses) {
        if (node == problem_.destination) return SumFrom(masses, 1);
        double best = 0;
        visited.insert(node);
        for (int edge = 0; edge < std::ssize(problem_.edges); ++edge) {
          const int target = problem_.edges[edge].target;
          if (problem_.edges[edge].source != node || visited.contains(target)) {
            continue;
          }
          const auto take = [=](int, int) { return edge; };
          best = std::max(best, extend(target, AfterEdge(masses, edge, take)));
        }
        visited.erase(node);
        return best;
      };
  return extend(problem_.origins[0], Start());
}

std::vector<int> ConditionalTrip::MaxStepsLeft(const Chooser& choose) const {
  std::vector<int> most(problem_.node_count, -1);
  for (int scenario = 0; scenario < scenario_count(); ++scenario) {
    ValueGrid is_seen(problem_.node_count, std::vector<double>(horizon_ + 1));
    const std::function<void(int, int)> visit = [&](int node, int left) {
      if (left < 0 || std::exchange(is_seen[node][left], 1) == 1) return;
      most[node] = std::max(most[node], left);
      const int edge = choose(node, left);
      if (edge == kWait) visit(node, left - 1);
      if (edge < 0) return;
      const std::vector<double>& law = Law(scenario, edge, PeriodsAt(left)[0]);
      for (int steps = 0; steps <= left; ++steps) {
        if (law[steps] > 1e-14)
          visit(problem_.edges[edge].target, left - steps);
      }
    };
    for (const int origin : problem_.origins) visit(origin, horizon_);
  }
  return most;
}

ConditionalTrip::Departures ConditionalTrip::DeparturesAfter(
    const std::vector<int>& route, const Chooser& choose) const {
  int node = problem_.origins[0];
  Masses masses = AfterWaiting(Start(), node, choose);
  for (const int edge : route) {
    node = problem_.edges[edge].target;
    masses = AfterWaiting(AfterEdge(masses, edge, choose), node, choose);
  }
  Departures departures;
  for (const std::vector<double>& row : masses) {
    for (int left = -1; left <= horizon_; ++left) {
      departures[{choose(node, left), left}] += row[left + 1];
    }
  }
  return departures;
}

double ConditionalTrip::LikeliestRoute(const Chooser& choose,
                                       double threshold) const {
  const std::function<void(int, const Masses&)> extend =
      [&](int node, const Masses& on_arrival) {
        if (SumFrom(on_arrival, 0) <= threshold) return;
        const Masses masses = AfterWaiting(on_arrival, node, choose);
        double ending = 0;
        for (int left = -1; left <= horizon_; ++left) {
          if (choose(node, left) != kNoEdge) continue;
          for (const std::vector<double>& row : masses) ending += row[left + 1];
        }
        threshold = std::max(threshold, ending);
        for (int edge = 0; edge < std::ssize(problem_.edges); ++edge) {
          if (problem_.edges[edge].source != node) continue;
          extend(problem_.edges[edge].target, AfterEdge(masses, edge, choose));
        }
      };
  extend(problem_.origins[0], Start());
  return threshold;
}

}  // namespace punctual::oracles
