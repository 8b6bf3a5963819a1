#include "core/base/fork_join_pool.h"

#include <algorithm>
#include <chrono>
#include <new>
#include <system_error>

namespace punctual {
namespace {

// Yielding keeps the core for a wait of microseconds, yet gives it up to any
// thread that has work.
void WaitUntil(absl::FunctionRef<bool()> ready) {
  constexpr int kSpins = 2000;
  constexpr int kYields = 2000;
  constexpr std::chrono::microseconds kSleep(100);
  for (int64_t tries = 0; !ready(); ++tries) {
    if (tries > kSpins + kYields) {
      std::this_thread::sleep_for(kSleep);
    } else if (tries > kSpins) {
      std::this_thread::yield();
    }
  }
}

}  // namespace

ForkJoinPool::ForkJoinPool(SolveContext& context, size_t max_shards)
    : context_(context),
      shards_(
          std::clamp<size_t>(max_shards, 1, std::max(context.threads(), 1))) {
  for (int shard = 1; shard < size(); ++shard) {
    try {
      threads_.emplace_back([this, shard](const std::stop_token& stop) {
        WorkerLoop(shard, stop);
      });
    } catch (const std::system_error&) {
      break;  // The caller runs the remaining shards.
    }
  }
}

ForkJoinPool::~ForkJoinPool() {
  for (std::jthread& thread : threads_) thread.request_stop();
}

bool ForkJoinPool::Run(absl::FunctionRef<bool(int)> work) {
  work_ = &work;
  failed_.store(false, std::memory_order_relaxed);
  for (Shard& shard : shards_) {
    shard.state.store(State::kPending, std::memory_order_release);
  }
  for (int shard = 0; shard < size(); ++shard) RunIfPending(shard);
  for (const Shard& shard : shards_) {
    WaitUntil([&] { return shard.state == State::kDone; });
  }
  return !failed_;
}

bool ForkJoinPool::Await(absl::FunctionRef<bool()> ready) const {
  WaitUntil([&] { return ready() || failed_; });
  return !failed_;
}

void ForkJoinPool::WorkerLoop(int shard, const std::stop_token& stop) {
  while (!stop.stop_requested()) {
    WaitUntil([&] {
      return shards_[shard].state == State::kPending || stop.stop_requested();
    });
    RunIfPending(shard);
  }
}

void ForkJoinPool::RunIfPending(int shard) {
  std::atomic<State>& state = shards_[shard].state;
  State pending = State::kPending;
  if (state != pending ||
      !state.compare_exchange_strong(pending, State::kRunning)) {
    return;
  }
  try {
    if (!(*work_)(shard)) failed_ = true;
  } catch (const std::bad_alloc&) {
    context_.Interrupt(
        absl::ResourceExhaustedError("the system ran out of memory"));
    failed_ = true;
  }
  state.store(State::kDone, std::memory_order_release);
}

}  // namespace punctual
