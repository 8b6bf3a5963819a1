// The RPCs of the solver service, each as a function from the serialised
// request to the serialised responses. Call does everything that they have in
// common.

#pragma once

#include <grpcpp/support/byte_buffer.h>

#include <array>
#include <chrono>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "punctual/v1/progress.pb.h"

namespace punctual::server {

// The response messages of a call. There is at least one, and each is encoded
// only when it is asked for.
class Replies {
 public:
  virtual ~Replies() = default;
  virtual grpc::ByteBuffer Next() = 0;
  virtual bool done() const = 0;
};

// The input of an RPC's handler, and what the handler reports for the log.
struct RpcWork {
  grpc::ByteBuffer& request;
  SolveSettings settings;  // The limits that the server sets.
  std::chrono::nanoseconds queue_time = {};
  std::string problem = {};      // Set once the request is parsed.
  bool ran_out_of_time = false;  // Whether a time limit cut the solve short.
};

struct Rpc {
  const char* path;
  const char* name;  // The name in logs and metrics.
  absl::StatusOr<std::unique_ptr<Replies>> (*answer)(RpcWork& work);
  grpc::ByteBuffer (*encode_progress)(const v1::Progress& progress);
};

extern const std::array<Rpc, 3> kRpcs;

}  // namespace punctual::server
