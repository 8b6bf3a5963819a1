#include "server/problems/routing/data_warnings.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "core/base/errors.h"
#include "server/engine/work_costs.h"

namespace punctual::server {
namespace {

// A period, or a scenario in a period, for which an edge has no data.
struct MissingCase {
  int scenario = routing::kAny;
  int period = routing::kAny;
};

// Finds the cases in which edges fall back on a pooled duration.
class MissingCaseFinder {
 public:
  MissingCaseFinder(const v1::Routing& message, const RoutingNetwork& network,
                    const routing::Timeline& timeline, WorkMeter& meter)
      : message_(message),
        network_(network),
        periods_met_(timeline.periods),
        meter_(meter) {}

  std::optional<MissingCase> MissingPeriod(int edge) const {
    const v1::Routing::Edge& given = message_.edges(edge);
    if (given.sample_periods().empty() && !IsMixedOverPeriods(edge)) {
      return std::nullopt;
    }
    for (const int period : periods_met_) {
      if (!HasPeriod(edge, period)) return MissingCase{.period = period};
    }
    return std::nullopt;
  }

  // Periods without any data are left to MissingPeriod.
  std::optional<MissingCase> MissingScenario(int edge) const {
    const v1::Routing::Edge& given = message_.edges(edge);
    if (given.sample_scenarios().empty() &&
        (given.has_duration() || IsMixedOverPeriods(edge))) {
      return std::nullopt;
    }
    if (given.sample_periods().empty()) {
      return MissingScenarioIn(edge, routing::kAny);
    }
    for (const int period : periods_met_) {
      if (!HasPeriod(edge, period)) continue;
      if (const auto missing = MissingScenarioIn(edge, period)) return missing;
    }
    return std::nullopt;
  }

  bool is_cancelled() const { return is_cancelled_; }

 private:
  bool Has(int edge, int scenario, int period) const {
    is_cancelled_ |= !meter_.Spend(kNanosPerNameLookup);
    // Finding nothing ends the search for the edge soon.
    return !is_cancelled_ &&
           std::ranges::binary_search(
               network_.problem.edges[edge].conditional_durations,
               std::pair(scenario, period), {}, [](const auto& entry) {
                 return std::pair(entry.scenario, entry.period);
               });
  }

  // A period that has all of an edge's samples has no conditional duration.
  bool HasPeriod(int edge, int period) const {
    const auto& labels = message_.edges(edge).sample_periods();
    return Has(edge, routing::kAny, period) ||
           (!labels.empty() &&
            network_.periods.of_request[labels[0]] == period);
  }

  bool IsMixedOverPeriods(int edge) const {
    return !message_.edges(edge).has_duration() &&
           network_.problem.edges[edge].conditional_durations[0].scenario ==
               routing::kAny;
  }

  std::optional<MissingCase> MissingScenarioIn(int edge, int period) const {
    for (int scenario = 0; scenario < network_.scenarios.size(); ++scenario) {
      if (!Has(edge, scenario, period) && !Has(edge, scenario, routing::kAny)) {
        return MissingCase{scenario, period};
      }
    }
    return std::nullopt;
  }

  const v1::Routing& message_;
  const RoutingNetwork& network_;
  const std::vector<int>& periods_met_;
  WorkMeter& meter_;
  mutable bool is_cancelled_ = false;
};

// Counts the edges that lack data, and keeps an example: from the route, if it
// has one.
class MissingCaseCount {
 public:
  void Add(int edge, bool is_on_route, std::optional<MissingCase> missing) {
    if (!missing.has_value()) return;
    if (count_ == 0 || (is_on_route && count_on_route_ == 0)) {
      edge_ = edge;
      example_ = *missing;
    }
    ++count_;
    if (is_on_route) ++count_on_route_;
  }

  // `what` is a phrase such as "a period that the trip meets".
  void Warn(const RoutingNetwork& network, const std::string& what,
            bool has_route, Warnings& warnings) const {
    if (count_ == 0) return;
    std::string text = absl::StrCat(count_, count_ == 1 ? " edge" : " edges");
    if (has_route) {
      absl::StrAppend(&text, " (", count_on_route_, " on the likeliest route)");
    }
    const routing::Edge& edge = network.problem.edges[edge_];
    absl::StrAppend(&text, count_ == 1 ? " has" : " have", " no data for ",
                    what, ", so the pooled duration applies there",
                    count_ == 1 ? ": " : ", such as ",
                    Quote(network.nodes[edge.source]), " to ",
                    Quote(network.nodes[edge.target]));
    if (example_.scenario != routing::kAny) {
      absl::StrAppend(&text, " in ",
                      Quote(network.scenarios[example_.scenario]));
    }
    if (example_.period != routing::kAny) {
      absl::StrAppend(&text, " ", network.periods.InWords(example_.period));
    }
    AddWarning(v1::Warning::CODE_POOLED_DURATION, std::move(text), warnings);
  }

