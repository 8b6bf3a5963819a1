#include "core/packing/weightings.h"

#include <numeric>
#include <utility>

namespace punctual::packing {
namespace {

// Ignores the sizes below `least`, which is at most half the capacity.
Weighting WithoutSmall(const Stock& stock, int64_t least) {
  Weighting weighting = BySize(stock);
  for (int64_t& weight : weighting.weights) {
    if (weight < least) weight = 0;
    if (weight > stock.capacity - least) weight = stock.capacity;
  }
  return weighting;
}

}  // namespace

int64_t Weighting::Total(std::span<const int> counts) const {
  return std::inner_product(weights.begin(), weights.end(), counts.begin(),
                            int64_t{0});
}

double Weighting::Bins(std::span<const int> counts) const {
  return static_cast<double>(Total(counts)) / static_cast<double>(capacity);
}

int Weighting::WholeBins(std::span<const int> counts) const {
  return static_cast<int>((Total(counts) + capacity - 1) / capacity);
}

Weighting BySize(const Stock& stock) { return {stock.sizes, stock.capacity}; }

Weighting ByShares(const Stock& stock, int parts) {
  Weighting weighting = {{}, parts * (parts + 1)};
  for (const int64_t size : stock.sizes) {
    const int64_t scaled = size * (parts + 1);
    weighting.weights.push_back(
        scaled / stock.capacity *
        (scaled % stock.capacity == 0 ? parts : parts + 1));
  }
  return weighting;
}

Weighting BestOtherWeighting(const Stock& stock) {
  constexpr int kMaxShares = 20;
  Weighting best = ByShares(stock, 3);
  double most = best.Bins(stock.counts);
  const auto consider = [&](Weighting other) {
    const double bins = other.Bins(stock.counts);
    if (bins > most) most = bins, best = std::move(other);
  };
  for (int parts = 4; parts <= kMaxShares; ++parts)
    consider(ByShares(stock, parts));
  for (int kind = 0; kind < stock.kinds(); kind += 1 + stock.kinds() / 256) {
    if (2 * stock.sizes[kind] <= stock.capacity)
      consider(WithoutSmall(stock, stock.sizes[kind]));
  }
  return best;
}

}  // namespace punctual::packing
