#include "cli/client.h"

#include <fmt/core.h>

#include <functional>
#include <memory>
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

// Calls an RPC that streams progress and then one message, which `release`
// takes out of a response.
template <typename Rpc, typename Request, typename Response, typename Result>
absl::StatusOr<Result> CallForOneMessage(Connection& connection, Rpc rpc,
                                         Result* (Response::*release)(),
                                         const Request& request,
                                         const OnProgress& on_progress) {
  PUNCTUAL_RETURN_IF_ERROR(CheckSize(request));
  std::unique_ptr<Result> result;
  PUNCTUAL_RETURN_IF_ERROR(
      connection.Call([&](const auto& channel, grpc::ClientContext& context) {
        result.reset();
        const auto stream = std::invoke(
            rpc, v1::SolverService::NewStub(channel), &context, request);
        for (Response response; stream->Read(&response);) {
          if (response.has_progress()) on_progress(response.progress());
          if (Result* found = (response.*release)()) result.reset(found);
        }
        return CheckComplete(stream->Finish(), result != nullptr);
      }));
  return std::move(*result);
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
  return CallForOneMessage(connection, &v1::SolverService::Stub::Evaluate,
                           &v1::EvaluateResponse::release_evaluation, request,
                           on_progress);
}

absl::StatusOr<v1::BacktestResult> CallBacktest(
    Connection& connection, const v1::BacktestRequest& request,
    const OnProgress& on_progress) {
  return CallForOneMessage(connection, &v1::SolverService::Stub::Backtest,
                           &v1::BacktestResponse::release_result, request,
                           on_progress);
}

}  // namespace punctual::cli
