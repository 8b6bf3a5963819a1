#include "cli/problems/routing/trip_evaluation.h"

#include <string>
#include <utility>

#include "cli/flags/flag_types.h"
#include "cli/flags/table_flags.h"
#include "cli/load.h"
#include "cli/output/console.h"
#include "cli/problems/routing/network_flags.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

bool HasTableFlag(const NetworkFlags& flags) {
  const TableFormat& table = flags.table;
  return !flags.labels.period.empty() || !flags.labels.scenario.empty() ||
         !flags.scenario_table.empty() ||
         flags.family != FittedFamily::kLognormal || !table.headings.empty() ||
         table.decimal_mark.has_value() || table.date_order.has_value() ||
         table.skips_incomplete;
}

// The unit of the trip, which --unit may state but not change.
absl::StatusOr<v1::TimeUnit> UnitOfTrip(const NetworkFlags& flags,
                                        const v1::Routing& trip) {
  if (trip.unit() == v1::TIME_UNIT_UNSPECIFIED) return flags.unit;
  if (flags.unit == v1::TIME_UNIT_UNSPECIFIED || flags.unit == trip.unit()) {
    return trip.unit();
  }
  return InvalidField("--unit", "differs from the problem's, which is " +
                                    v1::TimeUnit_Name(trip.unit()));
}

// Starts a trip that no saved answer describes.
absl::Status StartTrip(const TripFlags& flags, v1::EvaluateRequest& request) {
  v1::Routing& trip = *request.mutable_problem()->mutable_routing();
  if (const auto& nodes = request.plan().path().nodes(); !nodes.empty()) {
    trip.set_origin(*nodes.begin());
    trip.set_destination(*nodes.rbegin());
  } else if (!flags.from.has_value() || !flags.to.has_value()) {
    return absl::InvalidArgumentError(
        "a table needs --from and --to, or else --answer or --path");
  }
  if (!flags.deadline.has_value() &&
      (flags.clock.depart.empty() || flags.clock.arrive_by.empty())) {
    return absl::InvalidArgumentError(
        "a table needs --deadline, or both --depart and --arrive-by, or else "
        "--answer");
  }
  return absl::OkStatus();
}

}  // namespace

void AddTripEvaluationFlags(FlagSet& command, EvaluateFlags& flags) {
  TripFlags& trip = flags.trip;
  command.AddText("--from", trip.from, "Replace the trip's origin.")
      .Placeholder("NODE");
  command.AddText("--to", trip.to, "Replace the trip's destination.")
      .Placeholder("NODE");
  AddTime(command, "--deadline", trip.deadline, "Replace the trip's deadline.",
          &trip.deadline_in_seconds);
  AddClockFlags(command, trip.clock);
  AddNetworkFlags(command, trip.network);
  AddGridFlags(command, flags.rounding, trip.network.family);
  AddTableFormatFlags(command, trip.network.table);
}

bool EvaluatesEdgeTable(const EvaluateFlags& flags) {
  return HasTableFlag(flags.trip.network) ||
         (flags.format == nullptr && HasTableExtension(flags.request) &&
          !flags.sequence.has_value());
}

absl::StatusOr<NetworkLines> UseEdgeTable(const EvaluateFlags& flags,
                                          v1::EvaluateRequest& request) {
  if (flags.request.empty() || flags.format != nullptr) {
    return absl::InvalidArgumentError(
        "the flags that say how to read a table need a table of edges as FILE, "
        "and no --format");
  }
  if (flags.answer.empty()) {
    PUNCTUAL_RETURN_IF_ERROR(StartTrip(flags.trip, request));
  } else if (!request.problem().has_routing() ||
             request.problem().routing().has_expected_cost()) {
    return InFile(flags.request,
                  absl::InvalidArgumentError(
                      "is a table, which evaluate reads only for the chance of "
                      "a trip; for another problem, --emit-request of its "
                      "command converts a table to a request"));
  }
  v1::Routing& trip = *request.mutable_problem()->mutable_routing();
  NetworkFlags network = flags.trip.network;
  network.path = flags.request;
  PUNCTUAL_ASSIGN_OR_RETURN(network.unit, UnitOfTrip(network, trip));
  if (trip.depart().empty() && trip.arrive_by().empty()) {
    PUNCTUAL_RETURN_IF_ERROR(CheckClockFlags(flags.trip.clock, network));
  }
  PUNCTUAL_ASSIGN_OR_RETURN(EdgeTable edges, LoadNetwork(network));
  if (!trip.periods().empty() && edges.routing.periods().empty()) {
    PrintNotes(flags.answer,
               {"it has periods, but without --period the table's "
                "rows apply at all times"});
  }
  if (!trip.scenarios().empty() && edges.routing.scenarios().empty()) {
    PrintNotes(flags.answer, {"it has scenarios, but without --scenario the "
                              "table's edges are independent"});
  }
  trip.mutable_edges()->Swap(edges.routing.mutable_edges());
  trip.mutable_periods()->Swap(edges.routing.mutable_periods());
  trip.mutable_scenarios()->Swap(edges.routing.mutable_scenarios());
  return std::move(edges.lines);
}

absl::Status ApplyTripFlags(const EvaluateFlags& flags,
                            v1::SolveRequest& problem) {
  const TripFlags& given = flags.trip;
  v1::Routing& trip = *problem.mutable_routing();
  NetworkFlags network = given.network;
  PUNCTUAL_ASSIGN_OR_RETURN(network.unit, UnitOfTrip(network, trip));
  if (given.from.has_value()) trip.set_origin(*given.from);
  if (given.to.has_value()) trip.set_destination(*given.to);
  if (given.deadline.has_value()) {
    trip.set_deadline(
        InUnit(*given.deadline, given.deadline_in_seconds, network.unit));
  }
  if (flags.step.has_value()) {
    problem.mutable_grid()->set_step(
        InUnit(*flags.step, flags.step_in_seconds, network.unit));
  }
  if (given.clock.given()) {
    PUNCTUAL_RETURN_IF_ERROR(CheckClockFlags(given.clock, network));
    trip.set_unit(network.unit);
  }
  NoteUnitWithoutClock(network, trip);
  if (!given.clock.depart.empty()) trip.set_depart(given.clock.depart);
  if (!given.clock.arrive_by.empty()) trip.set_arrive_by(given.clock.arrive_by);
  if (trip.depart().empty() || trip.arrive_by().empty())
    return absl::OkStatus();
  if (!given.deadline.has_value()) {
    if (given.clock.given()) trip.clear_goal();
  } else if (given.clock.depart.empty()) {
    trip.clear_depart();
  } else if (given.clock.arrive_by.empty()) {
    trip.clear_arrive_by();
  } else {
    return InvalidField(
        "--deadline",
        "goes with --depart or with --arrive-by, but not with both");
  }
  return absl::OkStatus();
}

}  // namespace punctual::cli
