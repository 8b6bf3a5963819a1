#pragma once

#include <cstddef>
#include <string>

#include "server/machine.h"

namespace punctual::server {

inline constexpr int kMaxRequestBytes = 64 << 20;

struct Config {
  // HOST:PORT, where port 0 is any free one. Empty for in-process calls only.
  std::string listen;
  // Solves that run at once.
  int workers = UsableProcessors();
  // Calls that may wait for a worker. Any more are refused as UNAVAILABLE.
  int queue_limit = 256;
  // For all solves together, and their tables until those are sent.
  size_t memory_limit = UsableMemory() / 4 * 3;
  // A line for each call, through spdlog's default logger.
  bool log_calls = true;
};

// Whether `text` is HOST:PORT or unix:PATH. gRPC would take a missing port as
// 443, and one that is too large modulo 65,536.
bool IsListenAddress(const std::string& text);

}  // namespace punctual::server
