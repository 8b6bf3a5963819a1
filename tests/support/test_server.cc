#include "tests/support/test_server.h"

#include <gmock/gmock.h>

#include <thread>

#include "cli/connection.h"
#include "core/base/status_macros.h"
#include "server/calls/status_details.h"

namespace punctual::testing {

absl::StatusOr<Reply> OpenCall::Finish() const {
  Reply reply;
  int summaries = 0;
  int64_t chunks = 0;
  for (v1::SolveResponse response; stream->Read(&response);) {
    EXPECT_LE(response.ByteSizeLong(), (response.has_summary() ? 4 : 1) << 20);
    EXPECT_EQ(summaries, response.has_chunk() ? 1 : 0);
    if (response.has_summary()) {
      reply.summary = response.summary();
      ++summaries;
    } else if (response.has_chunk()) {
      EXPECT_EQ(response.chunk().index(), chunks++);
      reply.values.MergeFrom(response.chunk().values());
      reply.routing_policy.MergeFrom(response.chunk().routing_policy());
      reply.item_policy.MergeFrom(response.chunk().item_policy());
      reply.sets.MergeFrom(response.chunk().sets());
      reply.scheduling_policy.MergeFrom(response.chunk().scheduling_policy());
      reply.front.MergeFrom(response.chunk().front());
    }
  }
  PUNCTUAL_RETURN_IF_ERROR(server::FromGrpc(stream->Finish()));
  int64_t entries = reply.sets.rows_size() + reply.front.values_size();
  for (const auto& row : reply.values.rows()) entries += row.values_size();
  for (const auto& row : reply.routing_policy.rows()) {
    entries += row.runs_size();
  }
  for (const auto& row : reply.item_policy.rows()) entries += row.runs_size();
  for (const auto& row : reply.scheduling_policy.rows()) {
    entries += row.runs_size();
  }
  EXPECT_EQ(summaries, 1);
  EXPECT_EQ(chunks, reply.summary.tables().chunk_count());
  EXPECT_EQ(entries, reply.summary.tables().entry_count());
  return reply;
}

bool OpenCall::AwaitPhase(v1::Progress::Phase phase) const {
  for (v1::SolveResponse response; stream->Read(&response);) {
    if (response.progress().phase() == phase) return true;
  }
  return false;
}

TestServer::TestServer(server::Config config) {
  config.listen = "127.0.0.1:0";
  config.log_calls = false;
  server_ = server::Server::Start(config).value();
  stub_ = v1::SolverService::NewStub(cli::ChannelTo(server_->address()));
}

std::unique_ptr<OpenCall> TestServer::Open(const v1::SolveRequest& request,
                                           std::chrono::nanoseconds deadline) {
  auto call = std::make_unique<OpenCall>();
  call->context.set_deadline(std::chrono::system_clock::now() + deadline);
  call->stream = stub_->Solve(&call->context, request);
  return call;
}

absl::StatusOr<v1::Evaluation> TestServer::Evaluate(
    const v1::SolveRequest& problem, const v1::Plan& plan,
    const v1::SimulationOptions* simulation) {
  v1::EvaluateRequest request;
  *request.mutable_problem() = problem;
  *request.mutable_plan() = plan;
  if (simulation != nullptr) *request.mutable_simulation() = *simulation;
  grpc::ClientContext context;
  const auto stream = stub_->Evaluate(&context, request);
  v1::Evaluation evaluation;
  for (v1::EvaluateResponse response; stream->Read(&response);) {
    evaluation = response.evaluation();
  }
  PUNCTUAL_RETURN_IF_ERROR(server::FromGrpc(stream->Finish()));
  return evaluation;
}

bool TestServer::BecomesIdle() const {
  for (int wait = 0; wait < 2000; ++wait) {
    const server::Load load = server_->load();
    if (load.open_calls == 0 && load.memory == 0) return true;
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  return false;
}

}  // namespace punctual::testing
