#include "server/problems/routing/lookup.h"

#include <cmath>
#include <numeric>
#include <string>
#include <vector>

#include "core/base/errors.h"
#include "core/base/near_names.h"
#include "core/base/status_macros.h"
#include "core/distribution/grid.h"
#include "server/engine/clock.h"
#include "server/engine/policy_runs.h"

namespace punctual::server {
namespace {

absl::Status CheckIsNode(const v1::Routing& routing, const std::string& node) {
  NearNames near(node);
  for (const v1::Routing::Edge& edge : routing.edges()) {
    if (edge.source() == node || edge.target() == node) return absl::OkStatus();
    near.Consider(edge.source());
    near.Consider(edge.target());
  }
  return InvalidField("state.at", Quote(node) + " is no node" + near.Hint());
}

// Returns the time left at a clock time. One outside the trip is taken to be on
// the day that puts it nearest to the trip.
absl::StatusOr<double> TimeLeftAt(const v1::RoutingSummary& trip,
                                  const State& state,
                                  const std::string& clock) {
  if (state.left.has_value()) {
    return InvalidField("state.clock",
                        "cannot be given together with the time left");
  }
  if (!trip.has_departure() || !trip.has_arrival()) {
    return InvalidField("state.clock",
                        "has no meaning, since the answer has no clock times");
  }
  PUNCTUAL_ASSIGN_OR_RETURN(const double seconds,
                            ParseClockTime("state.clock", clock));
  const double departure = DecodeClockTime(trip.departure());
  const double arrival = DecodeClockTime(trip.arrival());
  const double days = std::round((std::midpoint(departure, arrival) - seconds) /
                                 kSecondsPerDay);
  const double now = seconds + days * kSecondsPerDay;
  if (now - kSecondsPerDay >= departure || now + kSecondsPerDay <= arrival) {
    return InvalidField("state.clock",
                        Quote(clock) +
                            " comes more than once during the trip; give the "
                            "time left");
  }
  if (now < departure) {
    return InvalidField("state.clock",
                        "is " + Quote(clock) +
                            ", before the answer's departure at " +
                            Printable(trip.departure().time()));
  }
  return (arrival - now) / SecondsPerUnit(trip.unit());
}

// A wait ends a whole number of steps after the departure, which is when the
// policy knows the period that it waits for to have started.
absl::StatusOr<Decision::Wait> WaitUntil(const v1::Summary& summary,
                                         int64_t steps_left) {
  const v1::RoutingSummary& trip = summary.routing();
  const Grid grid = {summary.grid().step()};
  PUNCTUAL_ASSIGN_OR_RETURN(
      const Steps deadline,
      HorizonSteps("summary.routing.deadline", trip.deadline(), grid));
  const double elapsed = static_cast<double>(deadline - steps_left) * grid.step;
  Decision::Wait wait = {trip.deadline() - elapsed};
  if (trip.has_departure()) {
    wait.clock =
        UnitClock{trip.unit(), DecodeClockTime(trip.departure())}.After(
            elapsed);
  }
  return wait;
}

absl::StatusOr<Decision> DecisionFor(const ChosenEdge& edge,
                                     const v1::Summary& summary) {
  if (!edge.wait_until_step.has_value()) {
    return Decision{{std::string(edge.next_node)}, std::string(edge.id)};
  }
  Decision decision;
  PUNCTUAL_ASSIGN_OR_RETURN(decision.wait,
                            WaitUntil(summary, *edge.wait_until_step));
  return decision;
}

// The time left is rounded down, so `steps` may stand for a clock time that is
// still to come. Returns the wait that ends then, if there is one.
std::optional<ChosenEdge> UnfinishedWait(
    std::span<const v1::RoutingPolicy::Row* const> parts, int steps,
    double left, const v1::Summary& summary) {
  const std::optional<ChosenEdge> before = EdgeAt(parts, steps + 1);
  if (!before.has_value() || before->wait_until_step != steps) {
    return std::nullopt;
  }
  constexpr double kRoundOffInSteps = 1e-6;
  const absl::StatusOr<Decision::Wait> wait = WaitUntil(summary, steps);
  if (!wait.ok() ||
      left <= wait->left + kRoundOffInSteps * summary.grid().step()) {
    return std::nullopt;
  }
  return before;
}

}  // namespace

std::optional<ChosenEdge> EdgeAt(
    std::span<const v1::RoutingPolicy::Row* const> parts, int64_t steps) {
  for (const v1::RoutingPolicy::Row* row : parts) {
    if (const v1::RoutingPolicy::Run* run = RunAt(*row, steps)) {
      ChosenEdge edge = {
          run->has_edge() ? std::optional(run->edge()) : std::nullopt,
          run->next_node(), run->edge_id(), steps <= run->last_step()};
      if (run->wait()) edge.wait_until_step = int64_t{run->first_step()} - 1;
      return edge;
    }
    const bool extends_late_edge = row->runs().empty() &&
                                   row->has_extends_to_step() &&
                                   steps <= row->extends_to_step();
    if (row->has_late_edge() && (steps < 0 || extends_late_edge)) {
      return ChosenEdge{row->late_edge(), row->late_next_node(),
                        row->late_edge_id()};
    }
  }
  return std::nullopt;
}

absl::StatusOr<Decision> LookUpRouting(const v1::SavedAnswer& answer,
                                       const State& given) {
  PUNCTUAL_RETURN_IF_ERROR(CheckStateHasOnly(given, {"at", "left", "clock"}));
  State state = given;
  if (given.clock.has_value()) {
    PUNCTUAL_ASSIGN_OR_RETURN(state.left, TimeLeftAt(answer.summary().routing(),
                                                     given, *given.clock));
  }
  const v1::Routing& trip = answer.request().routing();
  const std::string node = state.at.value_or(trip.origin());
  if (node == trip.destination()) return Decision{};
  const auto is_of_node = [&](const auto& row) { return row.node() == node; };
  std::vector<const v1::RoutingPolicy::Row*> parts;
  for (const auto& row : answer.plan().routing_policy().rows()) {
    if (is_of_node(row)) parts.push_back(&row);
  }
  if (parts.empty()) {
    PUNCTUAL_RETURN_IF_ERROR(CheckIsNode(trip, node));
    return NotCovered("a node " + Quote(node));
  }
  if (state.left.value_or(0) < 0) {
    if (const auto late_edge = EdgeAt(parts, -1))
      return DecisionFor(*late_edge, answer.summary());
  }
  PUNCTUAL_ASSIGN_OR_RETURN(const int steps,
                            StepsLeft(answer, state, /*rounds_up=*/false));
  const std::optional<ChosenEdge> wait =
      UnfinishedWait(parts, steps, state.left.value_or(0), answer.summary());
  if (const auto edge = wait.has_value() ? wait : EdgeAt(parts, steps)) {
    PUNCTUAL_ASSIGN_OR_RETURN(Decision decision,
                              DecisionFor(*edge, answer.summary()));
    // Beyond its last step a run need not achieve the optimal value.
    if (edge->is_within_run)
      decision.value = FindValue(answer, is_of_node, steps);
    return decision;
  }
  if (const double deadline = answer.summary().routing().deadline();
      *state.left > deadline) {
    return InvalidField("state.left", "is " + FormatNumber(*state.left) +
                                          ", beyond the answer's deadline of " +
                                          FormatNumber(deadline));
  }
  return NotCovered(Quote(node) + " with " + FormatNumber(*state.left) +
                    " left");
}

}  // namespace punctual::server
