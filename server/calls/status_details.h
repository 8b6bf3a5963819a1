// Conversions between absl::Status and grpc::Status that keep the path of the
// field that an error is about. On the wire the path is a google.rpc.BadRequest
// in the status details.

#pragma once

#include <grpcpp/support/status.h>

#include "absl/status/status.h"

namespace punctual::server {

grpc::Status ToGrpc(const absl::Status& status);

// The inverse of ToGrpc, for clients. The code and the message are always those
// of `status`, whatever its details hold.
absl::Status FromGrpc(const grpc::Status& status);

}  // namespace punctual::server
