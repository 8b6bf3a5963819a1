#include <utility>

#include "cli/commands/commands.h"
#include "cli/commands/solving.h"
#include "cli/commands/table_errors.h"
#include "cli/load.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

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

}  // namespace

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
            edges, ReadEdgeTable(text, flags.table, flags.law, notes));
        return absl::OkStatus();
      }));
  v1::SolveRequest request = MakeRequest(flags, std::move(edges.routing));
  const Origins origins = {flags.path,
                           "routing.edges",
                           std::move(edges.lines),
                           {{"routing.origin", "--from"},
                            {"routing.destination", "--to"},
                            {"routing.deadline", "--deadline"},
                            {"routing.probability", "--probability"}}};
  return origins.InUsersTerms(SolveAndPrint(request, flags.solving));
}

}  // namespace punctual::cli
