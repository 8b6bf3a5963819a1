#include "server/rpc_calls.h"

#include "core/base/status_macros.h"
#include "server/codec/dispatch.h"
#include "server/codec/summary.h"

namespace punctual::server {

SolveCall::SolveCall(const v1::SolveRequest& request, Setup setup)
    : StreamingCall("solve", ProblemName(request), std::move(setup)),
      request_(request) {}

absl::Status SolveCall::Work(const SolveSettings& settings,
                             Clock::duration queue_time) {
  PUNCTUAL_ASSIGN_OR_RETURN(answer_, Solve(request_, settings));
  *answer_.summary.mutable_statistics()->mutable_queue_time() =
      EncodeDuration(queue_time);
  return absl::OkStatus();
}

bool SolveCall::PrepareAnswer() {
  if (!std::exchange(summary_sent_, true)) {
    *NextResponse().mutable_summary() = std::move(answer_.summary);
    return true;
  }
  if (answer_.tables.done()) return false;
  answer_.tables.Next(*NextResponse().mutable_chunk());
  return true;
}

EvaluateCall::EvaluateCall(const v1::EvaluateRequest& request, Setup setup)
    : StreamingCall("evaluate", ProblemName(request.problem()),
                    std::move(setup)),
      request_(request) {}

absl::Status EvaluateCall::Work(const SolveSettings& settings,
                                Clock::duration queue_time) {
  PUNCTUAL_ASSIGN_OR_RETURN(evaluation_, Evaluate(request_, settings));
  *evaluation_->mutable_statistics()->mutable_queue_time() =
      EncodeDuration(queue_time);
  return absl::OkStatus();
}

bool EvaluateCall::PrepareAnswer() {
  if (!evaluation_.has_value()) return false;
  *NextResponse().mutable_evaluation() =
      *std::exchange(evaluation_, std::nullopt);
  return true;
}

}  // namespace punctual::server
