#include "core/packing/patterns.h"

#include <algorithm>
#include <cassert>
#include <functional>
#include <map>
#include <numeric>
#include <utility>

namespace punctual::packing {

ItemTypes::ItemTypes(const Pieces& all)
    : capacity(all.capacity()), pieces(all.count()) {
  std::map<int64_t, int, std::greater<>> next;
  // Copies are adjacent and may be very many, so the last look-up is cached.
  auto last = next.end();
  const auto next_of = [&](int64_t size) -> int& {
    if (last == next.end() || last->first != size)
      last = next.try_emplace(size).first;
    return last->second;
  };
  for (const int64_t size : all.sizes()) ++next_of(size);
  int first = 0;
  for (auto& [size, count] : next) {
    sizes.push_back(size);
    counts.push_back(count);
    first += std::exchange(count, first);
  }
  for (int piece = 0; piece < all.count(); ++piece)
    pieces[next_of(all.sizes()[piece])++] = piece;
}

Pieces RoundedUp(const ItemTypes& types, int run) {
  std::vector<int64_t> sizes(types.pieces.size());
  auto piece = types.pieces.begin();
  for (int type = 0; type < types.type_count(); ++type) {
    for (int copy = 0; copy < types.counts[type]; ++copy)
      sizes[*piece++] = types.sizes[type - type % run];
  }
  return Pieces::FromIntegers(std::move(sizes), types.capacity);
}

std::vector<Pattern> FirstFitDecreasing(const ItemTypes& types,
                                        std::vector<int> counts) {
  std::map<int64_t, int, std::greater<>> left;
  for (int type = 0; type < types.type_count(); ++type) {
    if (counts[type] > 0) left.emplace(types.sizes[type], type);
  }
  std::vector<Pattern> patterns;
  while (!left.empty()) {
    Pattern pattern = {{}, INT32_MAX};
    int64_t room = types.capacity;
    for (auto fit = left.begin(); fit != left.end();
         fit = left.lower_bound(std::min(room, fit->first - 1))) {
      const auto [size, type] = *fit;
      const int count = static_cast<int>(std::min<int64_t>(
          counts[type], size == 0 ? counts[type] : room / size));
      pattern.parts.push_back({type, count});
      pattern.uses = std::min(pattern.uses, counts[type] / count);
      room -= count * size;
    }
    for (const auto [type, count] : pattern.parts) {
      counts[type] -= count * pattern.uses;
      if (counts[type] == 0) left.erase(types.sizes[type]);
    }
    patterns.push_back(std::move(pattern));
  }
  return patterns;
}

std::vector<int> OrderOf(const ItemTypes& types,
                         std::span<const Pattern> patterns) {
  std::vector<int> ends(types.type_count());
  std::partial_sum(types.counts.begin(), types.counts.end(), ends.begin());
  std::vector<int> left = types.counts;
  std::vector<int> order;
  order.reserve(types.pieces.size());
  for (const Pattern& pattern : patterns) {
    for (int use = 0; use < pattern.uses; ++use) {
      for (const auto [type, count] : pattern.parts) {
        for (int copy = std::min(count, left[type]); copy > 0; --copy) {
          order.push_back(types.pieces[ends[type] - left[type]--]);
        }
      }
    }
  }
  assert(order.size() == types.pieces.size());
  return order;
}

}  // namespace punctual::packing
