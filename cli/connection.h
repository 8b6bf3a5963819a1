#pragma once

#include <grpcpp/channel.h>
#include <grpcpp/client_context.h>

#include <atomic>
#include <chrono>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "server/server.h"

namespace punctual::cli {

// Where `serve` listens and `health` looks, unless told otherwise.
inline constexpr const char* kDefaultAddress = "127.0.0.1:50051";

struct ConnectionFlags {
  std::vector<std::string> servers;  // None: in this process.
  int retries = 5;
  bool tls = false;  // Implied by the files and the name.
  server::TlsFiles tls_files;
  std::string tls_server_name;
  std::string token_file;
};

// In plain text.
std::shared_ptr<grpc::Channel> ChannelTo(const std::string& address);

// Replicas of the service, or one in this process. Thread-safe.
class Connection {
 public:
  using Attempt = absl::FunctionRef<absl::Status(
      const std::shared_ptr<grpc::Channel>&, grpc::ClientContext&)>;

  static absl::StatusOr<std::unique_ptr<Connection>> Open(
      const ConnectionFlags& flags);

  // Makes a call to the replica that has the fewest of ours. If that is busy,
  // stopping or lost, even in mid-stream, it goes on to the others, and after a
  // pause round again.
  absl::Status Call(Attempt attempt);

 private:
  struct Replica {
    std::string address;
    std::shared_ptr<grpc::Channel> channel;
    int open_calls = 0;
    int64_t last_turn = 0;
    std::chrono::steady_clock::time_point avoid_until = {};
  };

  Connection() = default;
  Replica& TakeBest(const std::vector<Replica*>& tried);
  void GiveBack(Replica& replica, bool failed);

  int retries_ = 0;
  std::string token_;
  std::unique_ptr<server::Server> own_server_;
  // Once a call has found no server in all its rounds, others do not wait
  // again.
  std::atomic<bool> has_given_up_ = false;
  std::mutex mutex_;  // Guards turns_, and what changes in a replica.
  std::vector<Replica> replicas_;
  int64_t turns_ = 0;
};

}  // namespace punctual::cli
