#pragma once

#include "punctual/v1/service.pb.h"

namespace punctual::benchmarks {

// Cancels the call at twenty moments spread over its solve. Returns the longest
// that the server took from there to let go of it and of all its memory.
double LongestSecondsToStop(const v1::SolveRequest& request);

}  // namespace punctual::benchmarks
