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

  // Likewise for an estimate, which it then reserves. Later refusals say how
  // much the request may come to.
  absl::Status Admit(const Estimate& estimate);

  // Holds this much of the parent's in all, even while it uses less. It
  // replaces any earlier reservation. False if the parent has too little.
  [[nodiscard]] bool Reserve(size_t bytes);

  // What the request wanted when the parent last had too little, or 0 if it
  // never had.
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

  // These two are called locked.
  bool Hold(size_t used, size_t reserved);
  absl::Status NoteShortage(size_t need);

  absl::Status TooLarge(size_t held, size_t wanted) const;

  const size_t limit_;
  const std::shared_ptr<MemoryBudget> parent_;
  mutable std::mutex mutex_;  // Guards changes to the rest.
  std::atomic<size_t> used_ = 0;
  std::atomic<size_t> peak_ = 0;
  std::atomic<size_t> most_expected_ = 0;
  size_t reserved_ = 0;
  Shortage shortage_;
};

// Memory charged to a budget until this object goes. Keep it beside the data
// that it pays for, and add to it before allocating. Thread-compatible.
class MemoryCharge {
 public:
  explicit MemoryCharge(std::shared_ptr<MemoryBudget> budget);
  MemoryCharge(MemoryCharge&& other) noexcept;
  MemoryCharge& operator=(MemoryCharge&& other) noexcept;
  ~MemoryCharge();

  // RESOURCE_EXHAUSTED if the request is too large for its budget; UNAVAILABLE
  // if it would fit but for what others hold of the parent's.
  absl::Status Add(size_t bytes);

  // At most what it holds.
  void Remove(size_t bytes);

  size_t bytes() const { return bytes_; }

 private:
  std::shared_ptr<MemoryBudget> budget_;
  size_t bytes_ = 0;
};

}  // namespace punctual
