#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string>

#include "server/machine.h"

namespace punctual::server {

inline constexpr size_t kMaxRequestBytes = size_t{64} << 20;

// How the memory of the process is shared out.
struct MemoryShares {
  static MemoryShares Of(size_t process_limit);

  size_t total() const { return solves + queue + process; }

  // For parsing and solving, and for tables until they are sent.
  size_t solves = 0;
  // For requests as they arrived, and for the express lane.
  size_t queue = 0;
  // For what nobody is charged for: code, threads, connections, requests on
  // their way in. With 0, resident memory is not watched.
  size_t process = 0;
};

// Paths of PEM files. With no certificate there is no TLS.
struct TlsFiles {
  std::string certificate;
  std::string key;
  std::string authority;  // Of the other side's certificates.
};

struct Config {
  // HOST:PORT, where port 0 is any free one. Empty for in-process calls only.
  std::string listen;
  // HOST:PORT for health and metrics over HTTP. Empty for none.
  std::string admin;

  // Solves that run at once.
  int workers = UsableProcessors();
  // Calls that may wait for a worker. Any more are refused as UNAVAILABLE.
  int queue_limit = 256;
  MemoryShares memory = {DefaultMemoryLimit(), 2 * kMaxRequestBytes};
  // The longest that options.time_limit may be, and its default.
  std::optional<std::chrono::nanoseconds> time_limit;
  // For a client to send its request, and to take each message of the answer.
  std::chrono::nanoseconds stall_limit = std::chrono::seconds(30);
  // After this a client is asked to reconnect, which spreads it over new
  // replicas. 0 is never, since HAProxy may lose the last answer on a
  // connection that is closed.
  std::chrono::nanoseconds connection_age = {};

  TlsFiles tls;
  std::string token_file;  // Empty if calls need no token.

  bool log_calls = true;
};

// Whether `text` is HOST:PORT. gRPC would take a missing port as 443, and one
// that is too large modulo 65,536.
bool IsHostAndPort(const std::string& text);

// That, or unix:PATH.
bool IsListenAddress(const std::string& text);

// With `port` in place of a port of 0.
std::string WithChosenPort(const std::string& address, int port);

bool IsLoopback(const std::string& address);

}  // namespace punctual::server
