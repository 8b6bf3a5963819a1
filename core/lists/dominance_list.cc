#include "core/lists/dominance_list.h"

namespace punctual::lists {

bool DominanceList::WriteDown() {
  const size_t first = trail_.size();
  if (first + states_.size() > UINT32_MAX ||
      !trail_.Resize(first + states_.size(), allowance_)) {
    return false;
  }
  for (auto index = static_cast<uint32_t>(first);
       State & state : states_.span()) {
    trail_[index] = {std::exchange(state.recent, 0), state.earlier};
    state.earlier = index++;
  }
  written_ = pieces_;
  return true;
}

std::vector<int> DominanceList::PiecesOf(const Mark& mark) const {
  std::vector<int> taken;
  Choices choices = {mark.state.recent, mark.state.earlier};
  for (int piece = mark.pieces - 1; piece >= 0; --piece) {
    if ((choices.recent >> (piece % kRecent) & 1) != 0) taken.push_back(piece);
    if (piece % kRecent == 0 && piece > 0) choices = trail_[choices.earlier];
  }
  std::ranges::reverse(taken);
  return taken;
}

}  // namespace punctual::lists
