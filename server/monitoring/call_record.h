#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "absl/status/status.h"

namespace punctual::server {

// What is logged and counted of a call. It holds no token and nothing of the
// request but its kind, and so no error message either.
struct CallRecord {
  const char* rpc = "";
  std::string id;
  std::string peer;
  std::string client;               // The name of its token.
  std::string problem = "unknown";  // Until the request is parsed.
  absl::StatusCode status = absl::StatusCode::kOk;
  const char* reason =
      "";  // What the status does not tell: see docs/operations.md.
  std::chrono::nanoseconds time = {};
  // These are set if the call came to be solved.
  std::chrono::nanoseconds queue_time = {};
  std::optional<std::chrono::nanoseconds> solve_time = {};
  size_t peak_bytes = 0;
};

void LogCall(const CallRecord& record);

}  // namespace punctual::server
