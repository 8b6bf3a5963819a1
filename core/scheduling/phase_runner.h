// Divides the time limit and the effort of a solve among its phases.

#pragma once

#include <algorithm>
#include <optional>
#include <utility>

#include "core/base/cap.h"
#include "core/base/outcome.h"
#include "core/base/work_limit.h"

namespace punctual::scheduling {

// Runs phases one after another. A phase ends after a counted effort, so that
// answers are reproducible, unless its share of the time limit runs out first.
class PhaseRunner {
 public:
  explicit PhaseRunner(SolveContext& context) : context_(context) {}

  // Calls `work` with a WorkLimit of `effort` and of `share` of the remaining
  // time, and returns its result.
  template <typename Work>
  auto Run(double share, int64_t effort, Work work) {
    SolveSettings settings = context_.SettingsForPart(share);
    settings.on_progress = [&](Progress progress) {
      progress.value = progress.value.has_value() ? progress.value : value_;
      progress.bound = progress.bound.has_value() ? progress.bound : bound_;
      context_.Report(progress);
    };
    SolveContext part(std::move(settings));
    WorkLimit work_limit(part, effort);
    auto result = work(work_limit);
    if (!part.error().ok()) context_.Interrupt(part.error());
    hit_time_limit_ |= work_limit.is_interrupted();
    last_limit_ = work_limit.is_spent() ? Termination::kSizeLimit
                                        : Termination::kMemoryLimit;
    if (work_limit.is_interrupted()) last_limit_ = Termination::kTimeLimit;
    return result;
  }

  template <typename Work>
  auto Run(double share, const Cap& effort, Work work) {
    auto result = Run(share, effort.value(), std::move(work));
    if (last_limit_ == Termination::kSizeLimit) effort.MarkReached();
    return result;
  }

  // The limit that stopped the last phase. It is meaningful only if one did.
  Termination last_limit() const { return last_limit_; }
  // Whether the time limit has stopped any phase.
  bool hit_time_limit() const { return hit_time_limit_; }

  // Reports a value and a bound, which later progress reports repeat. If
  // `value` is absent, the previous one stays.
  void Report(std::optional<double> value, double bound) {
    if (value.has_value()) value_ = value;
    bound_ = bound;
    if (value_.has_value()) value_ = std::max(*value_, bound);
    context_.Report({Progress::Phase::kSearching, 0, value_, bound_});
  }

 private:
  SolveContext& context_;
  Termination last_limit_ = Termination::kSizeLimit;
  bool hit_time_limit_ = false;
  std::optional<double> value_;
  std::optional<double> bound_;
};

}  // namespace punctual::scheduling
