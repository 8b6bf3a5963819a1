#include "server/queue/pushback.h"

#include <algorithm>
#include <cmath>

namespace punctual::server {

std::chrono::milliseconds PushbackFor(const Refusal& refusal, double random) {
  // These constants are in seconds.
  constexpr double kFirstBackoff = 0.3;
  constexpr double kMaxMean = 20;
  constexpr double kMinPushback = 0.1;
  const double backoff =
      kFirstBackoff * std::exp2(std::max(refusal.earlier_attempts, 0));
  const double mean = std::min(backoff + refusal.delay.count(), kMaxMean);
  const double seconds =
      std::min(mean * (0.5 + random), refusal.time_left.count() / 2);
  return std::chrono::milliseconds(
      std::lround(1000 * std::max(seconds, kMinPushback)));
}

}  // namespace punctual::server
