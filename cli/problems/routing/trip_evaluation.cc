#include "cli/problems/routing/trip_evaluation.h"

#include <fmt/core.h>

#include <memory>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "cli/commands/evaluate_extension.h"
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

// Refuses a policy that takes an edge that the table lacks, or that waits
// though the table has no periods. Ids count only where both sides have them.
absl::Status CheckTableSuitsPolicy(const v1::Routing& table,
                                   const v1::RoutingPolicy& policy) {
  using Text = std::string_view;
  absl::flat_hash_set<std::pair<Text, Text>> ends;
  absl::flat_hash_set<std::tuple<Text, Text, Text>> edges;
  for (const v1::Routing::Edge& edge : table.edges()) {
    ends.emplace(edge.source(), edge.target());
    edges.emplace(edge.source(), edge.target(), edge.id());
  }
  const auto check_edge = [&](Text source, Text target, Text id) {
    if (target.empty() ||
        (id.empty() ? ends.contains({source, target})
                    : edges.contains({source, target, id}) ||
                          edges.contains({source, target, Text()}))) {
      return absl::OkStatus();
    }
    return absl::InvalidArgumentError(fmt::format(
        "has no edge from {} to {}{}, which the policy may take; if it is "
        "closed, keep it with a duration beyond the deadline, or solve again "
        "with route",
        Quote(source), Quote(target),
        id.empty() ? "" : " with the id " + Quote(id)));
  };
  for (const v1::RoutingPolicy::Row& row : policy.rows()) {
    PUNCTUAL_RETURN_IF_ERROR(
        check_edge(row.node(), row.late_next_node(), row.late_edge_id()));
    for (const v1::RoutingPolicy::Run& run : row.runs()) {
      if (run.wait() && table.periods().empty()) {
        return absl::InvalidArgumentError(
            "needs --period, since the policy waits at " + Quote(row.node()) +
            " for a later period");
      }
      PUNCTUAL_RETURN_IF_ERROR(
          check_edge(row.node(), run.next_node(), run.edge_id()));
    }
  }
  return absl::OkStatus();
}

// Reads the table into the request's problem. If that holds a saved trip, only
// its network is replaced. Otherwise the flags and the plan's path must
// describe the trip.
absl::StatusOr<NetworkLines> UseEdgeTable(const EvaluateFlags& flags,
                                          const TripFlags& given,
                                          v1::EvaluateRequest& request) {
  if (flags.request.empty() || flags.format != nullptr) {
    return absl::InvalidArgumentError(
        "the flags that say how to read a table need a table of edges as FILE, "
        "and no --format");
  }
  if (flags.answer.empty()) {
    PUNCTUAL_RETURN_IF_ERROR(StartTrip(given, request));
  } else if (!request.problem().has_routing() ||
             request.problem().routing().has_expected_cost()) {
    return InFile(flags.request,
                  absl::InvalidArgumentError(
                      "is a table, which evaluate reads only for the chance of "
                      "a trip; for another problem, --emit-request of its "
                      "command converts a table to a request"));
  }
  v1::Routing& trip = *request.mutable_problem()->mutable_routing();
  NetworkFlags network = given.network;
  PUNCTUAL_ASSIGN_OR_RETURN(network.unit, UnitOfTrip(network, trip));
  if (trip.depart().empty() && trip.arrive_by().empty()) {
    PUNCTUAL_RETURN_IF_ERROR(CheckClockFlags(given.clock, network));
  }
  PUNCTUAL_ASSIGN_OR_RETURN(EdgeTable edges, LoadNetwork(network));
  if (request.plan().has_routing_policy()) {
    const absl::Status suits =
        CheckTableSuitsPolicy(edges.routing, request.plan().routing_policy());
    if (!suits.ok()) return InFile(flags.request, suits);
  }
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

// A flag replaces its own field. If the trip then has a departure, an arrival
// and a deadline, the first of the deadline, the departure and the arrival that
// no flag gave is dropped.
absl::Status ApplyTripFlags(const EvaluateFlags& flags, const TripFlags& given,
                            v1::SolveRequest& problem) {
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

absl::Status RefuseTripFlags(const TripFlags& given) {
  for (const auto& [flag, is_given] :
       {std::pair("--from", given.from.has_value()),
        std::pair("--to", given.to.has_value()),
        std::pair("--deadline", given.deadline.has_value()),
        std::pair("--depart", !given.clock.depart.empty()),
        std::pair("--arrive-by", !given.clock.arrive_by.empty()),
        std::pair("--unit", given.network.unit != v1::TIME_UNIT_UNSPECIFIED)}) {
    if (is_given) return InvalidField(flag, "is only for routing");
  }
  return absl::OkStatus();
}

class TripEvaluation final : public EvaluateExtension {
 public:
  TripFlags& trip_flags() { return given_; }

  // The file has the extension of a table, or a flag says how to read one.
  bool ReadsFile(const EvaluateFlags& flags) const override {
    return HasTableFlag(given_.network) ||
           (flags.format == nullptr && HasTableExtension(flags.request) &&
            !flags.sequence.has_value());
  }

  absl::Status ReadFile(const EvaluateFlags& flags,
                        v1::EvaluateRequest& request) override {
    given_.network.path = flags.request;
    PUNCTUAL_ASSIGN_OR_RETURN(lines_, UseEdgeTable(flags, given_, request));
    return absl::OkStatus();
  }

  absl::Status InTermsOfFile(const absl::Status& status) const override {
    return InTermsOfNetwork(status, given_.network, lines_);
  }

  absl::Status ApplyFlags(const EvaluateFlags& flags,
                          v1::SolveRequest& problem) const override {
    return problem.has_routing() ? ApplyTripFlags(flags, given_, problem)
                                 : RefuseTripFlags(given_);
  }

 private:
  TripFlags given_;
  NetworkLines lines_;  // Where each part of the network is in the table.
};

}  // namespace

void AddTripEvaluation(FlagSet& command, EvaluateFlags& flags) {
  const auto extension = std::make_shared<TripEvaluation>();
  flags.extensions.push_back(extension);
  TripFlags& trip = extension->trip_flags();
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

}  // namespace punctual::cli
