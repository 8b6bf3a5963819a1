#include "cli/commands/solving.h"

#include <filesystem>
#include <utility>

#include "cli/client.h"
#include "cli/output/console.h"
#include "cli/output/output_file.h"
#include "cli/output/progress_bar.h"
#include "cli/output/summary_text.h"
#include "cli/saved_answer.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/codec/summary.h"

namespace punctual::cli {
namespace {

void ApplySolvingFlags(const SolvingFlags& flags, v1::SolveRequest& request) {
  v1::Options& options = *request.mutable_options();
  ApplyFlags(flags.call, options);
  if (flags.validate_only) options.set_validate_only(true);
  if (flags.step.has_value()) request.mutable_grid()->set_step(*flags.step);
  if (flags.interval) request.mutable_grid()->set_interval(true);
  if (flags.tolerance.has_value()) {
    request.mutable_grid()->set_tolerance(*flags.tolerance);
  }
  // Nothing would show the tables.
  if (flags.save.empty() && !options.has_tables()) {
    options.mutable_tables()->set_values(v1::TableOptions::SCOPE_NONE);
    options.mutable_tables()->set_policy(v1::TableOptions::SCOPE_NONE);
  }
}

absl::StatusOr<v1::SavedAnswer> Solve(const v1::SolveRequest& request,
                                      const SolvingFlags& flags) {
  PUNCTUAL_ASSIGN_OR_RETURN(const Client client,
                            Client::Connect(flags.call.server));
  v1::SavedAnswer answer = EmptyAnswerTo(request);
  ProgressBar bar;
  Client::Listener listener;
  listener.on_progress = [&](const v1::Progress& progress) {
    bar.Show(progress);
  };
  if (!flags.save.empty()) {
    listener.on_chunk = [&](const v1::Chunk& chunk) {
      AddChunk(chunk, answer);
    };
  }
  PUNCTUAL_ASSIGN_OR_RETURN(*answer.mutable_summary(),
                            client.Solve(request, listener));
  return answer;
}

}  // namespace

void ApplyFlags(const CallFlags& flags, v1::Options& options) {
  if (flags.time_limit.has_value()) {
    *options.mutable_time_limit() = server::EncodeDuration(*flags.time_limit);
  }
  if (flags.threads.has_value()) options.set_threads(*flags.threads);
}

absl::Status CheckOutputs(const SolvingFlags& flags, const std::string& input) {
  if (flags.save.empty()) return absl::OkStatus();
  if (flags.save == "-") return InvalidField("--save", "must name a file");
  if (std::error_code absent;
      std::filesystem::equivalent(flags.save, input, absent)) {
    return InvalidField("--save", "would replace the input, " + input);
  }
  return CheckWritable(flags.save);
}

absl::Status SolveAndPrint(v1::SolveRequest& request,
                           const SolvingFlags& flags) {
  ApplySolvingFlags(flags, request);
  PUNCTUAL_ASSIGN_OR_RETURN(v1::SavedAnswer answer, Solve(request, flags));
  absl::Status status =
      Print(flags.call.json ? ToJson(answer.summary())
                            : Describe(request, answer.summary()));
  if (flags.save.empty()) return status;
  if (answer.has_plan()) {
    answer.mutable_plan()->set_step(answer.summary().grid().step());
  }
  *answer.mutable_request() = std::move(request);
  status.Update(WriteAnswer(flags.save, answer));
  return status;
}

}  // namespace punctual::cli
