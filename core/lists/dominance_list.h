// The list of undominated states of a knapsack-like dynamic program.

#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/base/buffer.h"
#include "core/lists/work_costs.h"

namespace punctual::lists {

// A piece is an item to take or leave. The list holds the subsets of the pieces
// so far that no other subset dominates in weight and value, lightest first.
// Adding a piece merges the list with a shifted copy of itself, in linear time
// (Sahni's algorithm JSD).
//
// So that its subset can be reconstructed, a state holds its last 32 choices as
// bits. After every 32 pieces, the bits of the surviving states are flushed to
// a history.
class DominanceList {
 public:
  struct State {
    int64_t weight = 0;
    int64_t value = 0;
    uint32_t recent = 0;
    uint32_t earlier = 0;  // The index in `history_` of the older choices.
  };

  // A snapshot of a state, which stays valid for PiecesOf as pieces are added.
  struct Mark {
    State state;
    int pieces = 0;
    int flushed = 0;  // The number of pieces that the history covered.
  };

  DominanceList(const State& start, WorkLimit& work_limit);

  // Adds a piece; negative numbers stand for removing one. It extends only the
  // states that then weigh at most `max_weight`. `keeps` is called on each
  // undominated state in order, and returns whether to keep it. If the work
  // limit runs out, Add returns false and leaves the list unchanged.
  template <typename Keeps>
  [[nodiscard]] bool Add(int64_t weight, int64_t value, int64_t max_weight,
                         Keeps keeps);

  std::span<const State> states() const {
    return pieces_ == 0 ? std::span(&start_, 1) : states_.span();
  }
  // The sum of the list's lengths, at the start and after each piece.
  int64_t total_states() const { return total_states_; }

  Mark MarkOf(const State& state) const { return {state, pieces_, flushed_}; }

  // Returns the pieces that a state has taken, numbered in the order of Add.
  std::vector<int> PiecesOf(const Mark& mark) const;

 private:
  struct Choices {
    uint32_t recent;
    uint32_t earlier;
  };

  // Makes room in the states for one more choice. Returns false if the work
  // limit runs out.
  bool FlushChoicesIfFull();

  // Returns how many of `states` to merge before the work limit is checked
  // again.
  static int64_t BlockOf(int64_t states);

  WorkLimit& work_limit_;
  const State start_;
  const int recent_;  // The number of choices that a state holds as bits.
  Buffer<State> states_;
  Buffer<State> next_;
  Buffer<Choices> history_;
  int pieces_ = 0;
  int flushed_ = 0;  // The number of pieces that `history_` covers.
  int64_t total_states_ = 1;
};

template <typename Keeps>
bool DominanceList::Add(int64_t weight, int64_t value, int64_t max_weight,
                        Keeps keeps) {
  if (!FlushChoicesIfFull()) return false;
  const std::span<const State> old = states();
  const State* without = old.data();
  const State* with = without;
  const State* const end = without + old.size();
  const State* const with_end =
      without +
      (std::ranges::upper_bound(old, max_weight - weight, {}, &State::weight) -
       old.begin());
  const uint32_t bit = uint32_t{1} << (pieces_ - flushed_);
  int64_t most = INT64_MIN;
  size_t count = 0;
  for (auto left = (end - without) + (with_end - with); left > 0;) {
    const int64_t block = BlockOf(left);
    left -= block;
    if (!work_limit_.Spend(kEffortPerBlockMerged +
                           kEffortPerStateMerged * block) ||
        !next_.Resize(count + block, work_limit_))
      return false;
    State* out = next_.data() + count;
    for (int64_t step = 0; step < block; ++step) {
      // Of two states of equal weight, the more valuable comes first.
      const bool joins = with != with_end &&
                         (without == end ||
                          std::pair(with->weight + weight, without->value) <
                              std::pair(without->weight, with->value + value));
      const State state =
          joins ? State{with->weight + weight, with->value + value,
                        with->recent | bit, with->earlier}
                : *without;
      ++(joins ? with : without);
      if (state.value <= most) continue;
      most = state.value;
      if (keeps(state)) *out++ = state;
    }
    count = out - next_.data();
  }
  next_.Truncate(count);
  std::swap(states_, next_);
  total_states_ += static_cast<int64_t>(count);
  ++pieces_;
  return true;
}

}  // namespace punctual::lists
