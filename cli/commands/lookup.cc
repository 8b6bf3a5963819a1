#include <fmt/format.h>

#include <optional>
#include <utility>

#include "cli/client.h"
#include "cli/commands/commands.h"
#include "cli/commands/solving.h"
#include "cli/output/console.h"
#include "cli/output/lines.h"
#include "cli/saved_answer.h"
#include "core/base/field_error.h"
#include "core/base/status_macros.h"
#include "google/protobuf/struct.pb.h"

namespace punctual::cli {
namespace {

// Each field of the state came from the flag of the same name.
absl::Status InTermsOfStateFlags(const absl::Status& status) {
  std::optional<FieldError> error = GetFieldError(status);
  if (error.has_value())
    error = error->RelativeTo("problem.stochastic_scheduling.state");
  if (!error.has_value()) return status;
  error->path.insert(0, "--");
  return error->ToStatus();
}

absl::StatusOr<Advice> AskPolicy(v1::SavedAnswer answer,
                                 const LookupFlags& flags) {
  const StateFlags& given = flags.state;
  PUNCTUAL_RETURN_IF_ERROR(AllowOnly(given, {"--time", "--done", "--running"}));
  v1::EvaluateRequest request;
  *request.mutable_plan() = std::move(*answer.mutable_plan());
  v1::SolveRequest& problem = *request.mutable_problem();
  problem = std::move(*answer.mutable_request());
  problem.clear_options();
  ApplyFlags(flags.call, *problem.mutable_options());
  v1::WorkState& state =
      *problem.mutable_stochastic_scheduling()->mutable_state();
  state.Clear();
  state.set_time(given.time.value_or(0));
  state.mutable_done()->Add(given.done.begin(), given.done.end());
  for (const auto& [job, age] : given.running) {
    v1::WorkState::Running& running = *state.add_running();
    running.set_job(job);
    running.set_age(age);
  }
  PUNCTUAL_ASSIGN_OR_RETURN(const auto connection,
                            Connection::Open(flags.call.connection));
  const absl::StatusOr<v1::Evaluation> evaluation =
      CallEvaluate(*connection, request, [](const v1::Progress&) {});
  if (!evaluation.ok()) return InTermsOfStateFlags(evaluation.status());
  for (const v1::Warning& warning : evaluation->warnings()) {
    PrintNotes(flags.path, {warning.message()});
  }
  const auto& jobs = evaluation->start_now();
  return Advice{{jobs.begin(), jobs.end()}, "", evaluation->value()};
}

std::string AdviceAsJson(const Advice& advice) {
  google::protobuf::Struct object;
  auto& fields = *object.mutable_fields();
  auto& next = *fields["next"].mutable_list_value();
  for (const std::string& name : advice.next) {
    next.add_values()->set_string_value(name);
  }
  if (!advice.edge_id.empty())
    fields["edge_id"].set_string_value(advice.edge_id);
  if (advice.value.has_value()) fields["value"].set_number_value(*advice.value);
  return ToJson(object);
}

std::string AdviceAsText(const Advice& advice) {
  Lines lines;
  lines.Add("Next", ShowAll({advice.next.begin(), advice.next.end()}));
  if (!advice.edge_id.empty()) lines.Add("By edge", advice.edge_id);
  if (advice.value.has_value()) lines.Add("Value", ShowAmount(*advice.value));
  return lines.Text();
}

}  // namespace

absl::Status RunLookup(const LookupFlags& flags) {
  PUNCTUAL_ASSIGN_OR_RETURN(v1::SavedAnswer answer, ReadAnswer(flags.path));
  PUNCTUAL_ASSIGN_OR_RETURN(const Advice advice,
                            answer.plan().has_scheduling_policy()
                                ? AskPolicy(std::move(answer), flags)
                                : LookUp(answer, flags.state));
  return Print(flags.call.json ? AdviceAsJson(advice) : AdviceAsText(advice));
}

}  // namespace punctual::cli
