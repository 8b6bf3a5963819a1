#include "benchmarks/stopping.h"

#include <algorithm>
#include <chrono>
#include <thread>

#include "punctual/v1/service.grpc.pb.h"
#include "server/server.h"

namespace punctual::benchmarks {

double LongestSecondsToStop(const v1::SolveRequest& request) {
  using Clock = std::chrono::steady_clock;
  constexpr int kMoments = 20;
  server::Config config;
  config.log_calls = false;
  const auto server = server::Server::Start(config).value();
  const auto stub = v1::SolverService::NewStub(server->InProcessChannel());

  Clock::duration whole = {};
  Clock::duration longest = {};
  // The first call runs to its end, to show how long a solve takes.
  for (int moment = 0; moment <= kMoments; ++moment) {
    grpc::ClientContext context;
    Clock::time_point start = Clock::now();
    const auto stream = stub->Solve(&context, request);
    if (moment > 0) {
      std::this_thread::sleep_for(whole * moment / (kMoments + 1));
      start = Clock::now();
      context.TryCancel();
    }
    for (v1::SolveResponse response; stream->Read(&response);) {
    }
    stream->Finish();
    while (server->load().open_calls > 0 || server->load().memory > 0) {
      std::this_thread::sleep_for(std::chrono::microseconds(100));
    }
    Clock::duration& record = moment == 0 ? whole : longest;
    record = std::max(record, Clock::now() - start);
  }
  return std::chrono::duration<double>(longest).count();
}

}  // namespace punctual::benchmarks
