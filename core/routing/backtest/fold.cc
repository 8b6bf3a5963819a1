#include "core/routing/backtest/fold.h"

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <variant>
#include <vector>

#include "core/base/status_macros.h"
#include "core/distribution/transform.h"

namespace punctual::routing {
namespace {

using PoolParts = std::vector<const Distribution*>;

Distribution EqualMixtureOf(const PoolParts& parts) {
  Mixture mixture;
  mixture.components.reserve(parts.size());
  for (const Distribution* part : parts) mixture.components.push_back(*part);
  mixture.probabilities.assign(parts.size(),
                               1 / static_cast<double>(parts.size()));
  return {std::move(mixture)};
}

// Gives every observation the same weight. Other forms of distribution have no
// observations to count, so they make an equal mixture.
Distribution PoolObservations(const PoolParts& parts) {
  Samples pooled;
  for (const Distribution* part : parts) {
    std::span<const double> values;
    if (const auto* fixed = std::get_if<Fixed>(&part->law)) {
      values = {&fixed->value, 1};
    } else if (const auto* samples = std::get_if<Samples>(&part->law)) {
      values = samples->values;
    } else {
      return EqualMixtureOf(parts);
    }
    for (const double value : values) {
      pooled.values.push_back(value + part->shift);
    }
  }
  pooled.values.shrink_to_fit();
  return {std::move(pooled)};
}

size_t BytesOfEdge(const Edge& edge) {
  size_t bytes = sizeof(Edge) + BytesOfCopy(edge.duration);
  for (const ConditionalDuration& conditional : edge.conditional_durations) {
    bytes += 2 * sizeof(int) + BytesOfCopy(conditional.duration);
  }
  return bytes;
}

class FoldMaker {
 public:
  FoldMaker(const BacktestProblem& problem, int fold)
      : problem_(problem), network_(problem.network), fold_(fold) {}

  absl::StatusOr<Fold> Make(SolveContext& context) const {
    Fold fold = {WithoutEdges(false), WithoutEdges(true),
                 MemoryCharge(context.memory())};
    PUNCTUAL_RETURN_IF_ERROR(
        fold.charge.Add(2 * sizeof(Edge) * network_.edges.size()));
    fold.training.edges.reserve(network_.edges.size());
    fold.left_out.edges.reserve(network_.edges.size());
    WorkMeter meter(context);
    const int64_t periods = CountObservedPeriods();
    for (size_t index = 0; index < network_.edges.size(); ++index) {
      const Edge& edge = network_.edges[index];
      // A duration is copied once, and pooled twice in each of three edges.
      const size_t max_bytes = 7 * BytesOfEdge(edge);
      PUNCTUAL_RETURN_IF_ERROR(fold.charge.Add(max_bytes));
      const Pooling pooling = problem_.pooling[index];
      if (const auto fitted = SharedPartOf(edge, pooling, false)) {
        const auto unseen = SharedPartOf(edge, pooling, true);
        PUNCTUAL_RETURN_IF_ERROR(fold.charge.Add(
            BytesOfEdge(fold.training.edges.emplace_back(
                WithScenarios(*fitted, edge, false))) +
            BytesOfEdge(fold.left_out.edges.emplace_back(WithScenarios(
                unseen.has_value() ? *unseen : *fitted, edge, true)))));
        if (pooling != Pooling::kNone) CountCases(edge, periods, fold);
      }
      fold.charge.Remove(max_bytes);
      if (!meter.Spend(static_cast<int64_t>(max_bytes) / 4)) {
        return context.interruption();
      }
    }
    return fold;
  }

 private:
  bool IsLeftOut(int scenario) const {
    return scenario % *problem_.folds == fold_;
  }

  // The scenario's index among those on its side of the fold.
  int IndexInFold(int scenario) const {
    const int folds = *problem_.folds;
    const int left_out_before = (scenario + folds - 1 - fold_) / folds;
    return IsLeftOut(scenario) ? left_out_before : scenario - left_out_before;
  }

