#include "core/routing/scenarios/scenario_set.h"

#include <algorithm>
#include <utility>

#include "core/base/cap.h"
#include "core/routing/dynamic_program.h"
#include "core/routing/following/policy_chances.h"
#include "core/routing/network/windows.h"

namespace punctual::routing {
namespace {

// Beyond this, a scenario's optimal solution is not kept, and the search for
// paths has only its least durations as a bound.
PUNCTUAL_DEFINE_CAP(kMaxOptimaBytes, "routing.scenario_optima_bytes", 256 << 20,
                    0);

constexpr size_t kBytesPerScenario = 1024;

}  // namespace

size_t ScenarioSet::Bytes(const Network& network) {
  const Problem& problem = *network.problem;
  return problem.scenarios.size() *
         (kBytesPerScenario + sizeof(Steps) * problem.node_count +
          (sizeof(Steps) + sizeof(int)) * problem.edges.size() +
          (sizeof(Profile) + sizeof(void*)) * problem.edges.size() *
              network.timeline.periods.size());
}

bool ScenarioSet::Prepare() {
  const Problem& problem = *network_.problem;
  const size_t count = problem.scenarios.size();
  views_.clear();
  min_left_.clear();
  optima_.clear();
  optima_bytes_ = 0;
  if (periods_ != network_.timeline.periods) times_.clear();
  periods_ = network_.timeline.periods;
  if (charge_.bytes() == 0 &&
      !context_.Charge(charge_, count * (kBytesPerScenario +
                                         sizeof(Steps) * problem.node_count))) {
    return false;
  }

  double total = 0;
  for (const Scenario& scenario : problem.scenarios) {
    total += scenario.probability;
  }
  WorkMeter meter(context_);
  std::vector<ScenarioView> views;
  for (size_t index = 0; index < count; ++index) {
    if (index == times_.size()) {
      auto times = TravelTimes::Create(problem, periods_,
                                       static_cast<int>(index), context_);
      if (!times.ok()) {
        context_.Interrupt(times.status());
        return false;
      }
      times_.push_back(*std::move(times));
    }
    auto min_left = MinStepsLeft(network_, *times_[index], meter);
    if (!min_left.has_value()) return false;
    views.push_back({problem.scenarios[index].probability / total,
                     times_[index].get(),
                     {},
                     min_left_.emplace_back(*std::move(min_left))});
  }
  views_ = std::move(views);
  return true;
}

template <typename Fill>
std::optional<ScenarioChances> ScenarioSet::Mean(Fill fill) {
  const size_t length = network_.deadline + 1;
  ScenarioChances mean = {{}, {}, MemoryCharge(context_.memory())};
  if (!context_.Charge(mean.charge,
                       sizeof(double) * 2 * (length + views_.size()))) {
    return std::nullopt;
  }
  mean.by_steps_left.resize(length);
  std::vector<double> chances(length);
  WorkMeter meter(context_);
  // Dividing by this sum makes a certainty exactly 1.
  double total = 0;
  for (size_t scenario = 0; scenario < views_.size(); ++scenario) {
    if (!fill(scenario, std::span(chances)) ||
        !meter.Spend(std::ssize(chances))) {
      return std::nullopt;
    }
    const double probability = views_[scenario].probability;
    for (size_t left = 0; left < length; ++left) {
      mean.by_steps_left[left] += probability * chances[left];
    }
    total += probability;
    mean.by_scenario.push_back(chances.back());
  }
  for (double& chance : mean.by_steps_left) chance /= total;
  return mean;
}

std::optional<ScenarioChances> ScenarioSet::Evaluate(const Policy& policy) {
  return Mean([&](size_t scenario, std::span<double> chances) {
    return FindPolicyChances(network_, *times_[scenario], min_left_[scenario],
                             policy, chances, context_);
  });
}

std::optional<ScenarioChances> ScenarioSet::QuickBound() {
  return Mean([&](size_t scenario, std::span<double> chances) {
    views_[scenario]
        .UpperBoundAt(network_.problem->origins[0])
        .CopyTo(0, chances);
    return true;
  });
}

std::optional<ScenarioChances> ScenarioSet::WaitAndSeeBound() {
  return Mean([&](size_t scenario, std::span<double> chances) {
    const ScenarioView& view = views_[scenario];
    const int origin = network_.problem->origins[0];
    if (!view.times->is_deterministic() && view.optimal_chances.empty() &&
        view.min_left[origin] <= network_.deadline) {
      return Solve(scenario, chances);
    }
    view.UpperBoundAt(origin).CopyTo(0, chances);
    return true;
  });
}

bool ScenarioSet::Solve(size_t scenario, std::span<double> chances) {
  const MemoryBudget& memory = *context_.memory();
  const size_t used_before = memory.used();
  absl::StatusOr<Solution> solution = [&]() -> absl::StatusOr<Solution> {
    const auto network = WithTravelTimes(network_, times_[scenario], context_);
    if (!network.ok()) return network.status();
    return RunDynamicProgram(*network, context_);
  }();
  if (!solution.ok()) context_.Interrupt(solution.status());
  if (!solution.ok() || solution->termination != Termination::kOptimal) {
    return false;
  }
  solution->values[network_.problem->origins[0]].CopyTo(0, chances);
  const size_t bytes = optima_bytes_ + (memory.used() - used_before);
  if (!kMaxOptimaBytes.IsExceededBy(bytes) && bytes <= memory.limit() / 4) {
    optima_bytes_ = bytes;
    views_[scenario].optimal_chances =
        optima_.emplace_back(*std::move(solution)).values;
  }
  return true;
}

}  // namespace punctual::routing
