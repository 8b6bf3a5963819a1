// The states of the Markov decision process, and a compact index of them.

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

// A state at which a decision is due. Jobs have model indices.
struct State {
  int64_t time = 0;  // In steps.
  // The unfinished jobs, including those that are running.
  absl::InlinedVector<sets::Word, 2> left;
  absl::InlinedVector<Running, 8> running;  // Sorted by job.

  bool is_final() const {
    return std::ranges::all_of(left, [](sets::Word word) { return word == 0; });
  }

  // Returns how long the job has run, or kUnstarted.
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

// Numbers states in the order in which they are added, and stores them packed.
class StateIndex {
 public:
  StateIndex(int jobs, int machines, const WorkLimit& work_limit);

  size_t size() const { return keys_.size() / stride_; }

  std::optional<uint32_t> Find(const State& state) const;

  // Adds the state if it is new, and returns its number. Returns nullopt if the
  // work limit runs out.
  std::optional<uint32_t> Add(const State& state, WorkLimit& work_limit);

  State operator[](uint32_t number) const;

  // Orders states by stage (the state without its time), and then by time.
  bool ComesFirst(uint32_t one, uint32_t other) const {
    return std::ranges::lexicographical_compare(KeyOf(one), KeyOf(other));
  }
  bool HaveSameStage(uint32_t one, uint32_t other) const {
    return std::ranges::equal(KeyOf(one).first(stride_ - 1),
                              KeyOf(other).first(stride_ - 1));
  }

 private:
  // A packed state: the unfinished set, each running job with its age, the
  // time.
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
  // A hash table with open addressing. A library's table could neither charge
  // the memory budget as it grows nor stop while it rehashes. A slot holds a
  // state's number plus 1, or 0 if it is empty.
  Buffer<uint32_t> slots_;
};

}  // namespace punctual::scheduling
