#include "server/problems/items/request.h"

#include <bit>
#include <cstdint>

#include "server/engine/interval.h"

namespace punctual::server {

void Items::Encode(const knapsack::Situation& situation,
                   v1::Situation& out) const {
  if (situation.offered != knapsack::kNoItem) {
    out.set_offered(names[situation.offered]);
  }
  for (uint64_t rest = situation.used; rest != 0; rest &= rest - 1) {
    out.add_done(names[std::countr_zero(rest)]);
  }
  if (has_size_left) {
    out.set_size_left(situation.size_left);
  }
}

size_t Items::MaxSituationBytes(const knapsack::Situation& situation) const {
  return 16 + (1 + std::popcount(situation.used)) * (names.longest() + 3);
}

size_t Items::MaxRunItemBytes() const {
  return has_arrivals ? ranking_bytes : names.longest() + 3;
}

absl::Status CheckIntervalApplies(const Task& task,
                                  const knapsack::Problem& problem) {
  if (!problem.HasArrivals() && !problem.VariesWithTime() && !problem.prorate) {
    return absl::OkStatus();
  }
  return RefuseInterval(task,
                        "arrivals, prorate, or values that vary with time");
}

}  // namespace punctual::server
