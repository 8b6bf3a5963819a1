#include "core/selection/cardinality.h"

#include <algorithm>
#include <functional>

namespace punctual::selection {
namespace {

using Kind = Stock::Kind;

struct Relaxed {
  long double value = 0;
  long double copies = 0;
};

// The linear relaxation, with a toll on each copy.
Relaxed WithToll(std::vector<Kind>& kinds, int64_t capacity, int64_t toll) {
  const auto pays = [&](const Kind& kind) { return kind.value > toll; };
  auto first = kinds.begin();
  auto last = std::partition(first, kinds.end(), pays);
  Relaxed relaxed;
  const auto take = [&](const Kind& kind, long double copies) {
    relaxed.value += copies * (kind.value - toll);
    relaxed.copies += copies;
  };
  while (first != last) {
    const auto middle = first + (last - first) / 2;
    std::nth_element(first, middle, last,
                     [&](const Kind& one, const Kind& other) {
                       return IsDenser({one.weight, one.value - toll},
                                       {other.weight, other.value - toll});
                     });
    __int128 weight = 0;
    for (auto kind = first; kind != middle; ++kind)
      weight += kind->weight * kind->count;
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

// How many copies, in the order of `kinds`, have at most `total` of an amount.
int64_t CopiesWithin(std::span<const Kind> kinds, int64_t Kind::* amount,
                     int64_t total) {
  int64_t copies = 0;
  for (const Kind& kind : kinds) {
    const int64_t count = std::min(kind.count, total / (kind.*amount));
    copies += count;
    total -= count * (kind.*amount);
    if (count < kind.count) break;
  }
  return copies;
}

}  // namespace

int64_t BoundByCardinality(std::span<const Kind> kinds, int64_t capacity,
                           int64_t value, WorkLimit& work_limit) {
  std::vector<Kind> own(kinds.begin(), kinds.end());
  std::ranges::sort(own, {}, &Kind::weight);
  const int64_t most = CopiesWithin(own, &Kind::weight, capacity);
  const int64_t heaviest = own.back().weight;
  std::ranges::sort(own, std::greater(), &Kind::value);
  const int64_t least = CopiesWithin(own, &Kind::value, value) + 1;
  const int64_t dearest = own.front().value;
  if (least > most) return value;

  const Relaxed free = WithToll(own, capacity, 0);
  if (free.copies >= least && free.copies <= most) return INT64_MAX;
  const bool has_too_many = free.copies > most;
  const long double copies = has_too_many ? most : least;
  long double bound = free.value;
  // The bound is convex in the toll, which is a reward if there are too few.
  for (int64_t low = has_too_many ? 1 : -dearest - heaviest,
               high = has_too_many ? dearest : -1;
       low <= high && work_limit.Spend(60 * std::ssize(own));) {
    const int64_t toll = low + (high - low) / 2;
    const Relaxed relaxed = WithToll(own, capacity, toll);
    bound = std::min(bound, relaxed.value * (1 + 1e-14L) + copies * toll);
    if (relaxed.copies > copies) {
      low = toll + 1;
    } else {
      high = toll - 1;
    }
  }
  return static_cast<int64_t>(
      std::max<long double>(bound * (1 + 1e-14L), value));
}

}  // namespace punctual::selection
