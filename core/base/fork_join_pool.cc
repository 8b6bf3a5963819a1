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
  constexpr std::chrono::microseconds kNap(100);
  for (int64_t tries = 0; !ready(); ++tries) {
    if (tries > kSpins + kYields) {
      std::this_thread::sleep_for(kNap);
    } else if (tries > kSpins) {
      std::this_thread::yield();
    }
  }
}

}  // namespace

ForkJoinPool::ForkJoinPool(SolveContext& context, size_t useful)
    : context_(context),
      parts_(std::clamp<size_t>(useful, 1, std::max(context.threads(), 1))) {
  for (int part = 1; part < size(); ++part) {
    try {
      threads_.emplace_back(
          [this, part](const std::stop_token& stop) { Serve(part, stop); });
    } catch (const std::system_error&) {
      break;  // The caller does the other parts.
    }
  }
}

ForkJoinPool::~ForkJoinPool() {
  for (std::jthread& thread : threads_) thread.request_stop();
}

bool ForkJoinPool::Run(absl::FunctionRef<bool(int)> work) {
  work_ = &work;
  failed_.store(false, std::memory_order_relaxed);
  for (Part& part : parts_) {
    part.stage.store(Stage::kOffered, std::memory_order_release);
  }
  for (int part = 0; part < size(); ++part) TakeIfOffered(part);
  for (const Part& part : parts_) {
    WaitUntil([&] { return part.stage == Stage::kDone; });
  }
  return !failed_;
}

bool ForkJoinPool::Await(absl::FunctionRef<bool()> ready) const {
  WaitUntil([&] { return ready() || failed_; });
  return !failed_;
}

void ForkJoinPool::Serve(int part, const std::stop_token& stop) {
  while (!stop.stop_requested()) {
    WaitUntil([&] {
      return parts_[part].stage == Stage::kOffered || stop.stop_requested();
    });
    TakeIfOffered(part);
  }
}

void ForkJoinPool::TakeIfOffered(int part) {
  std::atomic<Stage>& stage = parts_[part].stage;
  Stage offered = Stage::kOffered;
  if (stage != offered ||
      !stage.compare_exchange_strong(offered, Stage::kTaken)) {
    return;
  }
  try {
    if (!(*work_)(part)) failed_ = true;
  } catch (const std::bad_alloc&) {
    context_.Interrupt(
        absl::ResourceExhaustedError("the system ran out of memory"));
    failed_ = true;
  }
  stage.store(Stage::kDone, std::memory_order_release);
}

}  // namespace punctual
