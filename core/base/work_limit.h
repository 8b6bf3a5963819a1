#pragma once

#include <cstddef>
#include <cstdint>

#include "core/base/solve_context.h"

namespace punctual {

// The time and memory of a search, which has an answer when either runs out.
class WorkLimit {
 public:
  // It also runs out once it has counted `most` work.
  explicit WorkLimit(SolveContext& context, int64_t most = INT64_MAX)
      : context_(&context), meter_(context), most_(most) {}

  // Counts work worth roughly this many nanoseconds. False: stop.
  [[nodiscard]] bool Spend(int64_t nanoseconds) {
    spent_ += nanoseconds;
    if (meter_.Spend(nanoseconds) && !is_spent()) return true;
    ++refusals_;
    return false;
  }

  // The sum of those counts. Effort is shared out by it and not by the clock,
  // so that a request always gets the same answer.
  int64_t spent() const { return spent_; }
  int64_t left() const { return most_ - spent_; }
  bool is_spent() const { return spent_ > most_; }

  // False if it does not fit. The request's own limit leaves the context
  // running, since the search may do with less.
  [[nodiscard]] bool Charge(MemoryCharge& charge, size_t bytes) {
    const absl::Status status = charge.Add(bytes);
    if (status.ok()) return true;
    if (!absl::IsResourceExhausted(status)) context_->Interrupt(status);
    ++refusals_;
    return false;
  }

  // How often Spend and Charge have returned false.
  int64_t refusals() const { return refusals_; }

  // After a false: whether it was more than a lack of memory or effort.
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
