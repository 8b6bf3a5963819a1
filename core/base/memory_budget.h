#pragma once

#include <atomic>
#include <cstddef>
#include <memory>
#include <mutex>

#include "absl/status/status.h"
#include "core/base/outcome.h"

namespace punctual {

// Counts the memory that a request holds against a limit. A request's budget
// may draw on a parent that it shares with other requests. Thread-safe.
class MemoryBudget {
 public:
  explicit MemoryBudget(size_t limit,
                        std::shared_ptr<MemoryBudget> parent = nullptr);
  ~MemoryBudget();

  // RESOURCE_EXHAUSTED unless `bytes` more would fit within this budget's own
  // limit. Charges nothing.
  absl::Status CheckFits(size_t bytes) const;

  // Checks that `estimate.bytes` fit, and reserves them. Later refusals quote
  // `estimate.most_bytes` as what the request may come to need.
  absl::Status Admit(const Estimate& estimate);

  // Holds `bytes` of the parent's budget in all, even while this budget uses
  // less. It replaces any earlier reservation. Returns false if the parent has
  // too little.
  [[nodiscard]] bool Reserve(size_t bytes);

  // The bytes that the request needed when the parent last had too little, and
  // the bytes that it is likely to need in the end. Both are 0 if that never
  // happened.
  struct Shortage {
    size_t least = 0;
    size_t likely = 0;
  };
  Shortage shortage() const;

  size_t limit() const { return limit_; }
  size_t used() const { return used_; }
  size_t peak() const { return peak_; }

 private:
  friend class MemoryCharge;

  absl::Status Charge(size_t bytes);
  void Release(size_t bytes);

  // Hold and NoteShortage require `mutex_` to be held.
  bool Hold(size_t used, size_t reserved);
  absl::Status NoteShortage(size_t need);

  absl::Status TooLarge(size_t held, size_t wanted) const;

  const size_t limit_;
  const std::shared_ptr<MemoryBudget> parent_;
  mutable std::mutex mutex_;  // Guards writes to the members below.
  std::atomic<size_t> used_ = 0;
  std::atomic<size_t> peak_ = 0;
  std::atomic<size_t> most_expected_ = 0;
  size_t reserved_ = 0;
  Shortage shortage_;
};

// Memory charged to a budget until this object is destroyed. Keep it beside the
// data that it pays for, and add to it before allocating. Thread-compatible.
class MemoryCharge {
 public:
  explicit MemoryCharge(std::shared_ptr<MemoryBudget> budget);
  MemoryCharge(MemoryCharge&& other) noexcept;
  MemoryCharge& operator=(MemoryCharge&& other) noexcept;
  ~MemoryCharge();

  // RESOURCE_EXHAUSTED if the request is too large for its budget; UNAVAILABLE
  // if it would fit but for what others hold of the parent's.
  absl::Status Add(size_t bytes);

  // Releases `bytes`, which must be at most `bytes()`.
  void Remove(size_t bytes);

  size_t bytes() const { return bytes_; }

 private:
  std::shared_ptr<MemoryBudget> budget_;
  size_t bytes_ = 0;
};

}  // namespace punctual
