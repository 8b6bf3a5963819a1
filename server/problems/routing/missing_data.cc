#include "server/problems/routing/missing_data.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "core/base/errors.h"
#include "server/engine/work_costs.h"

namespace punctual::server {
namespace {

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

}  // namespace punctual::server
