#include "core/feasible_sets/recurrence.h"

#include <ranges>

namespace punctual::sets {

double Recurrence::CostOf(std::span<const int> order) const {
  if (order.empty()) return 0;
  Set set(WordsFor(static_cast<int>(order.size())));
  State state = {Start()};
  for (const int element : std::views::reverse(order)) {
    state = {Prepend(state, set, element), 0, element};
    Insert(set, element);
  }
  return Finish(state);
}

}  // namespace punctual::sets
