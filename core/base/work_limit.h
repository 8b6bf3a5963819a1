// Counting work. Solvers name what a step costs in their folder's work_costs.h,
// and there are two kinds of cost:
//
// - `kNanos...` is a guess at time, for a WorkMeter. It only decides how often
//   the clock is read, so it can be tuned without changing an answer.
// - `kEffort...` is a count, for a WorkLimit. Searches share out their work and
//   stop by these counts, so changing one may change which plan is found.
//
// A unit of effort is roughly a nanosecond, so a WorkLimit reads the clock by
// it too. A count that is spent with no factor costs one unit for each item.

#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>

#include "core/base/solve_context.h"

namespace punctual {

// The limits on the time, work and memory of an anytime search, which still has
// an answer when one of them is reached.
class WorkLimit {
 public:
  // Besides the context's limits, it allows at most `most` effort.
  explicit WorkLimit(SolveContext& context, int64_t most = INT64_MAX)
      : context_(&context), meter_(context), most_(most) {}

  // Counts this much effort. Returns false if the caller must stop.
  [[nodiscard]] bool Spend(int64_t effort) {
    assert(effort >= 0);
    spent_ += effort;
    if (meter_.Spend(effort) && !is_spent()) return true;
    ++refusals_;
    return false;
  }

  // The total passed to Spend. Effort is shared out by this count and not by
  // the clock, so that a request always gets the same answer.
  int64_t spent() const { return spent_; }
  int64_t left() const { return most_ - spent_; }
  bool is_spent() const { return spent_ > most_; }

  // Adds `bytes` to `charge`, or returns false if they do not fit. Reaching the
  // request's own memory limit does not interrupt the context, since the search
  // may manage with less.
  [[nodiscard]] bool Charge(MemoryCharge& charge, size_t bytes) {
    const absl::Status status = charge.Add(bytes);
    if (status.ok()) return true;
    if (!absl::IsResourceExhausted(status)) context_->Interrupt(status);
    ++refusals_;
    return false;
  }

  // How often Spend and Charge have returned false.
  int64_t refusals() const { return refusals_; }

  // Whether the solve as a whole must stop, as opposed to this search having
  // reached its limit on memory or work.
  bool is_interrupted() const { return !context_->interruption().ok(); }

  SolveContext& context() const { return *context_; }

 private:
  SolveContext* context_;
  WorkMeter meter_;
  int64_t most_;
  int64_t spent_ = 0;
  int64_t refusals_ = 0;
};

}  // namespace punctual
