#include "server/problems/routing/request.h"

#include <cmath>
#include <numeric>
#include <string>
#include <utility>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/engine/fields.h"
#include "server/engine/interval.h"
#include "server/engine/options.h"
#include "server/engine/time_function.h"

namespace punctual::server {
namespace {

using ClockAnchor = routing::TimeOfDay::Anchor;

bool HasBothClockTimes(const v1::Routing& message) {
  return !message.depart().empty() && !message.arrive_by().empty();
}

absl::Status DecodeObjective(const v1::Routing& message, RoutingRequest& out) {
  routing::Problem& problem = out.problem;
  const bool has_goal = message.goal_case() != v1::Routing::GOAL_NOT_SET;
  if (!has_goal && !HasBothClockTimes(message)) {
    return InvalidField("deadline", "is required, or else probability");
  }
  if (has_goal && HasBothClockTimes(message)) {
    return InvalidField(
        message.has_deadline() ? "deadline" : "probability",
        "cannot be given together with both depart and arrive_by");
  }
  if (message.all_origins() &&
      (message.has_probability() || message.fixed_paths())) {
    return InvalidField(message.fixed_paths() ? "fixed_paths" : "probability",
                        "cannot be given together with all_origins");
  }
  if (message.all_origins() && !message.scenarios().empty()) {
    return InvalidField("scenarios",
                        "cannot be given together with all_origins");
  }
  problem.deadline = message.deadline();
  if (message.has_probability()) problem.probability = message.probability();
  if (!message.has_expected_cost()) return absl::OkStatus();
  const v1::Routing::ExpectedCost& cost = message.expected_cost();
  PUNCTUAL_ASSIGN_OR_RETURN(
      TimeFunction arrival,
      DecodeTimeFunction(0, cost.has_arrival_penalty(), cost.arrival_penalty(),
                         "expected_cost.arrival_penalty", out.charge));
  problem.penalties = {cost.late_penalty(), std::move(arrival)};
  return Require("expected_cost.late_penalty", cost.has_late_penalty());
}

// Returns the time from a departure to the next `arrive_by`.
absl::StatusOr<double> DeadlineAfter(double departure,
                                     const v1::Routing& message,
                                     const Grid& grid) {
  PUNCTUAL_ASSIGN_OR_RETURN(const double arrival,
                            ParseClockTime("arrive_by", message.arrive_by()));
  const double deadline =
      (arrival - departure + (arrival < departure ? kSecondsPerDay : 0)) /
      SecondsPerUnit(message.unit());
  // The core would blame `deadline`, which the request does not have.
  if (Validate(grid).ok() && !HorizonSteps("", deadline, grid).ok()) {
    return InvalidField("arrive_by",
                        "is " + TimeInWords(deadline, message.unit()) +
                            " after the departure, which is more than " +
                            FormatNumber(kMaxSteps) +
                            " steps; use a larger grid.step");
  }
  return deadline;
}

absl::Status DecodeTripClock(const Task& task, RoutingRequest& out) {
  const v1::Routing& message = task.request.routing();
  const bool has_unit = message.unit() != v1::TIME_UNIT_UNSPECIFIED;
  const bool departs = !message.depart().empty();
  if (!departs && message.arrive_by().empty()) {
    if (!message.periods().empty()) {
      return InvalidField("depart",
                          "is required with periods, or else arrive_by");
    }
    if (!has_unit) return absl::OkStatus();
    return InvalidField("unit", "has no effect without depart or arrive_by");
  }
  if (!has_unit) return InvalidField("unit", "is required with a clock time");
  PUNCTUAL_ASSIGN_OR_RETURN(
      const double seconds,
      departs ? ParseClockTime("depart", message.depart())
              : ParseClockTime("arrive_by", message.arrive_by()));
  out.clock = {departs ? ClockAnchor::kDeparture : ClockAnchor::kArrival,
               seconds, message.unit()};
  if (HasBothClockTimes(message)) {
    PUNCTUAL_ASSIGN_OR_RETURN(out.problem.deadline,
                              DeadlineAfter(seconds, message, task.grid));
  }
  return absl::OkStatus();
}

absl::Status DecodeProblem(const Task& task, RoutingRequest& out,
                           SolveContext& context) {
  const v1::Routing& message = task.request.routing();
  routing::Problem& problem = out.problem;
  PUNCTUAL_RETURN_IF_ERROR(DecodeObjective(message, out));
  PUNCTUAL_RETURN_IF_ERROR(DecodeTripClock(task, out));
  PUNCTUAL_RETURN_IF_ERROR(DecodeRoutingNetwork(task, out, context));
  if (out.clock.has_value()) out.clock->ApplyTo(problem);
  problem.fixed_paths = message.fixed_paths() && !task.value_only;
  problem.likeliest_route = !message.all_origins() && !task.value_only;

  if (message.all_origins()) {
    problem.origins.resize(problem.node_count);
    std::iota(problem.origins.begin(), problem.origins.end(), 0);
  } else {
    PUNCTUAL_ASSIGN_OR_RETURN(out.origin,
                              out.nodes.Find("origin", message.origin()));
    problem.origins = {*out.origin};
  }
  PUNCTUAL_ASSIGN_OR_RETURN(
      problem.destination,
      out.nodes.Find("destination", message.destination()));
  return absl::OkStatus();
}

// Under scenarios a value depends on how the trip came to its state, so only
// the origin has one.
absl::Status CheckValuesAreOfOrigin(const v1::TableOptions& tables,
                                    const std::string& origin) {
  constexpr const char* kReason =
      ", but with routing.scenarios only the origin has values";
  if (tables.values() == v1::TableOptions::SCOPE_ALL) {
    return InvalidField("values", std::string("is SCOPE_ALL") + kReason);
  }
  if (tables.values() != v1::TableOptions::SCOPE_NAMED) return absl::OkStatus();
  for (int i = 0; i < tables.names_size(); ++i) {
    if (tables.names(i) == origin) continue;
    return InvalidField(Indexed("names", i),
                        "is " + Quote(tables.names(i)) + kReason);
  }
  return absl::OkStatus();
}

}  // namespace

void TripClock::ApplyTo(routing::Problem& problem) const {
  if (!problem.time_of_day.has_value()) return;
  problem.time_of_day->anchor = anchor;
  problem.time_of_day->clock =
      std::fmod(seconds, kSecondsPerDay) / SecondsPerUnit(unit);
}

UnitClock TripClock::FromDeparture(double deadline) const {
  const UnitClock fixed = {unit, seconds};
  if (anchor == ClockAnchor::kDeparture) return fixed;
  return {unit, fixed.SecondsAfter(-deadline)};
}

absl::StatusOr<std::shared_ptr<RoutingRequest>> DecodeRouting(
    const Task& task, SolveContext& context) {
  auto out = std::make_shared<RoutingRequest>(context);
  const v1::Routing& trip = task.request.routing();
  if (trip.all_origins() || trip.has_expected_cost()) {
    PUNCTUAL_RETURN_IF_ERROR(
        RefuseInterval(task, "all_origins or expected_cost"));
  }
  PUNCTUAL_RETURN_IF_ERROR(
      Within("routing", DecodeProblem(task, *out, context)));

  const v1::TableOptions& tables = task.tables();
  std::vector<int>& origins = out->problem.origins;
  PUNCTUAL_ASSIGN_OR_RETURN(
      out->value_nodes,
      StatesInScope(tables.values(), tables, out->nodes, origins));
  PUNCTUAL_ASSIGN_OR_RETURN(
      out->policy_nodes,
      StatesInScope(tables.policy(), tables, out->nodes, origins));
  if (!trip.scenarios().empty()) {
    PUNCTUAL_RETURN_IF_ERROR(Within(
        "options.tables", CheckValuesAreOfOrigin(tables, trip.origin())));
    return out;
  }
  // A requested row covers all steps up to the deadline, which the solver
  // computes only for origins.
  for (const std::vector<int>* nodes :
       {&out->value_nodes, &out->policy_nodes}) {
    origins.insert(origins.end(), nodes->begin(), nodes->end());
  }
  return out;
}

}  // namespace punctual::server
