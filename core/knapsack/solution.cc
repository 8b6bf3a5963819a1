#include "core/knapsack/solution.h"

#include <algorithm>

namespace punctual::knapsack {

const Policy::Run* Policy::RunAt(const Row& row, Steps left) {
  const auto after = std::ranges::upper_bound(row.runs, left, {}, &Run::first);
  return after == row.runs.begin() ? nullptr : &*std::prev(after);
}

bool Policy::SwitchTo(Row& row, Steps first, std::span<const int> chosen,
                      MemoryCharge& charge, SolveContext& context) {
  if (!row.runs.empty() &&
      std::ranges::equal(ItemsOf(row.runs.back()), chosen)) {
    return true;
  }
  // Either vector may have just doubled.
  if (!context.Charge(charge, 2 * (sizeof(Run) + chosen.size_bytes()))) {
    return false;
  }
  const auto begin = static_cast<int>(items.size());
  items.insert(items.end(), chosen.begin(), chosen.end());
  row.runs.push_back({first, begin, static_cast<int>(items.size())});
  return true;
}

}  // namespace punctual::knapsack
