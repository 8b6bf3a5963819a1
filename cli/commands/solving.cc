#include "cli/commands/solving.h"

#include <csignal>
#include <filesystem>
#include <utility>

#include "cli/client.h"
#include "cli/output/console.h"
#include "cli/output/output_file.h"
#include "cli/output/output_folder.h"
#include "cli/output/progress_bar.h"
#include "cli/output/summary_text.h"
#include "cli/output/temporary_file.h"
#include "cli/problems/module.h"
#include "cli/saved_answer.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/engine/assembly.h"
#include "server/engine/summary.h"
#include "server/problems/all.h"

namespace punctual::cli {
namespace {

bool KeepsTables(const SolvingFlags& flags) {
  return !flags.save.empty() || !flags.output.empty() ||
         !flags.report.path.empty();
}

void ApplySolvingFlags(const SolvingFlags& flags, v1::SolveRequest& request) {
  v1::Options& options = *request.mutable_options();
  ApplyFlags(flags.call, options);
  if (flags.validate_only) options.set_validate_only(true);
  if (flags.step.has_value()) request.mutable_grid()->set_step(*flags.step);
  if (flags.rounding != v1::Grid::ROUNDING_UNSPECIFIED) {
    request.mutable_grid()->set_rounding(flags.rounding);
  }
  if (flags.interval) request.mutable_grid()->set_interval(true);
  if (flags.tolerance.has_value()) {
    request.mutable_grid()->set_tolerance(*flags.tolerance);
  }
  if (flags.epsilon.has_value()) options.set_epsilon(*flags.epsilon);
  if (flags.all_states) {
    options.clear_tables();
    options.mutable_tables()->set_values(
        ModuleFor(request).HasValuesOfAllStates(request)
            ? v1::TableOptions::SCOPE_ALL
            : v1::TableOptions::SCOPE_START);
    options.mutable_tables()->set_policy(v1::TableOptions::SCOPE_ALL);
  }
}

absl::Status CheckIsNotInput(std::string_view flag, const std::string& path,
                             const std::string& input) {
  std::error_code absent;
  return std::filesystem::equivalent(path, input, absent)
             ? InvalidField(flag, "would replace the input, " + input)
             : absl::OkStatus();
}

absl::Status EmitRequest(v1::SolveRequest& request, const SolvingFlags& flags) {
  ApplySolvingFlags(flags, request);
  if (request.options().ByteSizeLong() == 0) request.clear_options();
  return flags.emit_request == "-"
             ? Print(ToJson(request))
             : WriteFile(flags.emit_request,
                         Serialise(request, FormatOfPath(flags.emit_request)));
}

}  // namespace

void ApplyFlags(const CallFlags& flags, v1::Options& options) {
  if (flags.time_limit.has_value()) {
    *options.mutable_time_limit() = server::EncodeDuration(*flags.time_limit);
  }
  if (flags.threads.has_value()) options.set_threads(*flags.threads);
}

absl::Status CheckOutput(std::string_view flag, const std::string& path,
                         const std::string& input) {
  if (path.empty()) return absl::OkStatus();
  if (path == "-") return InvalidField(flag, "must name a file");
  PUNCTUAL_RETURN_IF_ERROR(CheckIsNotInput(flag, path, input));
  return CheckWritable(path);
}

void ProtectOutputFiles() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  RemoveTemporaryFilesOnSignals();
}

absl::Status PrepareOutputs(const SolvingFlags& flags,
                            const std::string& input) {
  if (KeepsTables(flags) ||
      (!flags.emit_request.empty() && flags.emit_request != "-")) {
    ProtectOutputFiles();
  }
  if (flags.all_states && !KeepsTables(flags) && flags.emit_request.empty()) {
    return InvalidField("--all-states",
                        "requires --save, --output or --report");
  }
  return CheckOutputs(flags, input);
}

absl::Status CheckOutputs(const SolvingFlags& flags, const std::string& input) {
  PUNCTUAL_RETURN_IF_ERROR(CheckOutput("--save", flags.save, input));
  PUNCTUAL_RETURN_IF_ERROR(CheckOutput("--report", flags.report.path, input));
  if (flags.emit_request != "-") {
    PUNCTUAL_RETURN_IF_ERROR(
        CheckOutput("--emit-request", flags.emit_request, input));
  }
  if (flags.output.empty()) return absl::OkStatus();
  for (const std::string& file : OutputFolderFiles(flags.output)) {
    PUNCTUAL_RETURN_IF_ERROR(CheckIsNotInput("--output", file, input));
  }
  return CheckFolder(flags.output);
}

absl::StatusOr<v1::SavedAnswer> SolveWithFlags(Connection& connection,
                                               v1::SolveRequest& request,
                                               const SolvingFlags& flags,
                                               const OnProgress& on_progress) {
  ApplySolvingFlags(flags, request);
  // No output would show the tables, so the solver need not send them.
  if (!KeepsTables(flags) && !request.options().has_tables()) {
    v1::TableOptions& tables = *request.mutable_options()->mutable_tables();
    tables.set_values(v1::TableOptions::SCOPE_NONE);
    tables.set_policy(v1::TableOptions::SCOPE_NONE);
  }
  PUNCTUAL_ASSIGN_OR_RETURN(
      v1::SavedAnswer answer,
      CallSolve(connection, request, KeepsTables(flags), on_progress));
  server::CompletePlan(server::AllProblems(), answer);
  *answer.mutable_request() = std::move(request);
  return answer;
}

absl::Status SolveAndPrint(v1::SolveRequest& request, const SolvingFlags& flags,
                           const std::function<void(v1::SavedAnswer&)>& amend) {
  if (!flags.emit_request.empty()) return EmitRequest(request, flags);
  PUNCTUAL_ASSIGN_OR_RETURN(const auto connection,
                            Connection::Open(flags.call.connection));
  std::optional<Report> report;
  if (!flags.report.path.empty()) {
    PUNCTUAL_ASSIGN_OR_RETURN(report, Report::Prepare(flags.report, request));
  }
  std::optional<ProgressBar> bar(std::in_place);
  PUNCTUAL_ASSIGN_OR_RETURN(v1::SavedAnswer answer,
                            SolveWithFlags(*connection, request, flags,
                                           [&](const v1::Progress& progress) {
                                             bar->Show(progress);
                                           }));
  bar.reset();
  if (amend) amend(answer);
  // Printing may wait for a pager, so the answer is saved first. The report
  // comes last, since it may call the solver again.
  absl::Status status;
  if (!flags.save.empty()) status.Update(WriteAnswer(flags.save, answer));
  if (!flags.output.empty()) status.Update(WriteFolder(flags.output, answer));
  const absl::Status printed = Print(
      flags.call.json ? ToJson(answer.summary())
                      : Describe(answer.request(), answer.summary()).Text());
  if (report.has_value()) status.Update(report->Write(answer, *connection));
  // A missing file is the more important error.
  return status.ok() ? printed : status;
}

}  // namespace punctual::cli
