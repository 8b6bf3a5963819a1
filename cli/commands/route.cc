#include <charconv>
#include <utility>

#include "absl/strings/str_replace.h"
#include "cli/commands/commands.h"
#include "cli/commands/solving.h"
#include "cli/output/console.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

absl::StatusOr<EdgeTable> ReadEdges(const RouteFlags& flags, Notes& notes) {
  PUNCTUAL_ASSIGN_OR_RETURN(std::string bytes, ReadBytes(flags.path));
  PUNCTUAL_ASSIGN_OR_RETURN(const std::string text,
                            DecodeText(std::move(bytes), notes));
  return ReadEdgeTable(text, flags.table, flags.law, notes);
}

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
  request.mutable_grid()->set_rounding(flags.rounding);
  return request;
}

// The user wrote a table and flags, and never saw the request's fields.
absl::Status InUsersTerms(const absl::Status& status, const std::string& path,
                          const std::vector<int>& lines) {
  const std::string message(status.message());
  constexpr std::string_view kEdges = "routing.edges[";
  if (message.starts_with(kEdges)) {
    size_t edge = 0;
    const auto [after, error] = std::from_chars(
        message.data() + kEdges.size(), message.data() + message.size(), edge);
    if (edge < lines.size() && std::string_view(after).starts_with("].")) {
      return InFile(path, ErrorAtLine(lines[edge], after + 2));
    }
  }
  return {status.code(), absl::StrReplaceAll(
                             message, {{"routing.origin", "--from"},
                                       {"routing.destination", "--to"},
                                       {"routing.deadline", "--deadline"},
                                       {"routing.probability", "--probability"},
                                       {"grid.tolerance", "--tolerance"},
                                       {"grid.step", "--step"}})};
}

}  // namespace

absl::Status RunRoute(const RouteFlags& flags) {
  if (!flags.deadline.has_value() && !flags.probability.has_value()) {
    return absl::InvalidArgumentError(
        "--deadline is required, or else --probability");
  }
  PUNCTUAL_RETURN_IF_ERROR(CheckOutputs(flags.solving.save, flags.path));
  Notes notes;
  absl::StatusOr<EdgeTable> edges = ReadEdges(flags, notes);
  PrintNotes(flags.path, notes);
  PUNCTUAL_RETURN_IF_ERROR(InFile(flags.path, edges.status()));
  v1::SolveRequest request = MakeRequest(flags, std::move(edges->routing));
  PUNCTUAL_ASSIGN_OR_RETURN(const auto connection,
                            Connection::Open(flags.solving.call.connection));
  return InUsersTerms(SolveAndPrint(*connection, request, flags.solving),
                      flags.path, edges->lines);
}

}  // namespace punctual::cli
