#include "server/problems/routing/few_observations.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "core/base/errors.h"

namespace punctual::server {
namespace {

constexpr double kProbabilityRoundOff = 1e-12;

// The least n for which n / (n + 1) reaches a probability below 1.
double ObservationsNeeded(double probability) {
  return std::ceil((probability - kProbabilityRoundOff) /
                   (1 - probability + kProbabilityRoundOff));
}

// n / (n + 1) as a percentage, rounded down.
std::string SupportedPercent(double count) {
  return FormatNumber(std::floor(1e4 * count / (count + 1) + 1e-9) / 100);
}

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

// An edge of the route, with the period in which the trip expects to enter it.
struct EnteredEdge {
  int edge = 0;
  int period = routing::kAny;
  double duration = 0;  // Expected, without any wait.
};

// An edge that the route repeats counts once, for its first period.
std::vector<EnteredEdge> EdgesEntered(const routing::Route& route,
                                      const routing::Timeline& timeline,
                                      Steps deadline, double step) {
  std::vector<EnteredEdge> edges;
  std::set<int> seen;
  double elapsed = 0;
  for (const routing::Route::Leg& leg : route.legs) {
    const double entry = std::exchange(elapsed, leg.arrival) + leg.wait;
    if (!seen.insert(leg.edge).second) continue;
    const auto left =
        static_cast<Steps>(std::max(deadline - std::round(entry / step), 0.0));
    edges.push_back({leg.edge, timeline.periods[timeline.At(left).slot],
                     leg.arrival - entry});
  }
  return edges;
}

// Scenarios hold the variation that a single observation lacks.
std::optional<std::string> SingleObservationsInWords(
    const v1::Routing& message, const RoutingNetwork& network,
    const std::vector<EnteredEdge>& edges) {
  if (!message.scenarios().empty()) return std::nullopt;
  const int64_t count =
      std::ranges::count_if(edges, [&](const EnteredEdge& entered) {
        return HasOneObservation(message.edges(entered.edge), network.periods,
                                 entered.period);
      });
  if (2 * count <= std::ssize(edges)) return std::nullopt;
  return absl::StrCat(
      count == std::ssize(edges)
          ? "every edge"
          : absl::StrCat("each of ", count, " of the ", edges.size(), " edges"),
      " of the likeliest route has a single observation",
      message.periods().empty() ? "" : " in its period",
      ", so its duration is taken as certain",
      message.periods().empty() ? "" : "; use longer periods or more data");
}

// Counts the labelled samples in a period, or in all for kAny. With
// `by_scenario`, those of one scenario count as one.
int CountObservations(const v1::Routing::Edge& edge, const DayPeriods& periods,
                      int period, bool by_scenario) {
  std::set<int> scenarios;
  int count = 0;
  for (int i = 0; i < edge.duration().samples().values_size(); ++i) {
    if (period != routing::kAny &&
        periods.of_request[edge.sample_periods(i)] != period) {
      continue;
    }
    if (!by_scenario || scenarios.insert(edge.sample_scenarios(i)).second) {
      ++count;
    }
  }
  return count;
}

// The observations behind an edge's duration.
struct EdgeEvidence {
  int edge = 0;
  int period = routing::kAny;  // It is kAny if those of all periods apply.
  int count = 0;
  bool by_scenario = false;
};

// Returns nothing if the duration does not come from labelled samples, or if
// every scenario of a sample has one: WarnOfFewScenarios judges that.
std::optional<EdgeEvidence> EvidenceFor(const EnteredEdge& entered,
                                        const v1::Routing& message,
                                        const RoutingNetwork& network) {
  const v1::Routing::Edge& edge = message.edges(entered.edge);
  const bool has_periods = !edge.sample_periods().empty();
  const bool has_scenarios = !edge.sample_scenarios().empty();
  if (!has_periods && !has_scenarios) return std::nullopt;
  const bool by_scenario =
      has_scenarios && network.problem.scenarios_are_sample;
  int period = has_periods ? entered.period : routing::kAny;
  int count = CountObservations(edge, network.periods, period, by_scenario);
  if (count == 0) {
    if (!edge.conditional_durations().empty()) return std::nullopt;
    period = routing::kAny;
    count = CountObservations(edge, network.periods, period, by_scenario);
  }
  if (by_scenario && count == network.scenarios.size()) return std::nullopt;
  return EdgeEvidence{entered.edge, period, count, by_scenario};
}

std::optional<std::string> SparseEdgesInWords(
    const v1::Routing& message, const RoutingNetwork& network,
    const std::vector<EnteredEdge>& edges, double probability) {
  // A few short edges with little data hardly move the time of a trip.
  constexpr double kMinShareOfTime = 0.25;
  // No sample supports 100%, which any generous deadline gives.
  constexpr double kMaxChanceFound = 0.99;
  if (!network.problem.probability.has_value()) {
    probability = std::min(probability, kMaxChanceFound);
  }
  const double needed = ObservationsNeeded(probability);
  std::optional<EdgeEvidence> fewest;
  int sparse = 0;
  double sparse_time = 0;
  double time = 0;
  for (const EnteredEdge& entered : edges) {
    time += entered.duration;
    const auto evidence = EvidenceFor(entered, message, network);
    if (!evidence.has_value() || evidence->count >= needed) continue;
    ++sparse;
    sparse_time += entered.duration;
    if (!fewest.has_value() || evidence->count < fewest->count) {
      fewest = evidence;
    }
  }
  if (!fewest.has_value() || sparse_time < kMinShareOfTime * time) {
    return std::nullopt;
  }
  const routing::Edge& edge = network.problem.edges[fewest->edge];
  const bool has_period = fewest->period != routing::kAny;
  return absl::StrFormat(
      "too few observations for %d of %d edge%s on the likeliest route: %s to "
      "%s has %s%d %s%s%s, which supports a probability of at most %s%%, and "
      "%g%% needs at least %.0f; use %smore data",
      sparse, edges.size(), edges.size() == 1 ? "" : "s",
      Quote(network.nodes[edge.source]), Quote(network.nodes[edge.target]),
      fewest->by_scenario ? "data in " : "", fewest->count,
      fewest->by_scenario ? "scenario" : "observation",
      fewest->count == 1 ? "" : "s",
      has_period ? " " + network.periods.InWords(fewest->period) : "",
      SupportedPercent(fewest->count), 100 * probability, needed,
      has_period ? "longer periods or " : "");
}

}  // namespace

void WarnOfFewScenarios(const routing::Problem& problem, double probability,
                        Warnings& warnings) {
  const auto count = static_cast<double>(problem.scenarios.size());
  const double supported = count / (count + 1);
  if (!problem.scenarios_are_sample ||
      probability <= supported + kProbabilityRoundOff) {
    return;
  }
  std::string text = absl::StrFormat(
      "a sample of %.0f scenario%s supports a probability of at most %s%%, "
      "since a new one is the worst so far one time in %.0f",
      count, count == 1 ? "" : "s", SupportedPercent(count), count + 1);
  if (problem.probability.has_value()) {
    absl::StrAppendFormat(&text, "; %s%% needs at least %.0f",
                          FormatNumber(100 * probability),
                          ObservationsNeeded(probability));
  }
  AddWarning(v1::Warning::CODE_FEW_OBSERVATIONS, std::move(text), warnings);
}

void WarnOfFewObservations(const v1::Routing& message,
                           const RoutingNetwork& network,
                           const routing::Timeline& timeline, Steps deadline,
                           const routing::Route& route, double probability,
                           Warnings& warnings) {
  const std::vector<EnteredEdge> edges =
      EdgesEntered(route, timeline, deadline, network.problem.grid.step);
  std::optional<std::string> text =
      SingleObservationsInWords(message, network, edges);
  if (!text.has_value()) {
    text = SparseEdgesInWords(message, network, edges, probability);
  }
  if (!text.has_value()) return;
  AddWarning(v1::Warning::CODE_FEW_OBSERVATIONS, *std::move(text), warnings);
}

}  // namespace punctual::server
