// Computes gRPC's retry pushback: how long a refused client should wait.

#pragma once

#include <chrono>

namespace punctual::server {

struct Refusal {
  // How long calls are waiting for a worker: WorkerPool::delay().
  std::chrono::duration<double> delay = {};
  // The earlier attempts of this call, as gRPC's own retries report them.
  int earlier_attempts = 0;
  // The time until the call's deadline.
  std::chrono::duration<double> time_left = std::chrono::hours(24);
};

// Returns how long a refused client should wait before it tries again. In gRPC
// this replaces the client's own exponential backoff, so it doubles with each
// attempt as that would, and adds the queueing delay. It leaves half of the
// time left for the next attempt, and is from 0.1 s to 30 s.
//
// `random` is uniform from 0 to 1. It jitters the result by a factor from 0.5
// to 1.5, so that clients that are refused together do not come back together.
std::chrono::milliseconds PushbackFor(const Refusal& refusal, double random);

}  // namespace punctual::server
