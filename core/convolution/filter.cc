#include "core/convolution/filter.h"

#include <algorithm>
#include <cassert>
#include <functional>

#include "core/convolution/kernels.h"

namespace punctual::convolution {

std::optional<Filter> Filter::FromArray(std::span<const double> weights,
                                        int outputs, Strategy strategy,
                                        Arena& arena, SolveContext& context) {
  const int length = static_cast<int>(weights.size());
  // Counting stops once it is clear that a list would lose.
  int nonzeros = 0;
  bool as_list = true;
  for (int counted = 0; counted < length && as_list;) {
    const int end = std::min(length, 2 * counted + 4 * kTile);
    for (; counted < end; ++counted) nonzeros += weights[counted] != 0 ? 1 : 0;
    as_list = PrefersTapList(nonzeros, length, outputs, strategy);
  }

  Filter filter;
  const std::optional<Storage> storage =
      filter.Allocate(as_list, as_list ? nonzeros : length, arena, context);
  if (!storage.has_value()) return std::nullopt;
  if (!as_list) {
    std::ranges::copy(weights, storage->weights);
    return filter;
  }
  for (int offset = 0, tap = 0; offset < length; ++offset) {
    if (weights[offset] == 0) continue;
    storage->offsets[tap] = offset;
    storage->weights[tap++] = weights[offset];
  }
  return filter;
}

std::optional<Filter> Filter::FromList(std::span<const int32_t> offsets,
                                       std::span<const double> weights,
                                       int outputs, Strategy strategy,
                                       Arena& arena, SolveContext& context) {
  assert(offsets.size() == weights.size());
  assert(std::ranges::adjacent_find(offsets, std::greater_equal()) ==
         offsets.end());
  const int nonzeros = static_cast<int>(offsets.size());
  const int length = offsets.empty() ? 0 : offsets.back() + 1;
  const bool as_list = PrefersTapList(nonzeros, length, outputs, strategy);

  Filter filter;
  const std::optional<Storage> storage =
      filter.Allocate(as_list, as_list ? nonzeros : length, arena, context);
  if (!storage.has_value()) return std::nullopt;
  if (as_list) {
    std::ranges::copy(offsets, storage->offsets);
    std::ranges::copy(weights, storage->weights);
    return filter;
  }
  for (int tap = 0; tap < nonzeros; ++tap) {
    storage->weights[offsets[tap]] = weights[tap];
  }
  return filter;
}

size_t Filter::ArrayBytes(int length) {
  return Arena::Footprint(sizeof(double) * (length + 2 * kTile));
}

size_t Filter::ListBytes(int nonzeros) {
  return Arena::Footprint(sizeof(double) * nonzeros) +
         Arena::Footprint(sizeof(int32_t) * nonzeros);
}

std::optional<Filter::Storage> Filter::Allocate(bool as_list, int size,
                                                Arena& arena,
                                                SolveContext& context) {
  const int padding = as_list ? 0 : kTile;
  Storage storage = {arena.Allocate<double>(size + 2 * padding, context),
                     nullptr};
  if (storage.weights == nullptr) return std::nullopt;
  storage.weights += padding;
  if (as_list) {
    storage.offsets = arena.Allocate<int32_t>(size, context);
    if (storage.offsets == nullptr) return std::nullopt;
  }
  weights_ = storage.weights;
  offsets_ = storage.offsets;
  size_ = size;
  is_list_ = as_list;
  return storage;
}

}  // namespace punctual::convolution
