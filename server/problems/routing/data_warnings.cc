#include "server/problems/routing/data_warnings.h"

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
#include "server/engine/work_costs.h"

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

// How many cases an edge has, and how many of them have data of their own.
struct CaseCoverage {
  int64_t all = 0;
  int64_t with_data = 0;
};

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
        is_met_(network.periods.starts.size()),
        meter_(meter) {
    for (const int period : periods_met_) {
      if (period != routing::kAny) is_met_[period] = true;
    }
  }

  std::optional<MissingCase> MissingPeriod(int edge) const {
    if (!PoolsPeriods(edge)) return std::nullopt;
    for (const int period : periods_met_) {
      if (!HasPeriod(edge, period)) return MissingCase{.period = period};
    }
    return std::nullopt;
  }

  // Periods without any data are left to MissingPeriod.
  std::optional<MissingCase> MissingScenario(int edge) const {
    if (!PoolsScenarios(edge)) return std::nullopt;
    if (message_.edges(edge).sample_periods().empty()) {
      return MissingScenarioIn(edge, routing::kAny);
    }
    for (const int period : periods_met_) {
      if (!HasPeriod(edge, period)) continue;
      if (const auto missing = MissingScenarioIn(edge, period)) return missing;
    }
    return std::nullopt;
  }

  // The cases are the periods that the trip meets.
  CaseCoverage PeriodCoverage(int edge) const {
    if (!PoolsPeriods(edge)) return {};
    CaseCoverage coverage = {.all = std::ssize(periods_met_)};
    for (const auto& entry : EntriesOf(edge)) {
      if (entry.scenario != routing::kAny) break;
      if (is_met_[entry.period]) ++coverage.with_data;
    }
    const auto& labels = message_.edges(edge).sample_periods();
    if (!labels.empty()) {
      const int first = network_.periods.of_request[labels[0]];
      if (is_met_[first] && !Has(edge, routing::kAny, first)) {
        ++coverage.with_data;
      }
    }
    return coverage;
  }

  // The cases are the scenarios, in each period that the trip meets.
  CaseCoverage ScenarioCoverage(int edge) const {
    if (!PoolsScenarios(edge)) return {};
    const int64_t periods = std::ssize(periods_met_);
    CaseCoverage coverage = {.all = periods * network_.scenarios.size()};
    // The last scenario with an entry for all periods.
    int whole_day = routing::kAny;
    for (const auto& entry : EntriesOf(edge)) {
      if (entry.scenario == whole_day) continue;
      if (entry.period == routing::kAny) {
        whole_day = entry.scenario;
        coverage.with_data += periods;
      } else if (is_met_[entry.period]) {
        ++coverage.with_data;
      }
    }
    return coverage;
  }

  bool is_cancelled() const { return is_cancelled_; }

 private:
  const std::vector<routing::ConditionalDuration>& EntriesOf(int edge) const {
    const auto& entries = network_.problem.edges[edge].conditional_durations;
    is_cancelled_ |= !meter_.Spend(kNanosPerComparison * std::ssize(entries));
    return entries;
  }

  bool PoolsPeriods(int edge) const {
    return !message_.edges(edge).sample_periods().empty() ||
           IsMixedOverPeriods(edge);
  }

  bool PoolsScenarios(int edge) const {
    const v1::Routing::Edge& given = message_.edges(edge);
    return !given.sample_scenarios().empty() ||
           (!given.has_duration() && !IsMixedOverPeriods(edge));
  }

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
  std::vector<bool> is_met_;  // By period.
  WorkMeter& meter_;
  mutable bool is_cancelled_ = false;
};

// Counts the edges that lack data, and keeps an example: from the route, if it
// has one.
class MissingCaseCount {
 public:
  void Add(int edge, bool is_on_route, std::optional<MissingCase> missing,
           CaseCoverage coverage) {
    coverage_.all += coverage.all;
    coverage_.with_data += coverage.with_data;
    if (!missing.has_value()) return;
    if (count_ == 0 || (is_on_route && count_on_route_ == 0)) {
      edge_ = edge;
      example_ = *missing;
    }
    ++count_;
    if (is_on_route) ++count_on_route_;
  }

  // `what` is a phrase such as "a period that the trip meets", and `cases`
  // one such as "an edge and a period".
  void Warn(const RoutingNetwork& network, const std::string& what,
            const std::string& cases, bool has_route,
            Warnings& warnings) const {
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
    absl::StrAppend(
        &text, "; ",
        ShareInWords(coverage_.all - coverage_.with_data, coverage_.all),
        " cases of ", cases, " are filled in");
    AddWarning(v1::Warning::CODE_POOLED_DURATION, std::move(text), warnings);
  }

 private:
  int count_ = 0;
  int count_on_route_ = 0;
  int edge_ = 0;
  MissingCase example_;
  CaseCoverage coverage_;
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

std::string ShareInWords(int64_t part, int64_t all) {
  return absl::StrFormat(
      "%d of %d (%.3g%%)", part, all,
      100 * static_cast<double>(part) / static_cast<double>(all));
}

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
    periods.Add(edge, is_on_route[edge], finder.MissingPeriod(edge),
                finder.PeriodCoverage(edge));
    scenarios.Add(edge, is_on_route[edge], finder.MissingScenario(edge),
                  finder.ScenarioCoverage(edge));
    if (finder.is_cancelled()) return context.error();
  }
  periods.Warn(network, "a period that the trip meets", "an edge and a period",
               route != nullptr, warnings);
  scenarios.Warn(network, "a scenario",
                 message.periods().empty() ? "an edge and a scenario"
                                           : "an edge, a period and a scenario",
                 route != nullptr, warnings);
  return absl::OkStatus();
}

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
