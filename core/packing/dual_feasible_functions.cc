#include "core/packing/dual_feasible_functions.h"

#include <numeric>
#include <utility>

namespace punctual::packing {
namespace {

// Ignores the sizes below `least`, which is at most half the capacity.
DualFeasibleFunction MartelloTothDff(const ItemTypes& types, int64_t least) {
  DualFeasibleFunction dff = IdentityDff(types);
  for (int64_t& weight : dff.weights) {
    if (weight < least) weight = 0;
    if (weight > types.capacity - least) weight = types.capacity;
  }
  return dff;
}

}  // namespace

int64_t DualFeasibleFunction::Total(std::span<const int> counts) const {
  return std::inner_product(weights.begin(), weights.end(), counts.begin(),
                            int64_t{0});
}

double DualFeasibleFunction::Bins(std::span<const int> counts) const {
  return static_cast<double>(Total(counts)) / static_cast<double>(capacity);
}

int DualFeasibleFunction::WholeBins(std::span<const int> counts) const {
  return static_cast<int>((Total(counts) + capacity - 1) / capacity);
}

DualFeasibleFunction IdentityDff(const ItemTypes& types) {
  return {types.sizes, types.capacity};
}

DualFeasibleFunction FeketeSchepersDff(const ItemTypes& types, int parts) {
  DualFeasibleFunction dff = {{}, parts * (parts + 1)};
  for (const int64_t size : types.sizes) {
    const int64_t scaled = size * (parts + 1);
    dff.weights.push_back(scaled / types.capacity *
                          (scaled % types.capacity == 0 ? parts : parts + 1));
  }
  return dff;
}

DualFeasibleFunction BestOtherDff(const ItemTypes& types) {
  constexpr int kMaxParts = 20;
  DualFeasibleFunction best = FeketeSchepersDff(types, 3);
  double most = best.Bins(types.counts);
  const auto consider = [&](DualFeasibleFunction other) {
    const double bins = other.Bins(types.counts);
    if (bins > most) most = bins, best = std::move(other);
  };
  for (int parts = 4; parts <= kMaxParts; ++parts)
    consider(FeketeSchepersDff(types, parts));
  for (int type = 0; type < types.type_count();
       type += 1 + types.type_count() / 256) {
    if (2 * types.sizes[type] <= types.capacity)
      consider(MartelloTothDff(types, types.sizes[type]));
  }
  return best;
}

}  // namespace punctual::packing
