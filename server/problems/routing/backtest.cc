#include "server/problems/routing/backtest.h"

#include <cmath>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/routing/backtest/backtest.h"
#include "server/engine/clock.h"
#include "server/engine/summary.h"
#include "server/engine/work_costs.h"
#include "server/problems/routing/few_observations.h"
#include "server/problems/routing/missing_data.h"
#include "server/problems/routing/network.h"

namespace punctual::server {
namespace {

absl::Status CheckHasNoTrip(const v1::Routing& message) {
  for (const auto& [field, is_given] :
       {std::pair("origin", message.has_origin()),
        {"all_origins", message.has_all_origins()},
        {"destination", !message.destination().empty()},
        {"deadline", message.has_deadline()},
        {"probability", message.has_probability()},
        {"expected_cost", message.has_expected_cost()},
        {"fixed_paths", message.fixed_paths()}}) {
    if (is_given) return InvalidField(field, "is not allowed in a back-test");
  }
  if (!message.depart().empty() && !message.arrive_by().empty()) {
    return InvalidField("arrive_by",
                        "cannot be given together with depart in a back-test");
  }
  return absl::OkStatus();
}

// Whether a period's duration is a mixture of just the durations that scenarios
// have in that period. Sums of hashes compare them in any order.
bool MixesScenariosByPeriod(const v1::Routing::Edge& edge) {
  const auto hash = [](const v1::Distribution& duration) {
    return std::hash<std::string>()(duration.SerializeAsString());
  };
  std::map<std::string_view, size_t> sums;
  for (const auto& entry : edge.conditional_durations()) {
    if (entry.scenario().empty() || entry.period().empty()) continue;
    sums[entry.period()] += hash(entry.duration());
  }
  for (const auto& entry : edge.conditional_durations()) {
    if (!entry.scenario().empty() || !sums.contains(entry.period())) continue;
    size_t sum = 0;
    for (const auto& part : entry.duration().mixture().components()) {
      sum += hash(part);
    }
    if (sum == sums[entry.period()]) return true;
  }
  return false;
}

routing::Pooling PoolingOf(const v1::Routing::Edge& message,
                           const routing::Edge& decoded) {
  if (!message.sample_scenarios().empty() || MixesScenariosByPeriod(message)) {
    return routing::Pooling::kObservations;
  }
  // Entries that name only a period come first, and the default is made of them
  // if there are any.
  return message.has_duration() ||
                 decoded.conditional_durations[0].scenario == routing::kAny
             ? routing::Pooling::kNone
             : routing::Pooling::kMixture;
}

// Sets the trip's clock, if `message` has one. It is a trip or the problem.
template <typename Message>
absl::Status DecodeBacktestClock(const Message& message,
                                 const RoutingNetwork& network,
                                 routing::BacktestTrip& trip) {
  const bool departs = !message.depart().empty();
  if (!departs && message.arrive_by().empty()) return absl::OkStatus();
  const char* field = departs ? "depart" : "arrive_by";
  if (network.periods.starts.empty()) {
    return InvalidField(field, "has no effect without periods");
  }
  PUNCTUAL_ASSIGN_OR_RETURN(
      const double seconds,
      ParseClockTime(field, departs ? message.depart() : message.arrive_by()));
  trip.clock =
      std::fmod(seconds, kSecondsPerDay) / SecondsPerUnit(network.unit);
  trip.anchor = departs ? routing::TimeOfDay::Anchor::kDeparture
                        : routing::TimeOfDay::Anchor::kArrival;
  return absl::OkStatus();
}

absl::Status DecodeBacktestTrip(const v1::BacktestTrip& message,
                                const RoutingNetwork& network,
                                routing::BacktestTrip& trip) {
  PUNCTUAL_ASSIGN_OR_RETURN(trip.origin,
                            network.nodes.Find("origin", message.origin()));
  PUNCTUAL_ASSIGN_OR_RETURN(
      trip.destination,
      network.nodes.Find("destination", message.destination()));
  return DecodeBacktestClock(message, network, trip);
}

v1::BacktestResult::Method EncodeBacktestMethod(
    routing::BacktestMethod method) {
  if (method == routing::BacktestMethod::kScenarios) {
    return v1::BacktestResult::METHOD_SCENARIOS;
  }
  return method == routing::BacktestMethod::kIndependent
             ? v1::BacktestResult::METHOD_INDEPENDENT
             : v1::BacktestResult::METHOD_LEAST_EXPECTED_TIME;
}

class BacktestTranslator {
 public:
  BacktestTranslator(const v1::BacktestRequest& request, const Task& task,
                     SolveContext& context)
      : request_(request),
        message_(task.request.routing()),
        task_(task),
        context_(context),
        network_(context) {}

