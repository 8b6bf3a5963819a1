// Measures the latency of cancellation.

#pragma once

#include "punctual/v1/service.pb.h"

namespace punctual::benchmarks {

// Cancels the call at twenty times spread over its solve. Returns the longest
// that the server then took to end the call and release all its memory.
double LongestSecondsToStop(const v1::SolveRequest& request);

}  // namespace punctual::benchmarks
