#include "core/routing/network/travel_times.h"

#include <algorithm>
#include <numeric>
#include <utility>
#include <variant>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/distribution/transform.h"
#include "core/routing/work_costs.h"

namespace punctual::routing {
namespace {

// Pooling visits every combination of an edge, a period and a scenario.
constexpr size_t kMaxCombinations = 50'000'000;
constexpr int64_t kMaxLookupsPastTimeLimit = 100'000;

bool DependsOnPeriod(const Edge& edge) {
  return std::ranges::any_of(edge.conditional_durations,
                             [](const ConditionalDuration& conditional) {
                               return conditional.period != kAny;
                             });
}

const Distribution* FindConditional(const Edge& edge, int scenario,
                                    int period) {
  const auto key = [](const ConditionalDuration& conditional) {
    return std::pair(conditional.scenario, conditional.period);
  };
  const auto& all = edge.conditional_durations;
  const std::pair wanted(scenario, period);
  // A complete log without periods has one entry for each scenario.
  if (scenario >= 0 && scenario < std::ssize(all) &&
      key(all[scenario]) == wanted) {
    return &all[scenario].duration;
  }
  const auto found = std::ranges::lower_bound(all, wanted, {}, key);
  return found != all.end() && key(*found) == wanted ? &found->duration
                                                     : nullptr;
}

}  // namespace

ScaledDuration DurationIn(const Problem& problem, const Edge& edge, int period,
                          int scenario) {
  const auto find = [&](int in_scenario) {
    const Distribution* found = FindConditional(edge, in_scenario, period);
    return found != nullptr || period == kAny
               ? found
               : FindConditional(edge, in_scenario, kAny);
  };
  if (const Distribution* own = find(scenario)) return {own};
  if (scenario == kAny) return {&edge.duration};
  const Distribution* shared = find(kAny);
  return {shared != nullptr ? shared : &edge.duration,
          problem.scenarios[scenario].factor};
}

absl::StatusOr<std::shared_ptr<const TravelTimes>> TravelTimes::Create(
    const Problem& problem, std::span<const int> periods, int scenario,
    SolveContext& context) {
  const size_t entries = periods.size() * problem.edges.size();
  const size_t scenarios = std::max<size_t>(problem.scenarios.size(), 1);
  if (periods.size() * scenarios > 1 &&
      entries * scenarios > kMaxCombinations) {
    return InvalidField(
        "routing.edges",
        absl::StrCat("has ", problem.edges.size(), " entries; times ",
                     periods.size(), " periods on the trip and ", scenarios,
                     " scenarios, that must be at most ", kMaxCombinations));
  }
  auto times = std::make_shared<TravelTimes>(problem, context);
  PUNCTUAL_RETURN_IF_ERROR(
      times->charge_.Add((sizeof(Profile) + sizeof(void*)) * entries +
                         (sizeof(Steps) + sizeof(int)) * problem.edges.size()));
  if (!times->Fill(problem, periods, scenario, context)) {
    return context.interruption();
  }
  return times;
}

// Every slot after the first starts as a copy of the first.
void TravelTimes::AddSlot() {
  const bool is_first = durations_.empty();
  durations_.resize(durations_.size() + edge_count_);
  profiles_.resize(durations_.size());
  if (is_first) return;
  std::copy_n(durations_.begin(), edge_count_, durations_.end() - edge_count_);
  std::copy_n(profiles_.begin(), edge_count_, profiles_.end() - edge_count_);
}

bool TravelTimes::Fill(const Problem& problem, std::span<const int> periods,
                       int scenario, SolveContext& context) {
  durations_.reserve(periods.size() * edge_count_);
  profiles_.reserve(periods.size() * edge_count_);
  least_.assign(edge_count_, kBeyondHorizon);
  const auto lookups = scenario == kAny ? std::ssize(problem.scenarios) : 0;
  int64_t all_lookups = 0;
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  WorkMeter pooling_meter(context);
  // After the first slot, these are only the edges that depend on the period.
  std::vector<int> edges(edge_count_);
  std::iota(edges.begin(), edges.end(), 0);
  for (int slot = 0; slot < std::ssize(periods); ++slot) {
    AddSlot();
    for (const int index : edges) {
      all_lookups += lookups;
      omits_scenarios_ = omits_scenarios_ ||
                         (all_lookups > kMaxLookupsPastTimeLimit &&
                          !pooling_meter.Spend(kNanosPerEdgeProfile * lookups));
      const bool pools = lookups > 0 && !omits_scenarios_;
      const Edge& edge = problem.edges[index];
      const Distribution* duration =
          pools ? Pooled(problem, edge, periods[slot], context)
                : InScenario(problem, edge, periods[slot], scenario, context);
      if (duration == nullptr) return false;
      durations_[EntryOf(index, slot)] = duration;
      Profile& profile = profiles_[EntryOf(index, slot)];
      profile = ProfileOf(*duration, problem.grid);
      least_[index] = std::min(least_[index], profile.least);
      is_deterministic_ &= profile.least == profile.most;
      if (!meter.Spend(kNanosPerEdgeProfile + profile.cells +
                       (pools ? kNanosPerEdgeScan * lookups : 0))) {
        return false;
      }
    }
    if (slot == 0 && periods.size() > 1) {
      std::erase_if(edges, [&](int edge) {
        return !DependsOnPeriod(problem.edges[edge]);
      });
    }
    if (!meter.Spend(kNanosPerEdgeScan * edge_count_)) return false;
  }
  return true;
}

const Distribution* TravelTimes::InScenario(const Problem& problem,
                                            const Edge& edge, int period,
                                            int scenario,
                                            SolveContext& context) {
  const auto [duration, factor] = DurationIn(problem, edge, period, scenario);
  if (factor == 1) return duration;
  if (!context.Charge(charge_, BytesOfCopy(*duration))) return nullptr;
  Scale(derived_.emplace_back(*duration), factor, problem.grid.step);
  return &derived_.back();
}

const Distribution* TravelTimes::Pooled(const Problem& problem,
                                        const Edge& edge, int period,
                                        SolveContext& context) {
  // Scenarios that leave the edge as it is share one component, and so do those
  // in which its duration is fixed.
  const Distribution* usual = DurationIn(problem, edge, period, kAny).duration;
  double usual_probability = 0;
  Discrete points;
  double points_probability = 0;
  Mixture mixture;
  const auto add = [&](const Distribution& component, double probability) {
    if (!context.Charge(charge_, 2 * BytesOfCopy(component))) return false;
    mixture.components.push_back(component);
    mixture.probabilities.push_back(probability);
    return true;
  };
  for (int index = 0; const Scenario& scenario : problem.scenarios) {
    const auto [duration, factor] = DurationIn(problem, edge, period, index++);
    if (duration == usual && factor == 1) {
      usual_probability += scenario.probability;
    } else if (const auto* fixed = std::get_if<Fixed>(&duration->law)) {
      points.values.reserve(problem.scenarios.size());
      points.probabilities.reserve(problem.scenarios.size());
      points.values.push_back(fixed->value * factor + duration->shift * factor);
      points.probabilities.push_back(scenario.probability);
      points_probability += scenario.probability;
    } else if (add(*duration, scenario.probability)) {
      if (factor != 1) {
        Scale(mixture.components.back(), factor, problem.grid.step);
      }
    } else {
      return nullptr;
    }
  }
  if (mixture.components.empty() && points.values.empty()) return usual;
  for (double& probability : points.probabilities) {
    probability /= points_probability;
  }
  if (!context.Charge(charge_,
                      2 * sizeof(Distribution) +
                          2 * sizeof(double) * points.values.capacity())) {
    return nullptr;
  }
  if (mixture.components.empty() && usual_probability == 0) {
    return &derived_.emplace_back(Distribution{std::move(points)});
  }
  if ((usual_probability > 0 && !add(*usual, usual_probability)) ||
      (points_probability > 0 &&
       !add(Distribution{std::move(points)}, points_probability))) {
    return nullptr;
  }
  return &derived_.emplace_back(Distribution{std::move(mixture)});
}

Steps TravelTimes::MaxLeftAfter(const Timeline& timeline, int edge,
                                Steps left) const {
  if (timeline.is_constant()) return left - profiles_[edge].least;
  const std::vector<Timeline::Segment>& segments = timeline.segments;
  const auto after =
      std::ranges::upper_bound(segments, left, {}, &Timeline::Segment::first);
  Steps most = -1;
  for (auto index = after - segments.begin() - 1;
       index >= 0 && segments[index].end - 1 > most; --index) {
    const auto [first, end, slot] = segments[index];
    most = std::max(
        most, std::min(left, end - 1) - profiles_[EntryOf(edge, slot)].least);
  }
  return most;
}

Steps TravelTimes::MinLeftBefore(const Timeline& timeline, int edge,
                                 Steps left) const {
  Steps least = kBeyondHorizon;
  for (const auto& [first, end, slot] :
       std::span(timeline.segments).subspan(timeline.IndexAt(left))) {
    if (first >= least) break;
    const Steps needed =
        std::max(first, left + profiles_[EntryOf(edge, slot)].least);
    if (needed < end) least = std::min(least, needed);
  }
  return least;
}

}  // namespace punctual::routing