  absl::StatusOr<v1::BacktestResult> Run() {
    PUNCTUAL_RETURN_IF_ERROR(Within("routing", DecodeNetwork()));
    PUNCTUAL_RETURN_IF_ERROR(DecodeTrips());
    PUNCTUAL_RETURN_IF_ERROR(WarnOfNetwork());
    problem_.probabilities.assign(request_.probabilities().begin(),
                                  request_.probabilities().end());
    if (request_.has_folds()) problem_.folds = request_.folds();
    problem_.network = std::move(network_.problem);
    const absl::StatusOr<routing::BacktestResult> result =
        routing::Backtest(std::move(problem_), context_);
    if (absl::IsDeadlineExceeded(result.status())) {
      return absl::DeadlineExceededError(
          "the time limit was reached before the back-test was complete; use a "
          "longer one, fewer trips or folds, or a larger grid.step");
    }
    PUNCTUAL_RETURN_IF_ERROR(result.status());
    WarnOfResult(*result);
    return Encode(*result);
  }

 private:
  absl::Status DecodeNetwork() {
    PUNCTUAL_RETURN_IF_ERROR(CheckHasNoTrip(message_));
    PUNCTUAL_RETURN_IF_ERROR(DecodeRoutingNetwork(task_, network_, context_));
    PUNCTUAL_RETURN_IF_ERROR(
        DecodeBacktestClock(message_, network_, default_trip_));
    if (message_.periods().empty() &&
        message_.unit() != v1::TIME_UNIT_UNSPECIFIED) {
      return InvalidField("unit", "has no effect without periods");
    }
    WorkMeter meter = WorkMeter::PastTimeLimit(context_);
    for (int index = 0; const routing::Edge& edge : network_.problem.edges) {
      problem_.pooling.push_back(PoolingOf(message_.edges(index++), edge));
      if (!meter.Spend(kNanosPerMessageRead *
                       (1 + std::ssize(edge.conditional_durations)))) {
        return context_.error();
      }
    }
    return absl::OkStatus();
  }

  absl::Status DecodeTrips() {
    PUNCTUAL_RETURN_IF_ERROR(CheckAtMost("trips", request_.trips_size(),
                                         routing::kMaxBacktestTrips));
    if (request_.has_seed() && request_.random_trips() == 0) {
      return InvalidField("seed", "has no effect without random_trips");
    }
    problem_.random_trips = request_.random_trips();
    problem_.seed = request_.seed();
    bool uses_default_clock = request_.trips().empty();
    WorkMeter meter = WorkMeter::PastTimeLimit(context_);
    for (int i = 0; i < request_.trips_size(); ++i) {
      const v1::BacktestTrip& trip = request_.trips(i);
      uses_default_clock |= trip.depart().empty() && trip.arrive_by().empty();
      PUNCTUAL_RETURN_IF_ERROR(Within(
          "trips", i,
          DecodeBacktestTrip(trip, network_,
                             problem_.trips.emplace_back(default_trip_))));
      if (!meter.Spend(kNanosPerMessageRead)) return context_.error();
    }
    if (default_trip_.clock.has_value() && !uses_default_clock) {
      return InvalidField(
          message_.depart().empty() ? "routing.arrive_by" : "routing.depart",
          "has no effect, since every trip has a clock time of its own");
    }
    problem_.random_trip = default_trip_;
    return absl::OkStatus();
  }

  // Also lists the departures: no trip leaves in a gap between the periods.
  absl::Status WarnOfNetwork() {
    routing::Timeline timeline;
    if (network_.problem.time_of_day.has_value()) timeline.periods.clear();
    for (int period = 0; period < std::ssize(network_.periods.starts);
         ++period) {
      if (network_.periods.is_gap[period]) continue;
      timeline.periods.push_back(period);
      problem_.departures.push_back(
          network_.problem.time_of_day->period_starts[period]);
      period_names_.push_back(FormatTimeOfDay(network_.periods.starts[period]));
    }
    WarnOfSimilarNames(network_.nodes, context_, notes_);
    return WarnOfPooledDurations(message_, network_, timeline, nullptr,
                                 context_, *notes_.mutable_warnings());
  }

