#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <mutex>
#include <optional>
#include <stop_token>

#include "absl/status/status.h"
#include "core/base/memory_budget.h"

namespace punctual {

struct Progress {
  enum class Phase : uint8_t {
    kPreparing,
    kDiscretising,
    kSolving,
    kSearching,
    kSimulating
  };

  Phase phase = Phase::kPreparing;
  double fraction = 0;  // The share of this phase that is done.
  // The value and the bound are set by solvers that keep a best plan so far.
  std::optional<double> value = {};
  std::optional<double> bound = {};
};

struct SolveSettings {
  // Cancels the solve, which then returns CANCELLED.
  std::stop_token stop;
  // Cancels the solve if it returns true. It is called often, on any of the
  // solve's threads.
  std::function<bool()> should_stop;
  // Ends the solve with the best answer that it has.
  std::optional<std::chrono::nanoseconds> time_limit;
  std::shared_ptr<MemoryBudget> memory =
      std::make_shared<MemoryBudget>(std::numeric_limits<size_t>::max());
  // The solve uses at most this many threads. Answers do not depend on it.
  int threads = 1;
  // Called often, on the thread that called the solver. It must be quick.
  std::function<void(const Progress&)> on_progress;
};

// What every solver gets besides its problem. Thread-safe.
//
// A context is running or interrupted. Cancellation, the time limit or a
// refused allocation interrupts it for good, and the cause is kept. So
// inner loops return a plain false, and the entry function asks why.
class SolveContext {
 public:
  // The time limit starts now.
  explicit SolveContext(SolveSettings settings = {});

  // Whether the solve is interrupted. It reads the clock, so a tight loop
  // should go through a WorkMeter.
  bool ShouldStop();

  // Adds `bytes` to `charge`, or interrupts the solve and returns false.
  [[nodiscard]] bool Charge(MemoryCharge& charge, size_t bytes);

  // Lowers `threads()` to the number whose memory fits beside
  // `estimate.most_bytes`, so that threads never cause a refusal. Call it
  // before starting any.
  void FitThreads(const Estimate& estimate);

  void Interrupt(absl::Status cause);

  // OK while running. Otherwise CANCELLED, DEADLINE_EXCEEDED for the time
  // limit, or the error of the memory budget.
  absl::Status interruption() const;

  // The interruption, except that the time limit is no error.
  absl::Status error() const;

  void Report(const Progress& progress) const;

  // The settings for a subproblem, which gets `share` of the time that is left
  // and reports no progress.
  SolveSettings SettingsForPart(double share) const;

  const std::shared_ptr<MemoryBudget>& memory() const {
    return settings_.memory;
  }
  bool has_time_limit() const { return settings_.time_limit.has_value(); }
  int threads() const { return threads_; }

 private:
  const SolveSettings settings_;
  const std::chrono::steady_clock::time_point start_;
  std::atomic<int> threads_;
  std::atomic<bool> interrupted_ = false;
  mutable std::mutex mutex_;
  absl::Status interruption_;  // Guarded by mutex_.
};

// Polls a context for interruption, at intervals measured in work done. Each
// thread needs its own.
class WorkMeter {
 public:
  explicit WorkMeter(SolveContext& context) : context_(&context) {}

  // A meter that ignores the time limit, for work that an answer needs even
  // after the limit has passed.
  static WorkMeter PastTimeLimit(SolveContext& context) {
    WorkMeter meter(context);
    meter.heeds_time_limit_ = false;
    return meter;
  }

  // Counts work worth roughly this many nanoseconds. Returns false if the
  // caller must stop.
  [[nodiscard]] bool Spend(int64_t nanoseconds) {
    credit_ -= nanoseconds;
    if (credit_ > 0) return true;
    if (context_->ShouldStop() &&
        (heeds_time_limit_ || !context_->error().ok())) {
      return false;
    }
    credit_ = kNanosecondsBetweenChecks;
    return true;
  }

 private:
  static constexpr int64_t kNanosecondsBetweenChecks = 200'000;

  SolveContext* context_;
  int64_t credit_ = 0;
  bool heeds_time_limit_ = true;
};

}  // namespace punctual
