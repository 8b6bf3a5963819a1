// The record of a finished call, for the log and the metrics.

#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "absl/status/status.h"

namespace punctual::server {

// A record holds no token, and nothing of the request but its kind of problem.
// That rules out the error message too, which may quote the request.
struct CallRecord {
  const char* rpc = "";
  std::string id;  // The request id: see server/calls/metadata.h.
  std::string peer;
  std::string client;               // The name of the call's token.
  std::string problem = "unknown";  // Set once the request is parsed.
  absl::StatusCode status = absl::StatusCode::kOk;
  // Detail that the status lacks. docs/operations.md lists the values.
  const char* reason = "";
  std::chrono::nanoseconds time = {};  // From the call's arrival to its end.
  // The members below are set only if the call reached a solver.
  std::chrono::nanoseconds queue_time = {};
  std::optional<std::chrono::nanoseconds> solve_time = {};
  size_t peak_bytes = 0;  // The peak of the solve's memory budget.
};

void LogCall(const CallRecord& record);

}  // namespace punctual::server
