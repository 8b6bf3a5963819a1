#pragma once

#include <cstddef>
#include <optional>

#include "core/base/buffer.h"
#include "core/feasible_sets/recurrence.h"

namespace punctual::sets {

// The states that are one number of steps from the empty set, with their sets.
// `kWords` is 1 for the fast path, or 0 for any number.
class Layer {
 public:
  Layer(size_t words, const WorkLimit& work_limit)
      : words_(words), states_(work_limit), sets_(work_limit) {}

  static size_t BytesPerState(size_t words) {
    return sizeof(State) + words * sizeof(Word);
  }

  size_t size() const { return states_.size(); }
  size_t words() const { return words_; }

  State& state(size_t index) const { return states_[index]; }

  template <size_t kWords = 0>
  std::span<Word> set(size_t index) const {
    const size_t words = kWords == 0 ? words_ : kWords;
    return {sets_.data() + index * words, words};
  }

  template <size_t kWords = 0>
  void Put(size_t index, const State& state, SetView set) {
    states_[index] = state;
    Assign(this->set<kWords>(index), set);
  }

  // These return false if there is no memory.
  [[nodiscard]] bool Resize(size_t size, WorkLimit& work_limit) {
    return size <= kMaxStates && sets_.Resize(size * words_, work_limit) &&
           states_.Resize(size, work_limit);
  }
  template <size_t kWords = 0>
  [[nodiscard]] bool Append(const State& state, SetView set,
                            WorkLimit& work_limit) {
    if (!Resize(size() + 1, work_limit)) return false;
    Put<kWords>(size() - 1, state, set);
    return true;
  }
  [[nodiscard]] bool Append(const Layer& more, WorkLimit& work_limit);

  void Truncate(size_t size);
  void Trim();

  // With kNoElement, whatever was added last.
  std::optional<size_t> Find(SetView set, int element) const;

 private:
  static constexpr size_t kMaxStates = size_t{1} << 30;

  size_t words_;
  Buffer<State> states_;
  Buffer<Word> sets_;
};

// A way to make each layer from the one before.
class Stepper {
 public:
  virtual ~Stepper() = default;

  // Fills an empty `to` from the layer that is `depth` steps from the empty
  // set. False if the work limit runs out.
  //
  // `within` is empty in the first sweep. Later ones look for a part of the
  // plan again, among the subsets of `within`, and must drop no state that the
  // first one kept.
  virtual bool Step(const Layer& from, int depth, SetView within,
                    Layer& to) = 0;
};

}  // namespace punctual::sets
