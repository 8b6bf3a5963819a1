#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "absl/container/inlined_vector.h"
#include "core/base/buffer.h"
#include "core/feasible_sets/set.h"
#include "core/scheduling/model/discrete_duration.h"
#include "core/scheduling/policy.h"

namespace punctual::scheduling {

// Jobs go by the numbers of the Model.
struct State {
  int64_t time = 0;                         // In steps.
  absl::InlinedVector<sets::Word, 2> left;  // Unfinished: running or not.
  absl::InlinedVector<Running, 8> running;  // By job.

  bool is_final() const {
    return std::ranges::all_of(left, [](sets::Word word) { return word == 0; });
  }

  // Or kUnstarted.
  Steps AgeOf(int job) const {
    const auto found = std::ranges::find(running, job, &Running::job);
    return found == running.end() ? kUnstarted : found->age;
  }

  void Start(int job, Steps age = 0) {
    running.insert(std::ranges::upper_bound(running, job, {}, &Running::job),
                   {job, age});
  }
};

inline int CountOf(sets::SetView set) {
  int count = 0;
  for (const sets::Word word : set) count += std::popcount(word);
  return count;
}

// Numbers states in the order in which they are added, and holds them packed.
class StateIndex {
 public:
  StateIndex(int jobs, int machines, const WorkLimit& work_limit);

  size_t size() const { return keys_.size() / stride_; }

  std::optional<uint32_t> Find(const State& state) const;

  // Its number, whether it is new or not. Nothing if the work limit runs out.
  std::optional<uint32_t> Add(const State& state, WorkLimit& work_limit);

  State operator[](uint32_t number) const;

  // An order in which the states of a stage follow each other, by time.
  bool ComesFirst(uint32_t one, uint32_t other) const {
    return std::ranges::lexicographical_compare(KeyOf(one), KeyOf(other));
  }
  bool HaveSameStage(uint32_t one, uint32_t other) const {
    return std::ranges::equal(KeyOf(one).first(stride_ - 1),
                              KeyOf(other).first(stride_ - 1));
  }

 private:
  // The set, then each running job with its age, then the time.
  using Key = absl::InlinedVector<uint64_t, 12>;

  Key Pack(const State& state) const;
  std::span<const uint64_t> KeyOf(uint32_t number) const {
    return {&keys_[number * stride_], stride_};
  }
  uint32_t& SlotFor(std::span<const uint64_t> key) const;
  bool Grow(WorkLimit& work_limit);

  size_t words_;
  size_t stride_;
  Buffer<uint64_t> keys_;
  // Open addressing, as a library's table can neither be charged as it grows
  // nor stop while it rehashes. A slot holds a number plus 1, or 0.
  Buffer<uint32_t> slots_;
};

}  // namespace punctual::scheduling
