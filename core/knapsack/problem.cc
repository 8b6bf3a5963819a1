#include "core/knapsack/problem.h"

#include <algorithm>

#include "core/base/errors.h"

namespace punctual::knapsack {

absl::Status CheckItemCount(size_t count) {
  return CheckAtMost("items", count, kMaxItems);
}

bool Problem::HasArrivals() const {
  return std::ranges::any_of(
      items, [](const Item& item) { return item.arrival.has_value(); });
}

bool Problem::VariesWithTime() const {
  return std::ranges::any_of(items, [](const Item& item) {
    return !item.worth.is_constant() ||
           (item.arrival.has_value() && !item.arrival->is_constant());
  });
}

}  // namespace punctual::knapsack
