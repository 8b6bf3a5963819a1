#include "core/routing/backtest/trips.h"

#include <algorithm>
#include <span>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/distribution/sampler.h"
#include "core/routing/work_costs.h"

namespace punctual::routing {
namespace {

// Breadth-first search, in time proportional to the part that it reaches.
class Reachability {
 public:
  Reachability(const Problem& network, SolveContext& context)
      : successors_(network.node_count),
        is_reached_(network.node_count),
        context_(context),
        meter_(context) {
    for (const Edge& edge : network.edges) {
      if (edge.source == edge.target) continue;
      successors_[edge.source].push_back(edge.target);
    }
  }

  static size_t Bytes(const Problem& network) {
    constexpr size_t kBytesForNode = 80;
    return kBytesForNode * network.node_count +
           2 * sizeof(int) * network.edges.size();
  }

  bool LeadsAnywhere(int node) const { return !successors_[node].empty(); }

  // The other nodes that `origin` has a route to, valid until the next call.
  absl::StatusOr<std::span<const int>> From(int origin) {
    for (const int node : reached_) is_reached_[node] = false;
    reached_ = {origin};
    is_reached_[origin] = true;
    for (size_t done = 0; done < reached_.size(); ++done) {
      for (const int next : successors_[reached_[done]]) {
        if (!meter_.Spend(kNanosPerEdgeScan)) return context_.interruption();
        if (!is_reached_[next]) reached_.push_back(next);
        is_reached_[next] = true;
      }
    }
    return std::span<const int>(reached_).subspan(1);
  }

 private:
  std::vector<std::vector<int>> successors_;
  std::vector<bool> is_reached_;
  std::vector<int> reached_;
  SolveContext& context_;
  WorkMeter meter_;
};

absl::Status CheckTrip(const BacktestTrip& trip, const Problem& network,
                       Reachability& reachability) {
  PUNCTUAL_RETURN_IF_ERROR(
      CheckIndex("origin", trip.origin, network.node_count));
  PUNCTUAL_RETURN_IF_ERROR(
      CheckIndex("destination", trip.destination, network.node_count));
  if (trip.clock.has_value() && !network.time_of_day.has_value()) {
    return InvalidField(
        trip.anchor == TimeOfDay::Anchor::kDeparture ? "depart" : "arrive_by",
        "needs periods");
  }
  if (trip.origin == trip.destination) {
    return InvalidField("destination", "must not be the origin");
  }
  PUNCTUAL_ASSIGN_OR_RETURN(const std::span<const int> reached,
                            reachability.From(trip.origin));
  if (std::ranges::find(reached, trip.destination) == reached.end()) {
    return InvalidField("destination", "cannot be reached from the origin");
  }
  return absl::OkStatus();
}

absl::StatusOr<std::vector<BacktestTrip>> DrawTrips(
    const BacktestProblem& problem, Reachability& reachability) {
  std::vector<int> origins;
  for (int node = 0; node < problem.network.node_count; ++node) {
    if (reachability.LeadsAnywhere(node)) origins.push_back(node);
  }
  if (origins.empty()) {
    return InvalidField("random_trips",
                        "needs an edge between two different nodes");
  }
  // The standard's distributions differ between libraries. The bias of a
  // remainder is below 1e-9.
  RandomBits bits(problem.seed);
  std::vector<BacktestTrip> trips(problem.random_trips, problem.random_trip);
  for (BacktestTrip& trip : trips) {
    trip.origin = origins[bits() % origins.size()];
    PUNCTUAL_ASSIGN_OR_RETURN(const std::span<const int> reached,
                              reachability.From(trip.origin));
    trip.destination = reached[bits() % reached.size()];
  }
  return trips;
}

}  // namespace

absl::StatusOr<std::vector<BacktestTrip>> TripsOf(
    const BacktestProblem& problem, SolveContext& context) {
  if (problem.trips.empty() == (problem.random_trips == 0)) {
    return problem.trips.empty()
               ? InvalidField("trips", "is required, or else random_trips")
               : InvalidField("random_trips",
                              "cannot be given together with trips");
  }
  PUNCTUAL_RETURN_IF_ERROR(
      CheckAtMost("trips", problem.trips.size(), kMaxBacktestTrips));
  MemoryCharge charge(context.memory());
  PUNCTUAL_RETURN_IF_ERROR(charge.Add(Reachability::Bytes(problem.network)));
  Reachability reachability(problem.network, context);
  if (problem.trips.empty()) {
    PUNCTUAL_RETURN_IF_ERROR(
        CheckWithin("random_trips", problem.random_trips, 1, kMaxRandomTrips));
    return DrawTrips(problem, reachability);
  }
  for (size_t index = 0; const BacktestTrip& trip : problem.trips) {
    PUNCTUAL_RETURN_IF_ERROR(Within(
        "trips", index++, CheckTrip(trip, problem.network, reachability)));
  }
  return problem.trips;
}

}  // namespace punctual::routing
