#pragma once

#include <grpcpp/channel.h>
#include <grpcpp/client_context.h>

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

absl::Status FromGrpc(const grpc::Status& status);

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
  };

  Connection() = default;
  size_t LeastBusy();
  absl::Status CallOne(Replica& replica, Attempt attempt,
                       grpc::ClientContext& context);

  int retries_ = 0;
  std::string token_;
  std::unique_ptr<server::Server> own_server_;
  std::mutex mutex_;  // Guards open_calls and next_.
  std::vector<Replica> replicas_;
  size_t next_ = 0;
};

}  // namespace punctual::cli
