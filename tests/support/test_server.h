#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "punctual/v1/service.grpc.pb.h"
#include "server/server.h"
#include "tests/support/requests.h"

namespace punctual::testing {

struct Reply {
  v1::Summary summary;
  // All chunks, merged.
  v1::ValueTable values;
  v1::RoutingPolicy routing_policy;
  v1::ItemPolicy item_policy;
  v1::SchedulingPolicy scheduling_policy;
  v1::SetTable sets;
  v1::Front front;
};

// A call that has been started.
struct OpenCall {
  grpc::ClientContext context;
  std::unique_ptr<grpc::ClientReader<v1::SolveResponse>> stream;

  // Reads to the end, checking the order and the size of the messages.
  absl::StatusOr<Reply> Finish() const;

  // Reads until the server reports this phase.
  bool AwaitPhase(v1::Progress::Phase phase) const;
};

// A server on a free port of the loopback interface.
class TestServer {
 public:
  explicit TestServer(server::Config config = {});

  std::unique_ptr<OpenCall> Open(
      const v1::SolveRequest& request,
      std::chrono::nanoseconds deadline = std::chrono::minutes(2));

  absl::StatusOr<Reply> Solve(const v1::SolveRequest& request) {
    return Open(request)->Finish();
  }

  absl::StatusOr<v1::Evaluation> Evaluate(
      const v1::SolveRequest& problem, const v1::Plan& plan,
      const v1::SimulationOptions* simulation = nullptr);

  // Waits until the server holds no call and no memory. False if it never does.
  bool BecomesIdle() const;

  server::Server& server() { return *server_; }

 private:
  std::unique_ptr<server::Server> server_;
  std::unique_ptr<v1::SolverService::Stub> stub_;
};

}  // namespace punctual::testing
