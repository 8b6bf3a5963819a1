#include <utility>

#include "cli/commands/commands.h"
#include "cli/commands/solving.h"
#include "cli/output/console.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

absl::Status ReadRequest(const SolveFlags& flags, v1::SolveRequest& request) {
  PUNCTUAL_ASSIGN_OR_RETURN(std::string bytes, ReadBytes(flags.path));
  Notes notes;
  const absl::Status status = ParseMessage(
      std::move(bytes), flags.format.value_or(FormatOfPath(flags.path)),
      request, notes);
  PrintNotes(flags.path, notes);
  return status;
}

}  // namespace

absl::Status RunSolve(const SolveFlags& flags) {
  v1::SolveRequest request;
  PUNCTUAL_RETURN_IF_ERROR(InFile(flags.path, ReadRequest(flags, request)));
  const absl::Status status = SolveAndPrint(request, flags.solving);
  return absl::IsInvalidArgument(status) ? InFile(flags.path, status) : status;
}

}  // namespace punctual::cli
