#pragma once

#include <atomic>
#include <cstdint>
#include <thread>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/base/solve_context.h"

namespace punctual {

// The threads of one solve. A round of work has a part for each, and costs
// about a microsecond: between rounds the threads spin before they sleep.
//
// The caller does part 0, and then any part that its thread has yet to start.
// So a busy machine delays a round little, but a part may wait only for work
// that another has begun.
class ForkJoinPool {
 public:
  // With as many parts as the context has threads, but at most `useful`.
  ForkJoinPool(SolveContext& context, size_t useful);
  ~ForkJoinPool();

  int size() const { return static_cast<int>(parts_.size()); }

  // Calls `work` for each part, and tells whether all returned true. A part
  // that runs out of the system's memory interrupts the solve.
  [[nodiscard]] bool Run(absl::FunctionRef<bool(int part)> work);

  // Within a part: waits until `ready`, or returns false once another part has.
  [[nodiscard]] bool Await(absl::FunctionRef<bool()> ready) const;

 private:
  enum class Stage : uint8_t { kDone, kOffered, kTaken };
  struct alignas(64) Part {
    std::atomic<Stage> stage = Stage::kDone;
  };

  void Serve(int part, const std::stop_token& stop);
  void TakeIfOffered(int part);

  SolveContext& context_;
  std::vector<Part> parts_;
  const absl::FunctionRef<bool(int)>* work_ = nullptr;
  std::atomic<bool> failed_ = false;
  std::vector<std::jthread> threads_;  // Last, so that they end first.
};

}  // namespace punctual
