#include <optional>
#include <utility>

#include "absl/strings/str_replace.h"
#include "cli/client.h"
#include "cli/commands/commands.h"
#include "cli/commands/evaluate_extension.h"
#include "cli/commands/solving.h"
#include "cli/load.h"
#include "cli/output/console.h"
#include "cli/output/progress_bar.h"
#include "cli/output/summary_text.h"
#include "cli/problems/module.h"
#include "cli/readers/table/csv.h"
#include "cli/saved_answer.h"
#include "core/base/errors.h"
#include "core/base/field_error.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

// The extension that reads the command's file, or null if that is a request.
EvaluateExtension* ReaderOfFile(const EvaluateFlags& flags) {
  for (const auto& extension : flags.extensions) {
    if (extension->ReadsFile(flags)) return extension.get();
  }
  return nullptr;
}

absl::Status AppendNames(
    std::string_view flag, const std::string& list,
    google::protobuf::RepeatedPtrField<std::string>& names) {
  const auto split = SplitNames(list);
  if (!split.has_value()) {
    return InvalidField(flag, "has a quotation mark out of place");
  }
  names.Add(split->begin(), split->end());
  return absl::OkStatus();
}

absl::Status ReadOwnPlan(const EvaluateFlags& flags, v1::Plan& plan) {
  if (flags.via.has_value()) {
    PUNCTUAL_RETURN_IF_ERROR(AppendNames(
        "--via", *flags.via, *plan.mutable_path()->mutable_edge_ids()));
  }
  if (flags.path.has_value()) {
    return AppendNames("--path", *flags.path,
                       *plan.mutable_path()->mutable_nodes());
  }
  if (flags.sequence.has_value()) {
    return AppendNames("--sequence", *flags.sequence,
                       *plan.mutable_sequence()->mutable_order());
  }
  return flags.plan.empty() ? absl::OkStatus() : LoadMessage(flags.plan, plan);
}

// The solve may have chosen the step and the deadline.
void AdoptSolvedParameters(const v1::Summary& summary,
                           v1::SolveRequest& problem) {
  if (problem.grid().has_tolerance()) {
    problem.mutable_grid()->set_step(summary.grid().step());
  }
  ModuleFor(problem).AdoptSolvedParameters(summary, problem);
}

// Fills in whichever of the problem and the plan is missing.
absl::Status UseSavedAnswer(const EvaluateFlags& flags,
                            v1::EvaluateRequest& request) {
  PUNCTUAL_ASSIGN_OR_RETURN(v1::SavedAnswer answer, ReadAnswer(flags.answer));
  if (!request.has_plan()) {
    if (!answer.has_plan()) {
      return InFile(flags.answer,
                    absl::InvalidArgumentError("holds no policy or plan"));
    }
    *request.mutable_plan() = std::move(*answer.mutable_plan());
  }
  v1::SolveRequest& problem = *request.mutable_problem();
  if (flags.request.empty() || ReaderOfFile(flags) != nullptr) {
    problem = std::move(*answer.mutable_request());
    problem.clear_options();
    if (answer.summary().has_grid())
      problem.mutable_grid()->set_step(answer.summary().grid().step());
  }
  AdoptSolvedParameters(answer.summary(), problem);
  return absl::OkStatus();
}

absl::Status ChangeProblem(const EvaluateFlags& flags,
                           v1::SolveRequest& problem) {
  if (flags.step.has_value()) problem.mutable_grid()->set_step(*flags.step);
  if (flags.rounding != v1::Grid::ROUNDING_UNSPECIFIED) {
    problem.mutable_grid()->set_rounding(flags.rounding);
  }
  for (const auto& extension : flags.extensions) {
    PUNCTUAL_RETURN_IF_ERROR(extension->ApplyFlags(flags, problem));
  }
  ApplyFlags(flags.call, *problem.mutable_options());
  return absl::OkStatus();
}

