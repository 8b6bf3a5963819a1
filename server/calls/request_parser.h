// Parses a request within a memory budget.

#pragma once

#include <grpcpp/support/byte_buffer.h>

#include "absl/status/status.h"
#include "core/base/solve_context.h"
#include "google/protobuf/message.h"

namespace punctual::server {

inline constexpr int kMaxMessagesInRequest = 10'000'000;

// Parses `bytes` into `request`, the input message of any RPC of the solver
// service, allocated on an arena. Two bytes on the wire can take a hundred in
// memory, so it first scans the bytes and adds an upper bound on their parsed
// size to `charge`.
absl::Status ParseRequest(grpc::ByteBuffer& bytes,
                          google::protobuf::Message& request,
                          MemoryCharge& charge, SolveContext& context);

}  // namespace punctual::server