 private:
  int count_ = 0;
  int count_on_route_ = 0;
  int edge_ = 0;
  MissingCase example_;
};

bool IsOneSample(const v1::Distribution& duration) {
  return duration.samples().values_size() == 1;
}

bool HasOneObservation(const v1::Routing::Edge& edge, const DayPeriods& periods,
                       int period) {
  for (const auto& conditional : edge.conditional_durations()) {
    if (periods.Find("", conditional.period()).value_or(routing::kAny) ==
        period) {
      return IsOneSample(conditional.duration());
    }
  }
  if (!edge.has_duration()) {
    return edge.conditional_durations_size() == 1 &&
           IsOneSample(edge.conditional_durations(0).duration());
  }
  const auto in_period = std::ranges::count_if(
      edge.sample_periods(),
      [&](int label) { return periods.of_request[label] == period; });
  return in_period == 1 || IsOneSample(edge.duration());
}

}  // namespace

absl::Status WarnOfPooledDurations(const v1::Routing& message,
                                   const RoutingNetwork& network,
                                   const routing::Timeline& timeline,
                                   const routing::Route* route,
                                   SolveContext& context, Warnings& warnings) {
  if (message.periods().empty() && message.scenarios().empty()) {
    return absl::OkStatus();
  }
  std::vector<bool> is_on_route(message.edges_size());
  if (route != nullptr) {
    for (const routing::Route::Leg& leg : route->legs) {
      is_on_route[leg.edge] = true;
    }
  }
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  const MissingCaseFinder finder(message, network, timeline, meter);
  MissingCaseCount periods;
  MissingCaseCount scenarios;
  for (int edge = 0; edge < message.edges_size(); ++edge) {
    periods.Add(edge, is_on_route[edge], finder.MissingPeriod(edge));
    scenarios.Add(edge, is_on_route[edge], finder.MissingScenario(edge));
    if (finder.is_cancelled()) return context.error();
  }
  periods.Warn(network, "a period that the trip meets", route != nullptr,
               warnings);
  scenarios.Warn(network, "a scenario", route != nullptr, warnings);
  return absl::OkStatus();
}

void WarnOfFewScenarios(const routing::Problem& problem, double probability,
                        Warnings& warnings) {
  constexpr double kProbabilityRoundOff = 1e-12;
  const auto count = static_cast<double>(problem.scenarios.size());
  const double supported = count / (count + 1);
  if (!problem.scenarios_are_sample ||
      probability <= supported + kProbabilityRoundOff) {
    return;
  }
  std::string text = absl::StrFormat(
      "a sample of %.0f scenario%s supports a probability of at most %s%%, "
      "since a new one is the worst so far one time in %.0f",
      count, count == 1 ? "" : "s",
      FormatNumber(std::floor(1e4 * supported + 1e-9) / 100), count + 1);
  if (problem.probability.has_value()) {
    absl::StrAppendFormat(&text, "; %s%% needs at least %.0f",
                          FormatNumber(100 * probability),
                          std::ceil((probability - kProbabilityRoundOff) /
                                    (1 - probability + kProbabilityRoundOff)));
  }
  AddWarning(v1::Warning::CODE_FEW_OBSERVATIONS, std::move(text), warnings);
}

void WarnOfSingleObservations(const v1::Routing& message,
                              const RoutingNetwork& network,
                              const routing::Timeline& timeline, Steps deadline,
                              const routing::Route& route, Warnings& warnings) {
  if (!message.scenarios().empty()) return;
  // An edge that the route repeats counts once, for its first period.
  std::set<int> edges;
  int count = 0;
  double elapsed = 0;
  for (const routing::Route::Leg& leg : route.legs) {
    const double steps =
        std::round((std::exchange(elapsed, leg.arrival) + leg.wait) /
                   network.problem.grid.step);
    const auto left = static_cast<Steps>(std::max(deadline - steps, 0.0));
    if (edges.insert(leg.edge).second &&
        HasOneObservation(message.edges(leg.edge), network.periods,
                          timeline.periods[timeline.At(left).slot])) {
      ++count;
    }
  }
  if (2 * count <= std::ssize(edges)) return;
  AddWarning(v1::Warning::CODE_FEW_OBSERVATIONS,
             absl::StrCat(count == std::ssize(edges)
                              ? "every edge"
                              : absl::StrCat("each of ", count, " of the ",
                                             edges.size(), " edges"),
                          " of the likeliest route has a single observation",
                          message.periods().empty() ? "" : " in its period",
                          ", so its duration is taken as certain"),
             warnings);
}

}  // namespace punctual::server
