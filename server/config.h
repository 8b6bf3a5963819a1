// A server's settings, and checks on the addresses in them.

#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string>

#include "server/machine.h"

namespace punctual::server {

inline constexpr size_t kMaxRequestBytes = size_t{64} << 20;

// How the memory limit of the process is divided.
struct MemoryShares {
  static MemoryShares Of(size_t process_limit);

  size_t total() const { return solves + queue + process; }

  // The bytes for parsing and solving, and for tables until they are sent.
  size_t solves = 0;
  // The bytes for serialised requests, and for the worker pool's express lane.
  size_t queue = 0;
  // The bytes for what no call is charged for: code, threads, connections, and
  // requests that are still being received. With 0, resident memory is not
  // monitored.
  size_t process = 0;
};

// Paths of PEM files. With no certificate there is no TLS.
struct TlsFiles {
  std::string certificate;
  std::string key;
  // The certificate authority that must have signed the peer's certificate.
  std::string authority;
};

struct Config {
  // The gRPC address: HOST:PORT, where port 0 is any free one, or unix:PATH. If
  // it is empty, the server takes in-process calls only.
  std::string listen;
  // The HOST:PORT for health and metrics over HTTP, or empty for none.
  std::string admin;

  // The number of solves that run at once.
  int workers = UsableProcessors();
  // The number of calls that may wait for a worker. Any more are refused as
  // UNAVAILABLE.
  int queue_limit = 256;
  MemoryShares memory = {DefaultMemoryLimit(), 2 * kMaxRequestBytes};
  // The longest that options.time_limit may be, and its default.
  std::optional<std::chrono::nanoseconds> time_limit;
  // How long a client may take to send its request, and to read each message of
  // the answer.
  std::chrono::nanoseconds stall_limit = std::chrono::seconds(30);
  // The age at which a connection is asked to reconnect, which spreads clients
  // over new replicas. The default of 0 means never, since HAProxy may lose the
  // last answer on a connection that is closed.
  std::chrono::nanoseconds connection_age = {};

  TlsFiles tls;
  std::string token_file;  // Empty if calls need no token.

  bool log_calls = true;
};

// Whether `text` is HOST:PORT. gRPC would take a missing port as 443, and one
// that is too large modulo 65,536.
bool IsHostAndPort(const std::string& text);

// Whether `text` is HOST:PORT or unix:PATH.
bool IsListenAddress(const std::string& text);

// Returns `address` with `port` in place of a port of 0.
std::string WithChosenPort(const std::string& address, int port);

bool IsLoopback(const std::string& address);

}  // namespace punctual::server