  void WarnOfMissingReplays(const routing::ReplayCases& cases) {
    if (cases.missing == 0) return;
    std::string text = absl::StrCat(
        ShareInWords(cases.missing, cases.all), " left-out cases of an edge",
        message_.periods().empty() ? "" : ", a period",
        " and a scenario have no data");
    if (cases.missing > cases.fitted) {
      absl::StrAppend(&text, "; ",
                      ShareInWords(cases.missing - cases.fitted, cases.all),
                      " were replayed on the edge's other left-out durations, "
                      "so \"kept\" is only an estimate");
    }
    if (cases.fitted > 0) {
      absl::StrAppend(&text, "; ", ShareInWords(cases.fitted, cases.all),
                      " were replayed on the durations that the policy was "
                      "fitted to, which is no evidence, so \"kept\" is too "
                      "high for trips that meet them");
    }
    AddWarning(v1::Warning::CODE_POOLED_DURATION, std::move(text), notes_);
  }

  void WarnOfResult(const routing::BacktestResult& result) {
    if (result.grid_is_coarse) WarnOfCoarseGrid("a trip", notes_);
    if (result.trips_without_route > 0) {
      AddWarning(v1::Warning::CODE_NO_ROUTE,
                 absl::StrCat("cases of a trip and a fold that count for "
                              "nothing, since the trip needs an edge that only "
                              "the left-out scenarios have: ",
                              result.trips_without_route),
                 notes_);
    }
    WarnOfMissingReplays(result.cases);
    routing::Problem training;
    training.scenarios.resize(result.min_training_scenarios);
    training.scenarios_are_sample = true;
    for (const double probability : request_.probabilities()) {
      training.probability = probability;
      Warnings too_few;
      WarnOfFewScenarios(training, probability, too_few);
      for (const v1::Warning& warning : too_few) {
        AddWarning(warning.code(), "with a fold left out, " + warning.message(),
                   notes_);
      }
    }
  }

  absl::StatusOr<v1::BacktestResult> Encode(
      const routing::BacktestResult& result) {
    // This covers the message, and its bytes when it is sent.
    constexpr size_t kBytesPerMessage = 256;
    PUNCTUAL_RETURN_IF_ERROR(
        network_.charge.Add(kBytesPerMessage * result.rows.size() +
                            (kBytesPerMessage + 4 * network_.nodes.longest()) *
                                request_.random_trips()));
    v1::BacktestResult out;
    for (const routing::BacktestRow& row : result.rows) {
      v1::BacktestResult::Row& encoded = *out.add_rows();
      if (row.departure != routing::kAny) {
        encoded.set_period(period_names_[row.departure]);
      }
      encoded.set_promised(row.promised);
      encoded.set_method(EncodeBacktestMethod(row.method));
      encoded.set_trip_count(row.trip_count);
      if (!row.score.has_value()) continue;
      encoded.set_kept(row.score->kept);
      encoded.set_kept_lower(row.score->kept_lower);
      encoded.set_kept_upper(row.score->kept_upper);
      encoded.set_mean_budget(row.score->mean_budget);
    }
    for (int i = 0; i < request_.random_trips(); ++i) {
      v1::BacktestTrip& trip = *out.add_random_trips();
      trip.set_origin(network_.nodes[result.trips[i].origin]);
      trip.set_destination(network_.nodes[result.trips[i].destination]);
    }
    out.set_scenario_count(message_.scenarios_size());
    out.set_folds(result.folds);
    out.set_unit(message_.unit());
    *out.mutable_warnings() = notes_.warnings();
    return out;
  }

  const v1::BacktestRequest& request_;
  const v1::Routing& message_;
  const Task& task_;
  SolveContext& context_;
  RoutingNetwork network_;
  routing::BacktestProblem problem_;
  routing::BacktestTrip default_trip_;     // It has the clock of `message_`.
  std::vector<std::string> period_names_;  // By departure.
  v1::Summary notes_;                      // It holds only the warnings.
};

}  // namespace

absl::StatusOr<v1::BacktestResult> BacktestRouting(
    const v1::BacktestRequest& request, const Task& task,
    SolveContext& context) {
  return BacktestTranslator(request, task, context).Run();
}

}  // namespace punctual::server
