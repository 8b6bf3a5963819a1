#include "core/packing/patterns.h"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <utility>

namespace punctual::packing {

Stock::Stock(const Pieces& all)
    : capacity(all.capacity()), pieces(all.count()) {
  std::map<int64_t, int, std::greater<>> next;
  // Copies come together, and may be very many.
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

Pieces RoundedUp(const Stock& stock, int run) {
  std::vector<int64_t> sizes(stock.pieces.size());
  auto piece = stock.pieces.begin();
  for (int kind = 0; kind < stock.kinds(); ++kind) {
    for (int copy = 0; copy < stock.counts[kind]; ++copy)
      sizes[*piece++] = stock.sizes[kind - kind % run];
  }
  return Pieces::FromIntegers(std::move(sizes), stock.capacity);
}

std::vector<Pattern> FitDecreasing(const Stock& stock,
                                   std::vector<int> counts) {
  std::map<int64_t, int, std::greater<>> left;
  for (int kind = 0; kind < stock.kinds(); ++kind) {
    if (counts[kind] > 0) left.emplace(stock.sizes[kind], kind);
  }
  std::vector<Pattern> patterns;
  while (!left.empty()) {
    Pattern pattern = {{}, INT32_MAX};
    int64_t room = stock.capacity;
    for (auto fit = left.begin(); fit != left.end();
         fit = left.lower_bound(std::min(room, fit->first - 1))) {
      const auto [size, kind] = *fit;
      const int count = static_cast<int>(std::min<int64_t>(
          counts[kind], size == 0 ? counts[kind] : room / size));
      pattern.parts.push_back({kind, count});
      pattern.uses = std::min(pattern.uses, counts[kind] / count);
      room -= count * size;
    }
    for (const auto [kind, count] : pattern.parts) {
      counts[kind] -= count * pattern.uses;
      if (counts[kind] == 0) left.erase(stock.sizes[kind]);
    }
    patterns.push_back(std::move(pattern));
  }
  return patterns;
}

std::vector<int> OrderOf(const Stock& stock,
                         std::span<const Pattern> patterns) {
  std::vector<int> ends(stock.kinds());
  std::partial_sum(stock.counts.begin(), stock.counts.end(), ends.begin());
  std::vector<int> left = stock.counts;
  std::vector<int> order;
  order.reserve(stock.pieces.size());
  for (const Pattern& pattern : patterns) {
    for (int use = 0; use < pattern.uses; ++use) {
      for (const auto [kind, count] : pattern.parts) {
        for (int copy = std::min(count, left[kind]); copy > 0; --copy) {
          order.push_back(stock.pieces[ends[kind] - left[kind]--]);
        }
      }
    }
  }
  return order;
}

}  // namespace punctual::packing
