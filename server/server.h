#pragma once

#include <grpcpp/channel.h>
#include <grpcpp/server.h>

#include <chrono>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "server/config.h"
#include "server/service.h"

namespace punctual::server {

// The solver service with gRPC health and reflection, running until destroyed.
class Server {
 public:
  static absl::StatusOr<std::unique_ptr<Server>> Start(const Config& config);

  // Cancels any calls that are left.
  ~Server();

  // Takes no more calls, and gives those in hand `grace` to end.
  void Stop(std::chrono::milliseconds grace);

  // A channel that needs no socket.
  std::shared_ptr<grpc::Channel> InProcessChannel();

  // Where it listens, with the port that it was given for port 0.
  const std::string& address() const { return address_; }
  const Service& service() const { return service_; }

 private:
  explicit Server(const Config& config) : service_(config) {}

  Service service_;
  std::unique_ptr<grpc::Server> server_;
  std::string address_;
};

}  // namespace punctual::server
