#pragma once

#include <grpcpp/support/byte_buffer.h>

#include "absl/status/status.h"
#include "core/base/solve_context.h"
#include "google/protobuf/message.h"

namespace punctual::server {

inline constexpr int kMaxMessagesInRequest = 10'000'000;

// Parses a request of any RPC into a message on an arena. Two bytes on the wire
// can be a hundred in memory, so it first walks the bytes, and charges what
// they will take.
absl::Status ParseRequest(grpc::ByteBuffer& bytes,
                          google::protobuf::Message& request,
                          MemoryCharge& charge, SolveContext& context);

}  // namespace punctual::server
