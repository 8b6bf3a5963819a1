#include "cli/client.h"

#include <fmt/core.h>

#include <optional>
#include <utility>

#include "cli/saved_answer.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "punctual/v1/service.grpc.pb.h"
#include "server/calls/status_details.h"
#include "server/engine/assembly.h"

namespace punctual::cli {
namespace {

absl::Status CheckSize(const google::protobuf::Message& request) {
  const size_t bytes = request.ByteSizeLong();
  if (bytes <= server::kMaxRequestBytes) return absl::OkStatus();
  return absl::ResourceExhaustedError(fmt::format(
      "the request has {} and the limit is {}; send a smaller problem, or "
      "summarise its observations",
      FormatBytes(bytes), FormatBytes(server::kMaxRequestBytes)));
}

absl::Status CheckComplete(const grpc::Status& ending, bool is_whole) {
  PUNCTUAL_RETURN_IF_ERROR(server::FromGrpc(ending));
  return is_whole ? absl::OkStatus()
                  : absl::DataLossError("the answer was cut off");
}

}  // namespace

absl::StatusOr<v1::SavedAnswer> CallSolve(Connection& connection,
                                          const v1::SolveRequest& request,
                                          bool keep_tables,
                                          const OnProgress& on_progress) {
  PUNCTUAL_RETURN_IF_ERROR(CheckSize(request));
  v1::SavedAnswer answer;
  PUNCTUAL_RETURN_IF_ERROR(connection.Call([&](const auto& channel,
                                               grpc::ClientContext& context) {
    answer = EmptyAnswerTo(request);
    const auto stream =
        v1::SolverService::NewStub(channel)->Solve(&context, request);
    int64_t chunks = 0;
    for (v1::SolveResponse response; stream->Read(&response);) {
      if (response.has_progress()) {
        on_progress(response.progress());
      } else if (response.has_summary()) {
        *answer.mutable_summary() = std::move(*response.mutable_summary());
      } else if (response.has_chunk()) {
        ++chunks;
        if (keep_tables) server::AddChunk(response.chunk(), answer);
      }
    }
    return CheckComplete(stream->Finish(),
                         answer.has_summary() &&
                             chunks == answer.summary().tables().chunk_count());
  }));
  return answer;
}

absl::StatusOr<v1::Evaluation> CallEvaluate(Connection& connection,
                                            const v1::EvaluateRequest& request,
                                            const OnProgress& on_progress) {
  PUNCTUAL_RETURN_IF_ERROR(CheckSize(request));
  std::optional<v1::Evaluation> evaluation;
  PUNCTUAL_RETURN_IF_ERROR(
      connection.Call([&](const auto& channel, grpc::ClientContext& context) {
        evaluation.reset();
        const auto stream =
            v1::SolverService::NewStub(channel)->Evaluate(&context, request);
        for (v1::EvaluateResponse response; stream->Read(&response);) {
          if (response.has_progress()) on_progress(response.progress());
          if (response.has_evaluation()) {
            evaluation = std::move(*response.mutable_evaluation());
          }
        }
        return CheckComplete(stream->Finish(), evaluation.has_value());
      }));
  return *std::move(evaluation);
}

}  // namespace punctual::cli
