#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/base/buffer.h"

namespace punctual::lists {

// The choices among the pieces so far that no other beats in both weight and
// value, lightest first. Each piece is one merge of the list with a shifted
// copy: Sahni's algorithm JSD, in time linear in the list.
//
// To give back the choices, a state holds its last 32 as bits. Older ones are
// written down once in 32 pieces, for the states that are alive then.
class DominanceList {
 public:
  struct State {
    int64_t weight = 0;
    int64_t value = 0;
    uint32_t recent = 0;
    uint32_t earlier = 0;  // In the trail.
  };

  // A state, which stays good as the list goes on.
  struct Mark {
    State state;
    int pieces = 0;
    int flushed = 0;  // The pieces that the trail covered then.
  };

  DominanceList(const State& start, WorkLimit& work_limit);

  // Adds a piece, or with numbers below 0 takes one out. It joins only states
  // that then weigh at most `max_weight`. `keeps` sees the states that are not
  // dominated, in order. False, with the list as it was, if the work limit runs
  // out.
  template <typename Keeps>
  [[nodiscard]] bool Add(int64_t weight, int64_t value, int64_t max_weight,
                         Keeps keeps);

  std::span<const State> states() const {
    return pieces_ == 0 ? std::span(&start_, 1) : states_.span();
  }
  int64_t total_states() const { return total_states_; }

  Mark MarkOf(const State& state) const { return {state, pieces_, flushed_}; }

  // The pieces that a state has taken, by the order in which they were added.
  std::vector<int> PiecesOf(const Mark& mark) const;

 private:
  struct Choices {
    uint32_t recent;
    uint32_t earlier;
  };

  // Makes room in the states for one more choice. False if the work limit runs
  // out.
  bool FlushChoicesIfFull();

  // How many of `states` to merge before the next look at the work limit.
  static int64_t BlockOf(int64_t states);

  WorkLimit& work_limit_;
  const State start_;
  const int recent_;  // The choices that a state holds.
  Buffer<State> states_;
  Buffer<State> next_;
  Buffer<Choices> history_;
  int pieces_ = 0;
  int flushed_ = 0;  // The pieces that the trail covers.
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
    if (!work_limit_.Spend(20 + 4 * block) ||
        !next_.Resize(count + block, work_limit_))
      return false;
    State* out = next_.data() + count;
    for (int64_t step = 0; step < block; ++step) {
      // Of two with one weight, the better comes first.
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
