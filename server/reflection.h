#pragma once

#include <grpcpp/impl/service_type.h>

#include <memory>

#include "server/security/tokens.h"

namespace punctual::server {

// gRPC reflection, as v1 and v1alpha. gRPC's own would parse a request of any
// size, hold a thread for each stream and ask for no token. `tokens` must
// outlive it.
std::unique_ptr<grpc::Service> NewReflectionService(const Tokens& tokens);

}  // namespace punctual::server
