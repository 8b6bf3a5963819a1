// gRPC's health checking protocol.

#pragma once

#include <atomic>
#include <vector>

#include "server/calls/auxiliary_call.h"

namespace punctual::server {

// Returns Check and Watch of grpc.health.v1.Health, for the server as a whole
// ("") and for the solver service. Both report SERVING while `is_serving` is
// true. That flag must outlive the RPCs.
std::vector<AuxiliaryRpc> HealthRpcs(const std::atomic<bool>& is_serving,
                                     size_t max_watches);

}  // namespace punctual::server
