#include "cli/commands/commands.h"
#include "cli/commands/solving.h"
#include "cli/load.h"
#include "core/base/status_macros.h"

namespace punctual::cli {

absl::Status RunSolve(const SolveFlags& flags) {
  PUNCTUAL_RETURN_IF_ERROR(CheckOutputs(flags.solving, flags.path));
  v1::SolveRequest request;
  PUNCTUAL_RETURN_IF_ERROR(LoadMessage(flags.path, flags.format, request));
  const absl::Status status = SolveAndPrint(request, flags.solving);
  return absl::IsInvalidArgument(status) ? InFile(flags.path, status) : status;
}

}  // namespace punctual::cli
