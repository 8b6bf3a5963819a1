#pragma once

#include <atomic>
#include <cstdint>
#include <thread>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/base/solve_context.h"

namespace punctual {

// The threads of one solve. Each call of Run forks into one shard per thread
// and joins them, which costs about a microsecond: between calls the threads
// spin before they sleep.
//
// The caller runs shard 0, and then any shard that its own thread has yet to
// start, so a busy machine delays a call little. Shards may therefore run one
// after another, and a shard may wait only for work that another has begun.
class ForkJoinPool {
 public:
  // Makes as many shards as the context has threads, but at most `max_shards`.
  ForkJoinPool(SolveContext& context, size_t max_shards);
  ~ForkJoinPool();

  int size() const { return static_cast<int>(shards_.size()); }

  // Calls `work` for each shard, and returns whether all calls returned true. A
  // shard that runs out of the system's memory interrupts the solve.
  [[nodiscard]] bool Run(absl::FunctionRef<bool(int shard)> work);

  // Called from a shard, waits until `ready` holds. Returns false as soon as
  // another shard has failed.
  [[nodiscard]] bool Await(absl::FunctionRef<bool()> ready) const;

 private:
  enum class State : uint8_t { kDone, kPending, kRunning };
  struct alignas(64) Shard {
    std::atomic<State> state = State::kDone;
  };

  void WorkerLoop(int shard, const std::stop_token& stop);
  void RunIfPending(int shard);

  SolveContext& context_;
  std::vector<Shard> shards_;
  const absl::FunctionRef<bool(int)>* work_ = nullptr;
  std::atomic<bool> failed_ = false;
  // The threads are declared last, so that they are joined before the other
  // members are destroyed.
  std::vector<std::jthread> threads_;
};

}  // namespace punctual
