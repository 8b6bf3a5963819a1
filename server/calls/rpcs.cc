#include "server/calls/rpcs.h"

#include <algorithm>
#include <utility>

#include "core/base/status_macros.h"
#include "server/calls/byte_service.h"
#include "server/calls/request_parser.h"
#include "server/engine/engine.h"
#include "server/engine/summary.h"
#include "server/engine/task.h"
#include "server/problems/all.h"

namespace punctual::server {
namespace {

template <typename Response>
grpc::ByteBuffer ProgressToBytes(const v1::Progress& progress) {
  Response response;
  *response.mutable_progress() = progress;
  return ToBytes(response);
}

template <typename Request>
class Parsed {
 public:
  explicit Parsed(RpcWork& work)
      : charge_(work.settings.memory), arena_(Options()) {
    SolveSettings settings = work.settings;
    settings.time_limit.reset();
    SolveContext context(std::move(settings));
    status = ParseRequest(work.request, request, charge_, context);
  }

 private:
  static google::protobuf::ArenaOptions Options() {
    google::protobuf::ArenaOptions options;
    options.start_block_size = 2048;
    options.max_block_size = size_t{1} << 20;
    return options;
  }

  MemoryCharge charge_;
  google::protobuf::Arena arena_;

 public:
  Request& request = *google::protobuf::Arena::CreateMessage<Request>(&arena_);
  absl::Status status;
};

class SolveReplies final : public Replies {
 public:
  SolveReplies(Answer answer, MemoryCharge charge)
      : charge_(std::move(charge)), answer_(std::move(answer)) {}

  grpc::ByteBuffer Next() override {
    v1::SolveResponse response;
    if (std::exchange(summary_sent_, true)) {
      answer_.tables.Next(*response.mutable_chunk());
    } else {
      *response.mutable_summary() = std::move(answer_.summary);
    }
    return ToBytes(response);
  }
  bool done() const override { return summary_sent_ && answer_.tables.done(); }

 private:
  MemoryCharge charge_;
  Answer answer_;
  bool summary_sent_ = false;
};

class OneReply final : public Replies {
 public:
  explicit OneReply(const google::protobuf::Message& response)
      : bytes_(ToBytes(response)) {}

  grpc::ByteBuffer Next() override {
    done_ = true;
    return bytes_;
  }
  bool done() const override { return done_; }

 private:
  grpc::ByteBuffer bytes_;
  bool done_ = false;
};

// The memory for the summary, a chunk that is being encoded and a chunk that is
// being sent.
size_t BytesInFlight(const v1::Summary& summary) {
  constexpr size_t kBytesPerEntry = 256;
  return summary.ByteSizeLong() +
         std::min(kBytesPerEntry * summary.tables().entry_count(),
                  3 * kMaxChunkBytes);
}

absl::StatusOr<std::unique_ptr<Replies>> AnswerSolve(RpcWork& work) {
  const Parsed<v1::SolveRequest> parsed(work);
  PUNCTUAL_RETURN_IF_ERROR(parsed.status);
  work.problem = ProblemName(parsed.request);
  PUNCTUAL_ASSIGN_OR_RETURN(
      Answer answer, Solve(AllProblems(), parsed.request, work.settings));
  *answer.summary.mutable_statistics()->mutable_queue_time() =
      EncodeDuration(work.queue_time);
  work.ran_out_of_time = answer.summary.limit() == v1::LIMIT_TIME;
  MemoryCharge charge(work.settings.memory);
  PUNCTUAL_RETURN_IF_ERROR(charge.Add(BytesInFlight(answer.summary)));
  return std::make_unique<SolveReplies>(std::move(answer), std::move(charge));
}

absl::StatusOr<std::unique_ptr<Replies>> AnswerEvaluate(RpcWork& work) {
  const Parsed<v1::EvaluateRequest> parsed(work);
  PUNCTUAL_RETURN_IF_ERROR(parsed.status);
  work.problem = ProblemName(parsed.request.problem());
  v1::EvaluateResponse response;
  v1::Evaluation& evaluation = *response.mutable_evaluation();
  PUNCTUAL_ASSIGN_OR_RETURN(
      evaluation, Evaluate(AllProblems(), parsed.request, work.settings));
  *evaluation.mutable_statistics()->mutable_queue_time() =
      EncodeDuration(work.queue_time);
  return std::make_unique<OneReply>(response);
}

absl::StatusOr<std::unique_ptr<Replies>> AnswerBacktest(RpcWork& work) {
  const Parsed<v1::BacktestRequest> parsed(work);
  PUNCTUAL_RETURN_IF_ERROR(parsed.status);
  work.problem = ProblemName(parsed.request.problem().problem_case());
  v1::BacktestResponse response;
  v1::BacktestResult& result = *response.mutable_result();
  PUNCTUAL_ASSIGN_OR_RETURN(
      result, Backtest(AllProblems(), parsed.request, work.settings));
  *result.mutable_statistics()->mutable_queue_time() =
      EncodeDuration(work.queue_time);
  return std::make_unique<OneReply>(response);
}

}  // namespace

const std::array<Rpc, 3> kRpcs = {{
    {"/punctual.v1.SolverService/Solve", "solve", AnswerSolve,
     ProgressToBytes<v1::SolveResponse>},
    {"/punctual.v1.SolverService/Evaluate", "evaluate", AnswerEvaluate,
     ProgressToBytes<v1::EvaluateResponse>},
    {"/punctual.v1.SolverService/Backtest", "backtest", AnswerBacktest,
     ProgressToBytes<v1::BacktestResponse>},
}};

}  // namespace punctual::server
