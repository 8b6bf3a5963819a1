// Assembles a running server from its parts.

#pragma once

#include <grpcpp/channel.h>
#include <grpcpp/server.h>

#include <atomic>
#include <chrono>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "server/config.h"
#include "server/monitoring/admin.h"
#include "server/monitoring/metrics.h"

namespace punctual::server {

class AuxiliaryService;
class ByteService;
class Listener;
class Service;

// The solver service with gRPC health, reflection and the admin port, running
// until destroyed.
class Server {
 public:
  static absl::StatusOr<std::unique_ptr<Server>> Start(const Config& config);

  // Aborts any calls that are still open.
  ~Server();

  // Fails the readiness checks, so that load balancers go elsewhere. Calls are
  // still accepted.
  void StopBeingReady();

  // Refuses new calls, and gives the open ones `grace` to finish.
  void Stop(std::chrono::nanoseconds grace);

  // Returns a channel to this server that needs no socket.
  std::shared_ptr<grpc::Channel> InProcessChannel();

  // The gRPC address, with the port that the system chose in place of port 0.
  const std::string& address() const { return address_; }
  std::string admin_address() const {
    return admin_ == nullptr ? "" : admin_->address();
  }
  // Returns 0 if the server does not listen.
  int max_connections() const;
  Load load() const;

 private:
  Server();
  absl::Status Liveness() const;
  absl::Status Readiness() const;

  std::atomic<bool> ready_ = true;
  std::unique_ptr<Service> service_;
  std::unique_ptr<AuxiliaryService> auxiliary_;
  std::unique_ptr<ByteService> byte_service_;
  std::unique_ptr<grpc::Server> server_;
  std::unique_ptr<Listener> listener_;  // Null for in-process calls only.
  std::string address_;
  bool stopped_ = false;
  std::unique_ptr<Admin> admin_;
};

}  // namespace punctual::server