  // The periods in which any scenario has a duration.
  int64_t CountObservedPeriods() const {
    if (!network_.time_of_day.has_value()) return 0;
    std::vector<bool> is_observed(network_.time_of_day->period_starts.size());
    for (const Edge& edge : network_.edges) {
      for (const ConditionalDuration& entry : edge.conditional_durations) {
        if (entry.scenario != kAny && entry.period != kAny) {
          is_observed[entry.period] = true;
        }
      }
    }
    return std::ranges::count(is_observed, true);
  }

  void CountCases(const Edge& edge, int64_t periods, Fold& fold) const {
    const auto& entries = edge.conditional_durations;
    // The entries that name a scenario come last.
    if (entries.empty() || entries.back().scenario == kAny) return;
    const int64_t per_scenario = std::max<int64_t>(periods, 1);
    int64_t own = 0;
    int whole_day = kAny;  // The last scenario with an entry for all periods.
    for (const ConditionalDuration& entry : entries) {
      if (entry.scenario == whole_day || !IsLeftOut(entry.scenario)) continue;
      if (entry.period == kAny) whole_day = entry.scenario;
      own += entry.period == kAny ? per_scenario : 1;
    }
    const int64_t all = per_scenario * std::ssize(fold.left_out.scenarios);
    fold.cases.all += all;
    fold.cases.missing += all - own;
    if (own == 0) fold.cases.fitted += all;
  }

  Problem WithoutEdges(bool left_out) const {
    Problem part;
    part.node_count = network_.node_count;
    part.grid = network_.grid;
    part.method = network_.method;
    part.time_of_day = network_.time_of_day;
    part.scenarios_are_sample = true;
    for (int index = 0; const Scenario& scenario : network_.scenarios) {
      if (IsLeftOut(index++) == left_out) part.scenarios.push_back(scenario);
    }
    for (Scenario& scenario : part.scenarios) {
      scenario.probability = 1 / static_cast<double>(part.scenarios.size());
    }
    return part;
  }

  // The edge with only the durations that name no scenario, as one side of the
  // fold gives them. Returns nothing if that side says nothing of the edge.
  std::optional<Edge> SharedPartOf(const Edge& edge, Pooling pooling,
                                   bool left_out) const {
    // It has a key for every period in which any scenario has a duration.
    std::map<int, PoolParts> by_period;
    PoolParts all;
    Edge shared = {edge.source, edge.target, {}};
    std::vector<ConditionalDuration>& periods = shared.conditional_durations;
    for (const ConditionalDuration& entry : edge.conditional_durations) {
      if (entry.scenario == kAny) {
        periods.push_back(entry);
        continue;
      }
      PoolParts& parts = by_period[entry.period];
      if (IsLeftOut(entry.scenario) != left_out) continue;
      parts.push_back(&entry.duration);
      all.push_back(&entry.duration);
    }
    if (pooling == Pooling::kNone || by_period.empty()) {
      shared.duration = edge.duration;
      return shared;
    }
    if (all.empty()) return std::nullopt;
    if (pooling == Pooling::kMixture) {
      const PoolParts& whole_days = by_period[kAny];
      shared.duration = EqualMixtureOf(whole_days.empty() ? all : whole_days);
      return shared;
    }
    shared.duration = PoolObservations(all);
    std::erase_if(periods, [&](const ConditionalDuration& entry) {
      return by_period.contains(entry.period);
    });
    for (const auto& [period, parts] : by_period) {
      if (period == kAny || parts.empty()) continue;
      periods.push_back({kAny, period, PoolObservations(parts)});
    }
    std::ranges::sort(periods, {}, &ConditionalDuration::period);
    return shared;
  }

  // Adds the durations that `edge` has for one side of the fold.
  Edge WithScenarios(Edge shared, const Edge& edge, bool left_out) const {
    for (const ConditionalDuration& entry : edge.conditional_durations) {
      if (entry.scenario == kAny || IsLeftOut(entry.scenario) != left_out) {
        continue;
      }
      shared.conditional_durations.push_back(
          {IndexInFold(entry.scenario), entry.period, entry.duration});
    }
    shared.conditional_durations.shrink_to_fit();
    return shared;
  }

  const BacktestProblem& problem_;
  const Problem& network_;
  const int fold_;
};

}  // namespace

absl::StatusOr<Fold> MakeFold(const BacktestProblem& problem, int fold,
                              SolveContext& context) {
  return FoldMaker(problem, fold).Make(context);
}

}  // namespace punctual::routing
