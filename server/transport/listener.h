// The accept loop of the gRPC port, with a limit on connections.

#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include "absl/status/statusor.h"
#include "server/transport/sockets.h"

namespace punctual::server {

// Accepts the connections of the gRPC port, on a thread of its own. gRPC 1.51
// sets no limit on connections, and its own listener stops for good the first
// time that the process runs out of file descriptors.
//
// gRPC does not report when it closes a connection, so the kernel's table of
// file descriptors does the counting. A range of `max_connections` descriptor
// numbers is set aside, and each accepted socket is duplicated onto the lowest
// free number in it. If none is free, the connection is closed at once. The
// numbers below the range stay free for the admin port, whose library uses
// select() and so needs numbers below 1,024.
class Listener {
 public:
  // Takes ownership of a connection, whose socket is non-blocking.
  using Serve = std::function<void(Descriptor)>;

  // `address` is as for ListenOn. The limit on open files may lower
  // `max_connections`.
  static absl::StatusOr<std::unique_ptr<Listener>> Open(
      const std::string& address, int max_connections);
  ~Listener() { Close(); }

  void Start(Serve serve);

  // Refuses further connections. `serve` is not called once this returns.
  void Close();

  // Connects to the port and half-closes the connection. Returns true if the
  // server closes its side within `timeout`. This needs no TLS, token or
  // worker, and works at the limit on connections too. Thread-safe.
  bool IsAccepting(std::chrono::milliseconds timeout) const;

  // Whether a new connection would be kept. Thread-safe.
  bool HasRoom() const;

  // The address, with the port that the system chose in place of port 0.
  const std::string& address() const { return address_; }
  int max_connections() const { return max_connections_; }

 private:
  using Clock = std::chrono::steady_clock;

  Listener() = default;
  void Run(const std::stop_token& stop, const Serve& serve);
  void AcceptOne(int listening, const Serve& serve);
  bool IsInRange(const Descriptor& descriptor) const;
  void WarnRateLimited(const std::string& message);

  std::string address_;
  std::vector<Descriptor> sockets_;
  std::vector<SocketAddress> local_addresses_;  // Where IsAccepting connects.
  int max_connections_ = 0;
  int first_descriptor_ = 0;  // The start of the connections' range.
  bool closed_ = false;
  std::atomic<uint64_t> accepted_ = 0;  // The number of accepts so far.
  // Only the accepting thread uses it.
  std::optional<Clock::time_point> last_warning_;
  std::jthread thread_;
};

}  // namespace punctual::server
