#pragma once

#include <cstddef>
#include <memory>
#include <type_traits>
#include <vector>

#include "core/base/memory_budget.h"
#include "core/base/solve_context.h"

namespace punctual {

// Hands out zeroed, cache-line aligned arrays that live as long as it does, and
// charges them to the request's budget. Large slabs use huge pages where the
// system has them: a solve touches most of its memory only a few times, so page
// faults would otherwise be a large part of its cost. Thread-compatible.
class Arena {
 public:
  static constexpr size_t kAlignment = 64;

  // `expected_bytes` is a hint that sizes the first slabs.
  explicit Arena(const SolveContext& context, size_t expected_bytes = 0);

  // Returns null if the budget refuses, which also interrupts `context`.
  template <typename T>
  T* Allocate(size_t count, SolveContext& context) {
    static_assert(std::is_trivially_destructible_v<T>);
    static_assert(alignof(T) <= kAlignment);
    // NOLINTNEXTLINE(bugprone-sizeof-expression): T may be a pointer.
    return static_cast<T*>(AllocateBytes(count * sizeof(T), context));
  }

  // The bytes that an allocation of `bytes` takes from a slab, with its
  // padding.
  static size_t Footprint(size_t bytes);

  // The most that an arena is charged for allocations with this total
  // footprint.
  static size_t MaxCharged(size_t footprint);
  // An earlier name of MaxCharged.
  static size_t MostCharged(size_t footprint) { return MaxCharged(footprint); }

 private:
  struct SlabDeleter {
    size_t bytes;
    void operator()(std::byte* slab) const;
  };
  using Slab = std::unique_ptr<std::byte, SlabDeleter>;

  void* AllocateBytes(size_t bytes, SolveContext& context);
  std::byte* AddSlab(size_t bytes, SolveContext& context);

  MemoryCharge charge_;
  size_t expected_bytes_;
  std::vector<Slab> slabs_;
  std::byte* next_ = nullptr;
  size_t room_ = 0;
};

}  // namespace punctual
