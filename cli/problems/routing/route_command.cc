#include "cli/problems/routing/route_command.h"

#include <optional>
#include <string>
#include <utility>

#include "cli/commands/commands.h"
#include "cli/commands/solving.h"
#include "cli/flags/flag_types.h"
#include "cli/flags/solving_flags.h"
#include "cli/flags/table_flags.h"
#include "cli/problems/routing/data_warnings.h"
#include "cli/problems/routing/network_flags.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

struct RouteFlags : TripFlags {
  std::optional<double> probability;
  bool fixed_paths = false;
  v1::Routing::Method method = v1::Routing::METHOD_UNSPECIFIED;
  SolvingFlags solving;
};

absl::Status CheckRouteGoal(const RouteFlags& flags) {
  const bool has_goal =
      flags.deadline.has_value() || flags.probability.has_value();
  const bool has_both_times =
      !flags.clock.depart.empty() && !flags.clock.arrive_by.empty();
  if (has_goal && has_both_times) {
    return InvalidField(
        flags.deadline.has_value() ? "--deadline" : "--probability",
        "goes with --depart or with --arrive-by, but not with both");
  }
  if (!has_goal && !has_both_times) {
    return absl::InvalidArgumentError(
        "--deadline is required, or else --probability, or both --depart and "
        "--arrive-by");
  }
  return CheckClockFlags(flags.clock, flags.network);
}

v1::SolveRequest MakeRequest(const RouteFlags& flags, v1::Routing edges) {
  v1::SolveRequest request;
  v1::Routing& routing = *request.mutable_routing() = std::move(edges);
  routing.set_origin(flags.from.value_or(""));
  routing.set_destination(flags.to.value_or(""));
  if (flags.deadline.has_value()) {
    routing.set_deadline(
        InUnit(*flags.deadline, flags.deadline_in_seconds, flags.network.unit));
  }
  if (flags.probability.has_value()) {
    routing.set_probability(*flags.probability);
  }
  SetClock(flags.clock, flags.network.unit, routing);
  routing.set_fixed_paths(flags.fixed_paths);
  routing.set_method(flags.method);
  return request;
}

absl::Status RunRoute(const RouteFlags& flags) {
  PUNCTUAL_RETURN_IF_ERROR(CheckRouteGoal(flags));
  PUNCTUAL_RETURN_IF_ERROR(PrepareOutputs(flags.solving, flags.network.path));
  PUNCTUAL_RETURN_IF_ERROR(
      CheckOutputs(flags.solving, flags.network.scenario_table));
  PUNCTUAL_ASSIGN_OR_RETURN(EdgeTable edges, LoadNetwork(flags.network));
  v1::SolveRequest request = MakeRequest(flags, std::move(edges.routing));
  NoteUnitWithoutClock(flags.network, request.routing());
  SolvingFlags solving = flags.solving;
  if (solving.step.has_value()) {
    solving.step =
        InUnit(*solving.step, solving.step_in_seconds, flags.network.unit);
  }
  const auto warn = [&](v1::SavedAnswer& answer) {
    AddDataWarnings(edges.unused, answer.request().routing(),
                    *answer.mutable_summary());
  };
  return InTermsOfNetwork(SolveAndPrint(request, solving, warn), flags.network,
                          edges.lines);
}

}  // namespace

void AddRouteCommand(CommandLine& program) {
  auto [command, flags] =
      program.AddCommand("route",
                         "Maximise the probability of arriving on time "
                         "(stochastic on-time arrival).",
                         RunRoute);
  command
      .AddText("EDGES", flags.network.path,
               "The table has the columns source, target, and either duration "
               "or mean and sd. Use - for standard input.")
      .Required();
  command.AddText("--from", flags.from, "Start the trip at this node.")
      .Placeholder("NODE")
      .Required();
  command.AddText("--to", flags.to, "End the trip at this node.")
      .Placeholder("NODE")
      .Required();
  const Flag deadline = AddTime(command, "--deadline", flags.deadline,
                                "Arrive within this time, in the table's unit.",
                                &flags.deadline_in_seconds);
  AddNumber(command, "--probability", flags.probability,
            "Find the shortest deadline that can be met with this probability.")
      .Excludes(deadline);
  AddClockFlags(command, flags.clock);
  AddNetworkFlags(command, flags.network);
  command.AddSwitch(
      "--fixed-paths", flags.fixed_paths,
      "Also find the best path that is fixed before the trip starts.");
  AddGridFlags(command, flags.solving.rounding, flags.network.family);
  AddChoice<v1::Routing::Method>(
      command, "--method", flags.method,
      {{"hybrid", v1::Routing::METHOD_HYBRID},
       {"direct", v1::Routing::METHOD_DIRECT},
       {"zero-delay", v1::Routing::METHOD_ZERO_DELAY}},
      "Convolve by this method. All methods give the same values, and the "
      "default is hybrid.");
  AddSolvingFlags(command, flags.solving);
  AddTableFlags(command, flags.network.table, flags.solving);
}

}  // namespace punctual::cli
