// Asks Punctual for the best way to the airport, and follows the policy.
// Usage: trip [SERVER [DEADLINE_MINUTES [TIMEOUT_SECONDS [COPIES]]]]
// COPIES repeats each sample, to try a large request.

#include <grpcpp/grpcpp.h>

#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <initializer_list>
#include <map>
#include <optional>
#include <string>

#include "punctual/v1/service.grpc.pb.h"

namespace {

namespace api = punctual::v1;

// A busy server refuses a call before it starts, so gRPC itself can retry it.
// Behind HAProxy, the refusal of a large request may arrive as CANCELLED.
constexpr char kRetries[] = R"({"methodConfig": [{
  "name": [{"service": "punctual.v1.SolverService"}],
  "retryPolicy": {"maxAttempts": 5, "initialBackoff": "0.1s", "maxBackoff": "2s",
    "backoffMultiplier": 2,
    "retryableStatusCodes": ["UNAVAILABLE", "CANCELLED"]}}]})";
// gRPC retries only a request that fits in its buffer, 256 KiB by default. The
// server takes up to 64 MiB, and the headers count too.
constexpr int kRetryBufferBytes = 65 << 20;

struct Answer {
  api::Summary summary;
  std::map<std::string, api::RoutingPolicy::Row> policy;  // By node.
};

// Adds a road whose duration is one of the equally likely `minutes`.
void AddRoad(api::Routing& trip, const char* source, const char* target,
             std::initializer_list<double> minutes, int64_t copies) {
  api::Routing::Edge& edge = *trip.add_edges();
  edge.set_source(source);
  edge.set_target(target);
  auto& values = *edge.mutable_duration()->mutable_samples()->mutable_values();
  for (int64_t copy = 0; copy < copies; ++copy) {
    values.Add(minutes.begin(), minutes.end());
  }
}

// The answer is complete only if the status is OK.
grpc::Status Solve(api::SolverService::Stub& stub, const api::Routing& trip,
                   std::chrono::milliseconds timeout, Answer& answer) {
  api::SolveRequest request;
  *request.mutable_routing() = trip;
  grpc::ClientContext context;
  context.set_deadline(std::chrono::system_clock::now() + timeout);
  const auto stream = stub.Solve(&context, request);

  std::optional<int64_t> announced;
  int64_t chunks = 0;
  for (api::SolveResponse response; stream->Read(&response);) {
    if (response.has_progress()) {
      std::fprintf(stderr, "%.0f%%\n", 100 * response.progress().fraction());
    } else if (response.has_summary()) {
      answer.summary = response.summary();
      announced = answer.summary.tables().chunk_count();
    } else if (response.has_chunk()) {
      ++chunks;
      // A long row continues in the next chunk, and merging appends its runs.
      for (const auto& row : response.chunk().routing_policy().rows()) {
        answer.policy[row.node()].MergeFrom(row);
      }
    }
  }
  if (grpc::Status status = stream->Finish(); !status.ok()) return status;
  if (announced != chunks) return {grpc::UNAVAILABLE, "the stream was cut"};
  return grpc::Status::OK;
}

// The index of the edge to take, if there is one.
std::optional<int> NextEdge(const Answer& answer, const std::string& node,
                            double time_left) {
  const auto found = answer.policy.find(node);
  if (found == answer.policy.end()) return std::nullopt;
  const api::RoutingPolicy::Row& row = found->second;
  const double steps =
      std::floor(time_left / answer.summary.grid().step() + 1e-9);
  std::optional<int> edge;
  if (row.has_late_edge()) edge = row.late_edge();
  // Runs ascend without gaps, and the last also serves for more time.
  for (const auto& run : row.runs()) {
    if (run.first_step() <= steps) edge = run.edge();
  }
  return edge;
}

}  // namespace

int main(int argc, char** argv) {
  const std::string server = argc > 1 ? argv[1] : "127.0.0.1:50051";
  const double deadline = argc > 2 ? std::strtod(argv[2], nullptr) : 40;
  const double seconds = argc > 3 ? std::strtod(argv[3], nullptr) : 10;
  const int64_t copies = argc > 4 ? std::strtol(argv[4], nullptr, 10) : 1;

  api::Routing trip;
  AddRoad(trip, "Hotel", "Bridge", {10, 20}, copies);
  AddRoad(trip, "Bridge", "Airport", {10, 40}, copies);
  AddRoad(trip, "Bridge", "Ring Road", {10}, copies);
  AddRoad(trip, "Ring Road", "Airport", {15}, copies);
  trip.set_origin("Hotel");
  trip.set_destination("Airport");
  trip.set_deadline(deadline);

  grpc::ChannelArguments arguments;
  arguments.SetServiceConfigJSON(kRetries);
  arguments.SetInt(GRPC_ARG_PER_RPC_RETRY_BUFFER_SIZE, kRetryBufferBytes);
  const auto stub = api::SolverService::NewStub(grpc::CreateCustomChannel(
      server, grpc::InsecureChannelCredentials(), arguments));
  Answer answer;
  const std::chrono::milliseconds timeout(std::lround(1000 * seconds));
  if (const auto status = Solve(*stub, trip, timeout, answer); !status.ok()) {
    std::fprintf(stderr, "gRPC status %d: %s\n", status.error_code(),
                 status.error_message().c_str());
    return EXIT_FAILURE;
  }
  std::printf("Chance on time: %.2f\n", answer.summary.value());

  std::string node = trip.origin();
  double left = deadline;
  while (node != trip.destination()) {
    const std::optional<int> index = NextEdge(answer, node, left);
    if (!index) {
      std::fprintf(stderr, "no route from %s\n", node.c_str());
      return EXIT_FAILURE;
    }
    const api::Routing::Edge& edge = trip.edges(*index);
    std::printf("%s, %g left: go to %s\n", node.c_str(), left,
                edge.target().c_str());
    // A real traveller reads the clock. Here each road takes its first sample.
    left -= edge.duration().samples().values(0);
    node = edge.target();
  }
  std::printf("%s, %g left\n", node.c_str(), left);
  return EXIT_SUCCESS;
}
