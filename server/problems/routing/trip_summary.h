// Fills in the part of a summary that is particular to routing.

#pragma once

#include "core/routing/solution.h"
#include "punctual/v1/summary.pb.h"
#include "server/problems/routing/request.h"

namespace punctual::server {

// Sets what is known without solving: the method, the size of the network, and
// the deadline and the clock times as far as the request gives them.
void DescribeRoutingRequest(const v1::Routing& message,
                            const RoutingRequest& request,
                            v1::Summary& summary);

// Adds the answer for a request with one origin, once it has been described.
// Long paths and routes are cut short, so that the summary fits in the 4 MiB
// that a gRPC client accepts by default.
void DescribeTrip(const RoutingRequest& request,
                  const routing::Solution& solution, v1::Summary& summary);

}  // namespace punctual::server
