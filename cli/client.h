#pragma once

#include <grpcpp/channel.h>

#include <functional>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "punctual/v1/service.pb.h"
#include "server/server.h"

namespace punctual::cli {

// Where `serve` listens and `health` looks, unless told otherwise.
inline constexpr const char* kDefaultAddress = "127.0.0.1:50051";

std::shared_ptr<grpc::Channel> ChannelTo(const std::string& address);

// Names the address if the server could not be reached.
absl::Status FromGrpc(const grpc::Status& status, const std::string& address);

// Calls a server, or a service of its own through the same gRPC path.
class Client {
 public:
  using OnProgress = std::function<void(const v1::Progress&)>;
  struct Listener {
    OnProgress on_progress;
    std::function<void(const v1::Chunk&)> on_chunk;
  };

  // With no address, in this process.
  static absl::StatusOr<Client> Connect(const std::string& address);

  // DATA_LOSS if the stream ends without all that its summary announces.
  absl::StatusOr<v1::Summary> Solve(const v1::SolveRequest& request,
                                    const Listener& listener) const;

  absl::StatusOr<v1::Evaluation> Evaluate(const v1::EvaluateRequest& request,
                                          const OnProgress& on_progress) const;

 private:
  Client() = default;

  std::string address_;
  std::unique_ptr<server::Server> own_server_;
  std::shared_ptr<grpc::Channel> channel_;
};

}  // namespace punctual::cli
