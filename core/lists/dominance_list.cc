#include "core/lists/dominance_list.h"

#include "core/base/cap.h"

namespace punctual::lists {
namespace {

// The choices that a state holds itself: at most the bits of `State::recent`.
PUNCTUAL_DEFINE_CAP(kMaxRecentChoices, "lists.recent_choices", 32, 2);
// The number of states that are merged between checks of the work limit.
PUNCTUAL_DEFINE_CAP(kMaxMergeBlock, "lists.merge_block", 1 << 14, 3);

}  // namespace

DominanceList::DominanceList(const State& start, WorkLimit& work_limit)
    : work_limit_(work_limit),
      start_(start),
      recent_(static_cast<int>(kMaxRecentChoices.value())),
      states_(work_limit),
      next_(work_limit),
      history_(work_limit) {}

int64_t DominanceList::BlockOf(int64_t states) {
  return kMaxMergeBlock.Clamp(states);
}

bool DominanceList::FlushChoicesIfFull() {
  if (pieces_ < flushed_ + recent_) return true;
  kMaxRecentChoices.MarkReached();
  const size_t first = history_.size();
  if (first + states_.size() > UINT32_MAX ||
      !history_.Resize(first + states_.size(), work_limit_)) {
    return false;
  }
  for (auto index = static_cast<uint32_t>(first);
       State & state : states_.span()) {
    history_[index] = {std::exchange(state.recent, 0), state.earlier};
    state.earlier = index++;
  }
  flushed_ = pieces_;
  return true;
}

std::vector<int> DominanceList::PiecesOf(const Mark& mark) const {
  std::vector<int> taken;
  Choices choices = {mark.state.recent, mark.state.earlier};
  for (int piece = mark.pieces - 1, first = mark.flushed; piece >= 0; --piece) {
    if (piece < first) {
      choices = history_[choices.earlier];
      first -= recent_;
    }
    if ((choices.recent >> (piece - first) & 1) != 0) taken.push_back(piece);
  }
  std::ranges::reverse(taken);
  return taken;
}

}  // namespace punctual::lists
