// gRPC's server reflection protocol.

#pragma once

#include <vector>

#include "server/calls/auxiliary_call.h"
#include "server/security/tokens.h"

namespace punctual::server {

// Returns the reflection RPC in versions v1 and v1alpha. gRPC's own
// implementation would parse a request of any size, hold a thread for each
// stream and ask for no token. `tokens` must outlive the RPCs.
std::vector<AuxiliaryRpc> ReflectionRpcs(const Tokens& tokens);

}  // namespace punctual::server
