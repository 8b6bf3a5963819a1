#include "benchmarks/streaming.h"

#include <fmt/core.h>
#include <grpcpp/generic/generic_stub.h>
#include <grpcpp/server_builder.h>

#include <algorithm>
#include <array>
#include <chrono>

#include "benchmarks/harness.h"
#include "benchmarks/instances.h"
#include "cli/connection.h"
#include "server/calls/byte_service.h"
#include "server/server.h"

namespace punctual::benchmarks {
namespace {

constexpr const char* kSolvePath = "/punctual.v1.SolverService/Solve";
using Messages = std::vector<grpc::ByteBuffer>;

// The baseline, which writes messages that are already serialised and does
// nothing else.
class Replay final : public server::ByteReactor {
 public:
  explicit Replay(const Messages& messages) : messages_(messages) {
    StartRead(&request_);
  }

 private:
  void OnReadDone(bool ok) override { OnWriteDone(ok); }
  void OnWriteDone(bool ok) override {
    ok&& next_ < messages_.size() ? StartWrite(&messages_[next_++])
                                  : Finish(grpc::Status::OK);
  }
  void OnDone() override { delete this; }

  const Messages& messages_;
  grpc::ByteBuffer request_;
  size_t next_ = 0;
};

// Returns the rate in bytes a second, from the first large message on. The
// client parses nothing, so that it is the server that is measured.
double ReadStream(const std::shared_ptr<grpc::Channel>& channel,
                  const grpc::ByteBuffer& request, Messages* kept = nullptr) {
  using Clock = std::chrono::steady_clock;
  constexpr size_t kLarge = size_t{64} << 10;
  // The generic stub has no blocking calls, so this waits for each operation.
  grpc::CompletionQueue queue;
  const auto succeeds = [&queue] {
    void* tag = nullptr;
    bool ok = false;
    return queue.Next(&tag, &ok) && ok;
  };
  grpc::ClientContext context;
  const auto stream =
      grpc::GenericStub(channel).PrepareCall(&context, kSolvePath, &queue);
  const auto read = [&](grpc::ByteBuffer& message) {
    stream->Read(&message, &queue);
    return succeeds();
  };
  // If one of these operations fails, the call's final status reports it.
  stream->StartCall(&queue);
  succeeds();
  stream->WriteLast(request, {}, &queue);
  succeeds();
  std::optional<Clock::time_point> start;
  size_t bytes = 0;
  for (grpc::ByteBuffer message; read(message);) {
    if (start.has_value()) {
      bytes += message.Length();
    } else if (message.Length() > kLarge) {
      start = Clock::now();
    }
    if (grpc::Slice whole;
        kept != nullptr && message.DumpToSingleSlice(&whole).ok()) {
      kept->emplace_back(&whole, 1);
    }
  }
  grpc::Status status;
  stream->Finish(&status, &queue);
  succeeds();
  RequireAgreement(status.error_code(), grpc::StatusCode::OK, 0);
  return static_cast<double>(bytes) /
         std::chrono::duration<double>(Clock::now() - start.value()).count();
}

}  // namespace

void CompareStreams() {
  std::optional<v1::SolveRequest> request = ReadTrip(kManhattan, 0.5);
  if (!request.has_value()) return;
  v1::TableOptions& tables = *request->mutable_options()->mutable_tables();
  tables.set_values(v1::TableOptions::SCOPE_ALL);
  tables.set_policy(v1::TableOptions::SCOPE_ALL);
  const grpc::ByteBuffer bytes = server::ToBytes(*request);

  server::Config config;
  config.listen = "127.0.0.1:0";
  config.log_calls = false;
  const auto ours = server::Server::Start(config).value();
  const auto to_ours = cli::ChannelTo(ours->address());
  Messages messages;
  ReadStream(to_ours, bytes, &messages);

  server::ByteService service;
  service.AddRpc(kSolvePath, [&](grpc::CallbackServerContext& /*context*/) {
    return new Replay(messages);
  });
  int port = 0;
  const auto bare =
      grpc::ServerBuilder()
          .AddListeningPort(config.listen, grpc::InsecureServerCredentials(),
                            &port)
          .RegisterCallbackGenericService(&service)
          .BuildAndStart();
  const auto to_bare = cli::ChannelTo(fmt::format("127.0.0.1:{}", port));
  ReadStream(to_bare, bytes);

  constexpr size_t kRounds = 9;
  std::array<double, kRounds> our_rates = {};
  std::array<double, kRounds> bare_rates = {};
  for (size_t round = 0; round < kRounds; ++round) {
    our_rates[round] = ReadStream(to_ours, bytes);
    bare_rates[round] = ReadStream(to_bare, bytes);
  }
  std::ranges::sort(our_rates);
  std::ranges::sort(bare_rates);
  size_t total = 0;
  for (const grpc::ByteBuffer& message : messages) total += message.Length();
  fmt::print(
      "\nTables of {} MB stream at {:.0f} MB/s, and the bare bytes at {:.0f} "
      "MB/s: a share of {:.2f}.\n",
      total / 1'000'000, our_rates[kRounds / 2] / 1e6,
      bare_rates[kRounds / 2] / 1e6,
      our_rates[kRounds / 2] / bare_rates[kRounds / 2]);
}

}  // namespace punctual::benchmarks
