// Layers of dynamic programming states, and the interface that builds them.

#pragma once

#include <cstddef>
#include <optional>

#include "core/base/buffer.h"
#include "core/feasible_sets/recurrence.h"

namespace punctual::sets {

// The states at one depth, that is, a given number of steps from the empty set,
// each with its set. The template argument `kWords` is 1 where sets are known
// to take one word, which is faster, and otherwise 0.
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

  // Resize and Append return false if the memory is refused.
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

  // Returns the index of the state for `set` whose last added element is
  // `element`. kNoElement matches any element.
  std::optional<size_t> Find(SetView set, int element) const;

 private:
  static constexpr size_t kMaxStates = size_t{1} << 30;

  size_t words_;
  Buffer<State> states_;
  Buffer<Word> sets_;
};

// A method of building each layer from the previous one.
class LayerBuilder {
 public:
  virtual ~LayerBuilder() = default;

  // Fills the empty layer `to` from the layer that is `depth` steps from the
  // empty set. Returns false if the work limit runs out.
  //
  // `within` is empty in the first pass. The later passes of divide and conquer
  // recover a part of the plan among the subsets of `within`, and must not drop
  // any of those that the first pass kept.
  virtual bool Step(const Layer& from, int depth, SetView within,
                    Layer& to) = 0;
};

}  // namespace punctual::sets
