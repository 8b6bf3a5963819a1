// What differs from one RPC to another, from bytes to bytes.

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

// The messages of an answer, of which there is one at least. Each is encoded
// when it is asked for.
class Replies {
 public:
  virtual ~Replies() = default;
  virtual grpc::ByteBuffer Next() = 0;
  virtual bool done() const = 0;
};

struct RpcWork {
  grpc::ByteBuffer& request;
  SolveSettings settings;  // What the server allows.
  std::chrono::nanoseconds queue_time = {};
  std::string problem = {};  // Set once the request is parsed.
  bool ran_out_of_time = false;
};

struct Rpc {
  const char* path;
  const char* name;  // For logs and metrics.
  absl::StatusOr<std::unique_ptr<Replies>> (*answer)(RpcWork& work);
  grpc::ByteBuffer (*encode_progress)(const v1::Progress& progress);
};

extern const std::array<Rpc, 2> kRpcs;

}  // namespace punctual::server
