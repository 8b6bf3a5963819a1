// Connects to servers, or to one in this process, and retries failed calls.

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
  std::vector<std::string> servers;  // If empty, solve in this process.
  int retries = 5;
  bool tls = false;  // Any other TLS setting implies it.
  server::TlsFiles tls_files;
  std::string tls_server_name;
  std::string token_file;
};

// Opens a channel without TLS.
std::shared_ptr<grpc::Channel> ChannelTo(const std::string& address);

// A connection to replicas of the service, or to a server in this process. It
// is thread-safe.
class Connection {
 public:
  using Attempt = absl::FunctionRef<absl::Status(
      const std::shared_ptr<grpc::Channel>&, grpc::ClientContext&)>;

  static absl::StatusOr<std::unique_ptr<Connection>> Open(
      const ConnectionFlags& flags);

  // Calls the replica with the fewest of our open calls. If that replica is
  // busy, stopping or lost, even in mid-stream, the others are tried in turn.
  // Further rounds follow after a pause, up to the number of retries.
  absl::Status Call(Attempt attempt);

 private:
  struct Replica {
    std::string address;
    std::shared_ptr<grpc::Channel> channel;
    int open_calls = 0;
    int64_t last_turn = 0;  // The value of `turns_` when it was last chosen.
    // After a failure, other replicas are preferred until this time.
    std::chrono::steady_clock::time_point avoid_until = {};
  };

  Connection() = default;
  Replica& AcquireReplica(const std::vector<Replica*>& tried);
  void ReleaseReplica(Replica& replica, bool failed);

  int retries_ = 0;
  std::string token_;
  std::unique_ptr<server::Server> own_server_;
  // Set once a call has used up its retries, so that other calls do not wait
  // again.
  std::atomic<bool> has_given_up_ = false;
  std::mutex mutex_;  // Guards turns_ and the replicas' state.
  std::vector<Replica> replicas_;
  int64_t turns_ = 0;  // How often a replica has been chosen.
};

}  // namespace punctual::cli
