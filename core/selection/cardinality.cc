#include "core/selection/cardinality.h"

#include <algorithm>
#include <functional>

#include "core/selection/work_costs.h"

namespace punctual::selection {
namespace {

using ItemType = KnapsackInstance::ItemType;

struct Relaxed {
  long double value = 0;
  long double copies = 0;
};

// Solves the linear relaxation with each copy's value reduced by `multiplier`.
Relaxed SolveLagrangian(std::vector<ItemType>& types, int64_t capacity,
                        int64_t multiplier) {
  const auto is_profitable = [&](const ItemType& type) {
    return type.value > multiplier;
  };
  auto first = types.begin();
  auto last = std::partition(first, types.end(), is_profitable);
  Relaxed relaxed;
  const auto take = [&](const ItemType& type, long double copies) {
    relaxed.value += copies * (type.value - multiplier);
    relaxed.copies += copies;
  };
  while (first != last) {
    const auto middle = first + (last - first) / 2;
    std::nth_element(
        first, middle, last, [&](const ItemType& one, const ItemType& other) {
          return IsDenser({one.weight, one.value - multiplier},
                          {other.weight, other.value - multiplier});
        });
    __int128 weight = 0;
    for (auto type = first; type != middle; ++type)
      weight += type->weight * type->count;
    if (weight > capacity) {
      last = middle;
      continue;
    }
    for (; first != middle; ++first) take(*first, first->count);
    capacity -= static_cast<int64_t>(weight);
    take(*middle, std::min<long double>(
                      middle->count,
                      static_cast<long double>(capacity) / middle->weight));
    capacity -= middle->weight * middle->count;
    first = capacity > 0 ? middle + 1 : last;
  }
  return relaxed;
}

// Returns how many copies, taken in the order of `types`, keep the sum of
// `amount` within `total`.
int64_t CopiesWithin(std::span<const ItemType> types,
                     int64_t ItemType::* amount, int64_t total) {
  int64_t copies = 0;
  for (const ItemType& type : types) {
    const int64_t count = std::min(type.count, total / (type.*amount));
    copies += count;
    total -= count * (type.*amount);
    if (count < type.count) break;
  }
  return copies;
}

}  // namespace

int64_t BoundByCardinality(std::span<const ItemType> types, int64_t capacity,
                           int64_t value, WorkLimit& work_limit) {
  std::vector<ItemType> own(types.begin(), types.end());
  std::ranges::sort(own, {}, &ItemType::weight);
  const int64_t most = CopiesWithin(own, &ItemType::weight, capacity);
  const int64_t heaviest = own.back().weight;
  std::ranges::sort(own, std::greater(), &ItemType::value);
  const int64_t least = CopiesWithin(own, &ItemType::value, value) + 1;
  const int64_t max_value = own.front().value;
  if (least > most) return value;

  const Relaxed free = SolveLagrangian(own, capacity, 0);
  if (free.copies >= least && free.copies <= most) return INT64_MAX;
  const bool has_too_many = free.copies > most;
  const long double copies = has_too_many ? most : least;
  long double bound = free.value;
  // The bound is convex in the multiplier, so bisection minimises it. The
  // multiplier is negative if the relaxation takes too few copies.
  for (int64_t low = has_too_many ? 1 : -max_value - heaviest,
               high = has_too_many ? max_value : -1;
       low <= high &&
       work_limit.Spend(kEffortPerPieceRelaxed * std::ssize(own));) {
    const int64_t multiplier = low + (high - low) / 2;
    const Relaxed relaxed = SolveLagrangian(own, capacity, multiplier);
    bound = std::min(bound, relaxed.value * (1 + 1e-14L) + copies * multiplier);
    if (relaxed.copies > copies) {
      low = multiplier + 1;
    } else {
      high = multiplier - 1;
    }
  }
  return static_cast<int64_t>(
      std::max<long double>(bound * (1 + 1e-14L), value));
}

}  // namespace punctual::selection
