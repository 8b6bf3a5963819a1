#pragma once

#include <chrono>

namespace punctual::server {

struct Refusal {
  // How long calls are waiting for a worker: WorkerPool::delay().
  std::chrono::duration<double> delay = {};
  // Of this call, as gRPC's own retries report them.
  int earlier_attempts = 0;
  // Until the call's deadline.
  std::chrono::duration<double> time_left = std::chrono::hours(24);
};

// How long a refused client should wait before it tries again. In gRPC this
// replaces the client's own backoff, so it doubles with each attempt as that
// would, and adds the delay. It leaves half of the time left for the next
// attempt, and is from 0.1 s to 30 s.
//
// `random` is uniform from 0 to 1. It spreads the result from half to one and
// a half times, so that clients that are refused together do not come back
// together.
std::chrono::milliseconds PushbackFor(const Refusal& refusal, double random);

}  // namespace punctual::server
