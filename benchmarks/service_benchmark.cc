// What the service adds to a solve, against real server processes on loopback.
// Usage: service_benchmark PATH_OF_PUNCTUAL

#include <fmt/core.h>

#include <cstdlib>
#include <thread>

#include "benchmarks/harness.h"
#include "benchmarks/server_process.h"
#include "benchmarks/streaming.h"
#include "cli/connection.h"
#include "grpc/health/v1/health.grpc.pb.h"
#include "punctual/v1/service.grpc.pb.h"

namespace punctual::benchmarks {
namespace {

// A stochastic knapsack whose items have exponential sizes.
v1::SolveRequest PackingRequest(int items, double capacity, bool tables) {
  v1::SolveRequest request;
  request.mutable_stochastic_knapsack()->set_capacity(capacity);
  for (int index = 0; index < items; ++index) {
    auto& item = *request.mutable_stochastic_knapsack()->add_items();
    item.set_name(std::to_string(index));
    item.set_value(10 + index);
    item.mutable_size()->mutable_exponential()->set_mean(capacity *
                                                         (10 + index) / 100);
  }
  if (tables) return request;
  request.mutable_options()->mutable_tables()->set_values(
      v1::TableOptions::SCOPE_NONE);
  request.mutable_options()->mutable_tables()->set_policy(
      v1::TableOptions::SCOPE_NONE);
  return request;
}

void SolveOn(v1::SolverService::Stub& stub, const v1::SolveRequest& request) {
  grpc::ClientContext context;
  const auto stream = stub.Solve(&context, request);
  for (v1::SolveResponse response; stream->Read(&response);) {
  }
  RequireAgreement(stream->Finish().error_code(), grpc::StatusCode::OK, 0);
}

void CompareRoundTrips(const std::string& program) {
  const ServerProcess server(program, 2);
  const auto channel = cli::ChannelTo(server.address());
  const auto solver = v1::SolverService::NewStub(channel);
  const auto health = grpc::health::v1::Health::NewStub(channel);
  const v1::SolveRequest bare = PackingRequest(2, 10, false);
  const v1::SolveRequest with_tables = PackingRequest(2, 10, true);
  const std::vector<double> seconds = MedianSeconds(
      {[&] {
         grpc::ClientContext context;
         grpc::health::v1::HealthCheckResponse response;
         RequireAgreement(health->Check(&context, {}, &response).error_code(),
                          grpc::StatusCode::OK, 0);
       },
       [&] { SolveOn(*solver, bare); }, [&] { SolveOn(*solver, with_tables); }},
      101);
  fmt::print("| Round trip | Time | Ratio |\n|---|---|---|\n");
  for (size_t index = 0; const char* name : {"Health check", "Tiny solve",
                                             "Tiny solve with its tables"}) {
    fmt::print("| {} | {:.0f} us | {:.2f} |\n", name, 1e6 * seconds[index],
               seconds[index] / seconds[0]);
    ++index;
  }
}

void CompareWorkers(const std::string& program) {
  constexpr int kClients = 4;
  constexpr int kCallsEach = 8;
  const v1::SolveRequest request = PackingRequest(16, 75'000, false);
  const auto load = [&](const ServerProcess& server) {
    return [&request, stub = std::shared_ptr(v1::SolverService::NewStub(
                          cli::ChannelTo(server.address())))] {
      std::vector<std::jthread> clients(kClients);
      for (std::jthread& client : clients) {
        client = std::jthread([&] {
          for (int call = 0; call < kCallsEach; ++call) SolveOn(*stub, request);
        });
      }
    };
  };
  const ServerProcess one(program, 1);
  const ServerProcess two(program, 2);
  const std::vector<double> seconds = MedianSeconds({load(one), load(two)}, 7);
  constexpr double kCalls = kClients * kCallsEach;
  fmt::print(
      "\nWith {} clients, one worker makes {:.1f} solves a second and two make "
      "{:.1f}: {:.2f} times as many.\n",
      kClients, kCalls / seconds[0], kCalls / seconds[1],
      seconds[0] / seconds[1]);
}

}  // namespace
}  // namespace punctual::benchmarks

int main(int argc, char** argv) try {
  const std::string program = argc > 1 ? argv[1] : "build/bin/punctual";
  punctual::benchmarks::CompareRoundTrips(program);
  punctual::benchmarks::CompareWorkers(program);
  punctual::benchmarks::CompareStreams();
} catch (const std::exception& error) {
  std::puts(error.what());
  return EXIT_FAILURE;
}
