#include "core/feasible_sets/layer.h"

namespace punctual::sets {

bool Layer::Append(const Layer& more, WorkLimit& work_limit) {
  const size_t old = size();
  if (!Resize(old + more.size(), work_limit)) return false;
  std::ranges::copy(more.states_.span(), states_.data() + old);
  std::ranges::copy(more.sets_.span(), sets_.data() + old * words_);
  return true;
}

void Layer::Truncate(size_t size) {
  states_.Truncate(size);
  sets_.Truncate(size * words_);
}

void Layer::Trim() {
  states_.Trim();
  sets_.Trim();
}

std::optional<size_t> Layer::Find(SetView set, int element) const {
  for (size_t index = 0; index < size(); ++index) {
    if (AreEqual(this->set(index), set) &&
        (element == kNoElement || element == state(index).element)) {
      return index;
    }
  }
  return std::nullopt;
}

}  // namespace punctual::sets
