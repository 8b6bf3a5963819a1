#pragma once

#include <atomic>
#include <memory>

#include "absl/status/statusor.h"
#include "core/base/memory_budget.h"

namespace punctual::server {

// Decides whether there is room for one more call. Thread-safe.
class Admission {
 public:
  // A call's place, and the memory of its request, until this goes.
  class Pass {
   public:
    // RESOURCE_EXHAUSTED if it never has room; UNAVAILABLE if not now.
    absl::Status AddRequest(size_t bytes);

   private:
    friend class Admission;
    struct Leave {
      void operator()(Admission* admission) const {
        --admission->places_taken_;
      }
    };

    explicit Pass(Admission& admission)
        : admission_(&admission), charge_(admission.memory_) {}

    std::unique_ptr<Admission, Leave> admission_;
    MemoryCharge charge_;
  };

  // It must outlive its passes.
  Admission(int places, std::shared_ptr<MemoryBudget> memory)
      : places_(places), memory_(std::move(memory)) {}

  // UNAVAILABLE if it is full or closed.
  absl::StatusOr<Pass> Enter();

  void Close() { closed_ = true; }

  size_t most_request_bytes() const;
  absl::Status TooLarge(const std::string& size) const;

 private:
  const int places_;
  const std::shared_ptr<MemoryBudget> memory_;
  std::atomic<int> places_taken_ = 0;
  std::atomic<bool> closed_ = false;
};

absl::Status BusyError();
absl::Status StoppingError();

}  // namespace punctual::server
