#pragma once

#include <grpcpp/support/status.h>

#include "absl/status/status.h"

namespace punctual::server {

// An invalid argument also gets a google.rpc.BadRequest that names its field.
grpc::Status ToGrpc(const absl::Status& status);

}  // namespace punctual::server
