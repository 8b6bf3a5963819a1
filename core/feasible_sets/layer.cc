#include "core/feasible_sets/layer.h"

namespace punctual::sets {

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
