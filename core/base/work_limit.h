#pragma once

#include <cstddef>
#include <cstdint>

#include "core/base/solve_context.h"

namespace punctual {

// The limits on the time, work and memory of an anytime search, which still has
// an answer when one of them is reached.
class WorkLimit {
 public:
  // Besides the context's limits, it allows at most `most` counted work.
  explicit WorkLimit(SolveContext& context, int64_t most = INT64_MAX)
      : context_(&context), meter_(context), most_(most) {}

  // Counts work worth roughly this many nanoseconds. Returns false if the
  // caller must stop.
  [[nodiscard]] bool Spend(int64_t nanoseconds) {
    spent_ += nanoseconds;
    if (meter_.Spend(nanoseconds) && !is_spent()) return true;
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
