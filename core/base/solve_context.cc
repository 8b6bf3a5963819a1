#include "core/base/solve_context.h"

#include <algorithm>
#include <cassert>
#include <utility>

namespace punctual {

SolveContext::SolveContext(SolveSettings settings)
    : settings_(std::move(settings)),
      start_(std::chrono::steady_clock::now()),
      threads_(settings_.threads) {}

bool SolveContext::ShouldStop() {
  if (settings_.stop.stop_requested() ||
      (settings_.should_stop && settings_.should_stop())) {
    Interrupt(absl::CancelledError("the solve was cancelled"));
  } else if (!interrupted_ && settings_.time_limit.has_value() &&
             std::chrono::steady_clock::now() - start_ >=
                 *settings_.time_limit) {
    Interrupt(absl::DeadlineExceededError("the time limit was reached"));
  }
  return interrupted_;
}

bool SolveContext::Charge(MemoryCharge& charge, size_t bytes) {
  absl::Status status = charge.Add(bytes);
  if (status.ok()) return true;
  Interrupt(std::move(status));
  return false;
}

void SolveContext::FitThreads(const Estimate& estimate) {
  const size_t free = memory()->limit() - memory()->used();
  const size_t spare = free - std::min(free, estimate.most_bytes);
  const size_t further = spare / std::max<size_t>(estimate.thread_bytes, 1);
  if (std::cmp_less(further, threads() - 1)) {
    threads_ = static_cast<int>(further) + 1;
  }
}

void SolveContext::Interrupt(absl::Status cause) {
  assert(!cause.ok());
  const std::lock_guard lock(mutex_);
  // An error outranks the time limit, after which a solver still has its
  // answer to put together.
  if (interruption_.ok() || absl::IsDeadlineExceeded(interruption_)) {
    interruption_ = std::move(cause);
  }
  interrupted_ = true;
}

absl::Status SolveContext::interruption() const {
  const std::lock_guard lock(mutex_);
  return interruption_;
}

absl::Status SolveContext::error() const {
  const absl::Status cause = interruption();
  return absl::IsDeadlineExceeded(cause) ? absl::OkStatus() : cause;
}

void SolveContext::Report(const Progress& progress) const {
  if (settings_.on_progress) settings_.on_progress(progress);
}

SolveSettings SolveContext::SettingsForPart(double share) const {
  assert(share >= 0 && share <= 1);
  SolveSettings part = settings_;
  part.on_progress = nullptr;
  part.threads = threads_;
  if (has_time_limit()) {
    part.time_limit = std::chrono::duration_cast<std::chrono::nanoseconds>(
        share *
        (*part.time_limit - (std::chrono::steady_clock::now() - start_)));
  }
  return part;
}

}  // namespace punctual