absl::StatusOr<v1::EvaluateRequest> MakeEvaluateRequest(
    const EvaluateFlags& flags) {
  EvaluateExtension* const reader = ReaderOfFile(flags);
  const bool own_plan = flags.path.has_value() || flags.sequence.has_value() ||
                        !flags.plan.empty();
  if (flags.answer.empty() && (flags.request.empty() || !own_plan)) {
    return absl::InvalidArgumentError(
        "give --answer, or a request file with --plan, --path or --sequence");
  }
  if (!flags.answer.empty() && !flags.request.empty() && own_plan &&
      reader == nullptr) {
    return InvalidField(
        "--answer",
        "has no effect, since the problem and the plan are both given");
  }
  v1::EvaluateRequest request;
  if (own_plan) {
    PUNCTUAL_RETURN_IF_ERROR(ReadOwnPlan(flags, *request.mutable_plan()));
  }
  if (!flags.request.empty() && reader == nullptr) {
    PUNCTUAL_RETURN_IF_ERROR(
        LoadRequest(flags.request, flags.format, *request.mutable_problem()));
  }
  if (!flags.answer.empty()) {
    PUNCTUAL_RETURN_IF_ERROR(UseSavedAnswer(flags, request));
  }
  if (reader != nullptr) {
    PUNCTUAL_RETURN_IF_ERROR(reader->ReadFile(flags, request));
  }
  PUNCTUAL_RETURN_IF_ERROR(ChangeProblem(flags, *request.mutable_problem()));
  if (flags.runs.has_value()) {
    request.mutable_simulation()->set_runs(*flags.runs);
  }
  if (flags.seed.has_value()) {
    request.mutable_simulation()->set_seed(*flags.seed);
  }
  return request;
}

// Restates an error in terms of files and flags, since the user never saw the
// request's fields.
absl::Status InTermsOfFlags(const absl::Status& status,
                            const EvaluateFlags& flags) {
  std::optional<FieldError> error = GetFieldError(status);
  if (!error.has_value()) return status;
  const auto in_file = [&](const std::string& path, std::string_view field) {
    return InFile(path.empty() ? flags.answer : path,
                  error->RelativeTo(field).value_or(*error).ToStatus());
  };
  if (const EvaluateExtension* reader = ReaderOfFile(flags);
      reader != nullptr && error->IsWithin("problem")) {
    return reader->InTermsOfFile(
        error->RelativeTo("problem").value_or(*error).ToStatus());
  }
  if (error->IsWithin("problem")) return in_file(flags.request, "problem");
  if (!error->IsWithin("plan")) return status;
  if (!flags.path.has_value() && !flags.sequence.has_value()) {
    return in_file(flags.plan, "plan");
  }
  absl::StrReplaceAll({{"by its id", "with --via and its id"}},
                      &error->description);
  absl::Status renamed = error->ToStatus();
  renamed = RenameField(renamed, "plan.path.nodes", "--path");
  renamed = RenameField(renamed, "plan.path.edge_ids", "--via");
  renamed = RenameField(renamed, "plan.path", "--path");
  return RenameField(renamed, "plan.sequence.order", "--sequence");
}

absl::StatusOr<v1::Evaluation> Evaluate(const v1::EvaluateRequest& request,
                                        const CallFlags& flags) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto connection,
                            Connection::Open(flags.connection));
  ProgressBar bar;
  return CallEvaluate(*connection, request, [&](const v1::Progress& progress) {
    bar.Show(progress);
  });
}

}  // namespace

absl::Status RunEvaluate(const EvaluateFlags& flags) {
  PUNCTUAL_ASSIGN_OR_RETURN(const v1::EvaluateRequest request,
                            MakeEvaluateRequest(flags));
  const absl::StatusOr<v1::Evaluation> evaluation =
      Evaluate(request, flags.call);
  PUNCTUAL_RETURN_IF_ERROR(InTermsOfFlags(evaluation.status(), flags));
  return Print(flags.call.json
                   ? ToJson(*evaluation)
                   : Describe(request.problem(), *evaluation).Text());
}

}  // namespace punctual::cli
