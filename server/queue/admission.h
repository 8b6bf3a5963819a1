// Admission control: limits on the number of calls, and on the memory of their
// serialised requests.

#pragma once

#include <atomic>
#include <memory>

#include "absl/status/statusor.h"
#include "core/base/memory_budget.h"

namespace punctual::server {

// Decides whether there is room for one more call. Thread-safe.
class Admission {
 public:
  // Holds one call's slot, and the memory of its request, until it is
  // destroyed.
  class Slot {
   public:
    // Charges a request of `bytes`. Returns RESOURCE_EXHAUSTED if such a
    // request can never fit, and UNAVAILABLE if it does not fit now.
    absl::Status AddRequest(size_t bytes);

   private:
    friend class Admission;
    struct ReleaseSlot {
      void operator()(Admission* admission) const { --admission->slots_taken_; }
    };

    explicit Slot(Admission& admission)
        : admission_(&admission), charge_(admission.memory_) {}

    std::unique_ptr<Admission, ReleaseSlot> admission_;
    MemoryCharge charge_;
  };

  // This object must outlive the slots that it gives out.
  Admission(int slot_count, std::shared_ptr<MemoryBudget> memory)
      : slot_count_(slot_count), memory_(std::move(memory)) {}

  // Returns UNAVAILABLE if all slots are taken, or after Close.
  absl::StatusOr<Slot> Enter();

  void Close() { closed_ = true; }

  size_t max_request_bytes() const;
  // The error for a request above max_request_bytes(). `size` is in words.
  absl::Status TooLarge(const std::string& size) const;

 private:
  const int slot_count_;
  const std::shared_ptr<MemoryBudget> memory_;
  std::atomic<int> slots_taken_ = 0;
  std::atomic<bool> closed_ = false;
};

absl::Status BusyError();
absl::Status StoppingError();

}  // namespace punctual::server
