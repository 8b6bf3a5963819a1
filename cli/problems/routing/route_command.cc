#include "cli/problems/routing/route_command.h"

#include <utility>

#include <optional>
#include <string>

#include "cli/commands/commands.h"
#include "cli/commands/solving.h"
#include "cli/commands/table_errors.h"
#include "cli/flags/flag_types.h"
#include "cli/flags/solving_flags.h"
#include "cli/flags/table_flags.h"
#include "cli/load.h"
#include "cli/problems/routing/edge_table.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

struct RouteFlags {
  std::string path;
  std::string from;
  std::string to;
  std::optional<double> deadline;
  std::optional<double> probability;
  bool fixed_paths = false;
  v1::Routing::Method method = v1::Routing::METHOD_UNSPECIFIED;
  FittedFamily family = FittedFamily::kLognormal;
  TableFormat table;
  SolvingFlags solving;
};

v1::SolveRequest MakeRequest(const RouteFlags& flags, v1::Routing edges) {
  v1::SolveRequest request;
  v1::Routing& routing = *request.mutable_routing() = std::move(edges);
  routing.set_origin(flags.from);
  routing.set_destination(flags.to);
  if (flags.deadline.has_value()) routing.set_deadline(*flags.deadline);
  if (flags.probability.has_value()) {
    routing.set_probability(*flags.probability);
  }
  routing.set_fixed_paths(flags.fixed_paths);
  routing.set_method(flags.method);
  return request;
}

absl::Status RunRoute(const RouteFlags& flags) {
  if (!flags.deadline.has_value() && !flags.probability.has_value()) {
    return absl::InvalidArgumentError(
        "--deadline is required, or else --probability");
  }
  PUNCTUAL_RETURN_IF_ERROR(PrepareOutputs(flags.solving, flags.path));
  EdgeTable edges;
  PUNCTUAL_RETURN_IF_ERROR(
      LoadText(flags.path, [&](const std::string& text, Notes& notes) {
        PUNCTUAL_ASSIGN_OR_RETURN(
            edges, ReadEdgeTable(text, flags.table, flags.family, notes));
        return absl::OkStatus();
      }));
  v1::SolveRequest request = MakeRequest(flags, std::move(edges.routing));
  const FieldSources sources = {flags.path,
                                "routing.edges",
                                std::move(edges.lines),
                                {{"routing.origin", "--from"},
                                 {"routing.destination", "--to"},
                                 {"routing.deadline", "--deadline"},
                                 {"routing.probability", "--probability"}}};
  return sources.InUsersTerms(SolveAndPrint(request, flags.solving));
}

}  // namespace

void AddRouteCommand(CommandLine& program) {
  auto [command, flags] =
      program.AddCommand("route",
                         "Maximise the probability of arriving on time "
                         "(stochastic on-time arrival).",
                         RunRoute);
  command
      .AddText("EDGES", flags.path,
               "The table has the columns source, target, and either duration "
               "or mean and sd. Use - for standard input.")
      .Required();
  command.AddText("--from", flags.from, "Start the trip at this node.")
      .Placeholder("NODE")
      .Required();
  command.AddText("--to", flags.to, "End the trip at this node.")
      .Placeholder("NODE")
      .Required();
  const Flag deadline =
      AddTime(command, "--deadline", flags.deadline,
              "Arrive within this time, in the table's unit.");
  AddNumber(command, "--probability", flags.probability,
            "Find the shortest deadline that can be met with this probability.")
      .Excludes(deadline);
  command.AddSwitch(
      "--fixed-paths", flags.fixed_paths,
      "Also find the best path that is fixed before the trip starts.");
  AddGridFlags(command, flags.solving.rounding, flags.family);
  AddChoice<v1::Routing::Method>(
      command, "--method", flags.method,
      {{"hybrid", v1::Routing::METHOD_HYBRID},
       {"direct", v1::Routing::METHOD_DIRECT},
       {"zero-delay", v1::Routing::METHOD_ZERO_DELAY}},
      "Convolve by this method. All methods give the same values, and the "
      "default is hybrid.");
  AddSolvingFlags(command, flags.solving);
  AddTableFlags(command, flags.table, flags.solving);
}

}  // namespace punctual::cli
