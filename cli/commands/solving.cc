#include "cli/commands/solving.h"

#include "cli/client.h"
#include "cli/output/console.h"
#include "cli/output/progress_bar.h"
#include "cli/output/summary_text.h"
#include "core/base/status_macros.h"
#include "server/codec/summary.h"

namespace punctual::cli {
namespace {

void ApplyFlags(const SolvingFlags& flags, v1::Options& options) {
  if (flags.time_limit.has_value()) {
    *options.mutable_time_limit() = server::EncodeDuration(*flags.time_limit);
  }
  if (flags.threads.has_value()) options.set_threads(*flags.threads);
  if (flags.validate_only) options.set_validate_only(true);
}

absl::StatusOr<v1::Summary> Solve(const v1::SolveRequest& request,
                                  const SolvingFlags& flags) {
  PUNCTUAL_ASSIGN_OR_RETURN(const Client client, Client::Connect(flags.server));
  ProgressBar bar;
  Client::Listener listener;
  listener.on_progress = [&](const v1::Progress& progress) {
    bar.Show(progress);
  };
  return client.Solve(request, listener);
}

}  // namespace

absl::Status SolveAndPrint(v1::SolveRequest& request,
                           const SolvingFlags& flags) {
  ApplyFlags(flags, *request.mutable_options());
  PUNCTUAL_ASSIGN_OR_RETURN(const v1::Summary summary, Solve(request, flags));
  return Print(flags.json ? ToJson(summary) : Describe(request, summary));
}

}  // namespace punctual::cli
