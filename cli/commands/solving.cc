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

bool KeepsTables(const SolvingFlags& flags) {
  return !flags.save.empty() || !flags.report.path.empty();
}

void ApplySolvingFlags(const SolvingFlags& flags, v1::SolveRequest& request) {
  v1::Options& options = *request.mutable_options();
  ApplyFlags(flags.call, options);
  if (flags.validate_only) options.set_validate_only(true);
  if (flags.step.has_value()) request.mutable_grid()->set_step(*flags.step);
  if (flags.interval) request.mutable_grid()->set_interval(true);
  if (flags.tolerance.has_value()) {
    request.mutable_grid()->set_tolerance(*flags.tolerance);
  }
  if (flags.epsilon.has_value()) options.set_epsilon(*flags.epsilon);
  if (flags.all_states) {
    options.clear_tables();
    options.mutable_tables()->set_values(v1::TableOptions::SCOPE_ALL);
    options.mutable_tables()->set_policy(v1::TableOptions::SCOPE_ALL);
  }
  // Nothing would show the tables.
  if (!KeepsTables(flags) && !options.has_tables()) {
    options.mutable_tables()->set_values(v1::TableOptions::SCOPE_NONE);
    options.mutable_tables()->set_policy(v1::TableOptions::SCOPE_NONE);
  }
}

}  // namespace

void ApplyFlags(const CallFlags& flags, v1::Options& options) {
  if (flags.time_limit.has_value()) {
    *options.mutable_time_limit() = server::EncodeDuration(*flags.time_limit);
  }
  if (flags.threads.has_value()) options.set_threads(*flags.threads);
}

absl::Status CheckOutputs(const std::string& save, const std::string& input) {
  if (save.empty()) return absl::OkStatus();
  if (save == "-") return InvalidField("--save", "must name a file");
  if (std::error_code absent;
      std::filesystem::equivalent(save, input, absent)) {
    return InvalidField("--save", "would replace the input, " + input);
  }
  return CheckWritable(save);
}

absl::StatusOr<v1::SavedAnswer> SolveWithFlags(Connection& connection,
                                               v1::SolveRequest& request,
                                               const SolvingFlags& flags,
                                               const OnProgress& on_progress) {
  ApplySolvingFlags(flags, request);
  PUNCTUAL_ASSIGN_OR_RETURN(
      v1::SavedAnswer answer,
      CallSolve(connection, request, KeepsTables(flags), on_progress));
  CompletePlan(answer);
  *answer.mutable_request() = std::move(request);
  return answer;
}

absl::Status SolveAndPrint(Connection& connection, v1::SolveRequest& request,
                           const SolvingFlags& flags) {
  std::optional<Report> report;
  if (!flags.report.path.empty()) {
    PUNCTUAL_ASSIGN_OR_RETURN(report, Report::Prepare(flags.report, request));
  }
  std::optional<ProgressBar> bar(std::in_place);
  PUNCTUAL_ASSIGN_OR_RETURN(const v1::SavedAnswer answer,
                            SolveWithFlags(connection, request, flags,
                                           [&](const v1::Progress& progress) {
                                             bar->Show(progress);
                                           }));
  bar.reset();
  absl::Status status =
      Print(flags.call.json ? ToJson(answer.summary())
                            : Describe(answer.request(), answer.summary()));
  if (!flags.save.empty()) status.Update(WriteAnswer(flags.save, answer));
  if (report.has_value()) status.Update(report->Write(answer, connection));
  return status;
}

}  // namespace punctual::cli
