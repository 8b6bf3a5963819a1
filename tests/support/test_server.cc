#include "tests/support/test_server.h"

#include <gmock/gmock.h>

#include <numeric>
#include <thread>

#include "cli/client.h"
#include "cli/readers/message_file.h"
#include "core/base/status_macros.h"
#include "server/codec/options.h"
#include "tests/oracles/grid_law.h"

namespace punctual::testing {

v1::SolveRequest RequestFromJson(const std::string& json) {
  v1::SolveRequest request;
  cli::Notes notes;
  EXPECT_EQ(cli::ParseMessage(json, cli::MessageFormat::kJson, request, notes),
            absl::OkStatus());
  return request;
}

v1::SolveRequest RequestFor(const routing::Problem& problem) {
  const auto name = [](int node) { return "n" + std::to_string(node); };
  v1::SolveRequest request;
  *request.mutable_grid() = server::EncodeGrid(problem.grid);
  v1::Routing& routing = *request.mutable_routing();
  for (const routing::Edge& edge : problem.edges) {
    v1::Routing::Edge& added = *routing.add_edges();
    added.set_source(name(edge.source));
    added.set_target(name(edge.target));
    auto& dense = *added.mutable_duration()->mutable_dense();
    double rest = 1;
    for (const double mass :
         oracles::GridLaw(edge.duration, problem.grid,
                          oracles::HorizonOf(problem.deadline, problem.grid))) {
      dense.add_probabilities(std::max(mass, 0.0));
      rest -= mass;
    }
    dense.add_probabilities(std::max(rest, 0.0));
  }
  // A node exists only by being named in an edge.
  for (int node = 0; node < problem.node_count; ++node) {
    v1::Routing::Edge& loop = *routing.add_edges();
    loop.set_source(name(node));
    loop.set_target(name(node));
    loop.mutable_duration()->set_fixed(1e9);
  }
  routing.set_origin(name(problem.origins[0]));
  if (problem.origins.size() > 1) routing.set_all_origins(true);
  routing.set_destination(name(problem.destination));
  routing.set_deadline(problem.deadline);
  return request;
}

v1::SolveRequest EndlessRequest() {
  return RequestFromJson(R"({"routing": {
    "edges": [
      {"source": "a", "target": "b", "duration": {"exponential": {"mean": 1e6}}},
      {"source": "b", "target": "c", "duration": {"exponential": {"mean": 1e6}}}],
    "origin": "a", "destination": "c", "deadline": 3e6,
    "method": "METHOD_DIRECT"}})");
}

absl::StatusOr<Reply> OpenCall::Finish() const {
  Reply reply;
  int summaries = 0;
  int64_t chunks = 0;
  for (v1::SolveResponse response; stream->Read(&response);) {
    EXPECT_LE(response.ByteSizeLong(), 1 << 20);
    EXPECT_EQ(summaries, response.has_chunk() ? 1 : 0);
    if (response.has_summary()) {
      reply.summary = response.summary();
      ++summaries;
    } else if (response.has_chunk()) {
      EXPECT_EQ(response.chunk().index(), chunks++);
      reply.values.MergeFrom(response.chunk().values());
      reply.routing_policy.MergeFrom(response.chunk().routing_policy());
    }
  }
  PUNCTUAL_RETURN_IF_ERROR(cli::FromGrpc(stream->Finish(), ""));
  int64_t entries = 0;
  for (const auto& row : reply.values.rows()) entries += row.values_size();
  for (const auto& row : reply.routing_policy.rows())
    entries += row.runs_size();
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
                                           std::chrono::milliseconds deadline) {
  auto call = std::make_unique<OpenCall>();
  call->context.set_deadline(std::chrono::system_clock::now() + deadline);
  call->stream = stub_->Solve(&call->context, request);
  return call;
}

bool TestServer::BecomesIdle() const {
  const server::Service& service = server_->service();
  for (int wait = 0; wait < 2000; ++wait) {
    if (service.open_calls() == 0 && service.memory_in_use() == 0) return true;
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  return false;
}

}  // namespace punctual::testing
