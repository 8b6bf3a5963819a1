#include "cli/problems/stochastic_scheduling/scheduling_lookup.h"

#include "cli/client.h"
#include "cli/commands/solving.h"
#include "cli/output/console.h"
#include "cli/policy_lookup.h"
#include "core/base/field_error.h"
#include "core/base/status_macros.h"
#include "server/engine/lookup.h"

namespace punctual::cli {

absl::StatusOr<Advice> AskSchedulingPolicy(const v1::SavedAnswer& answer,
                                           const LookupFlags& flags) {
  const StateFlags& given = flags.state;
  PUNCTUAL_RETURN_IF_ERROR(WithStateFieldAsFlag(
      server::CheckStateHasOnly(given, {"time", "done", "running"})));
  v1::EvaluateRequest request;
  *request.mutable_plan() = answer.plan();
  v1::SolveRequest& problem = *request.mutable_problem();
  problem = answer.request();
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
  if (!evaluation.ok())
    return WithStateFieldAsFlag(RenameField(
        evaluation.status(), "problem.stochastic_scheduling.state", "state"));
  for (const v1::Warning& warning : evaluation->warnings()) {
    PrintNotes(flags.path, {warning.message()});
  }
  const auto& jobs = evaluation->start_now();
  return Advice{{jobs.begin(), jobs.end()}, "", evaluation->value()};
}

}  // namespace punctual::cli
