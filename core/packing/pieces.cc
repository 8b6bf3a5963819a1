#include "core/packing/pieces.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "core/base/status_macros.h"

namespace punctual::packing {

absl::StatusOr<Pieces> Pieces::Of(std::span<const double> sizes,
                                  double capacity, std::string_view what) {
  // Copies are adjacent and may be very many, so a repeated size is listed
  // once.
  std::vector<double> fitting;
  double total = 0;
  for (const double size : sizes) {
    if (size > capacity * (1 + 1e-15)) continue;
    total += size;
    if (fitting.empty() || fitting.back() != size) fitting.push_back(size);
  }
  Pieces pieces;
  PUNCTUAL_ASSIGN_OR_RETURN(pieces.unit_, ExactUnit::For(fitting, total, what));
  pieces.capacity_ =
      std::max<int64_t>(pieces.unit_.Count(std::min(capacity, 2 * total)), 1);
  for (double last = -1; const double size : sizes) {
    if (size == std::exchange(last, size)) {
      pieces.sizes_.push_back(pieces.sizes_.back());
    } else {
      pieces.sizes_.push_back(
          size > capacity * (1 + 1e-15)
              ? pieces.capacity_ + 1
              : std::min(pieces.unit_.Count(size), pieces.capacity_));
    }
  }
  return pieces;
}

Pieces Pieces::FromIntegers(std::vector<int64_t> sizes, int64_t capacity) {
  assert(capacity >= 1);
  assert(sizes.empty() || std::ranges::max(sizes) <= capacity);
  Pieces pieces;
  pieces.sizes_ = std::move(sizes);
  pieces.capacity_ = capacity;
  return pieces;
}

sets::Label Pieces::Prepend(const sets::State& state, sets::SetView /*set*/,
                            int piece) const {
  const auto size = static_cast<double>(sizes_[piece]);
  const double room = static_cast<double>(capacity_) - state.resource;
  if (size <= room) return {state.value + size, state.resource + size};
  return {state.value + room + size, size};
}

double Pieces::Finish(const sets::Label& label) const {
  return std::round((label.value - label.resource) /
                    static_cast<double>(capacity_)) +
         1;
}

std::optional<int> Pieces::FindOversized() const {
  const auto found = std::ranges::find(sizes_, capacity_ + 1);
  if (found == sizes_.end()) return std::nullopt;
  return static_cast<int>(found - sizes_.begin());
}

std::vector<Pieces::Segment> Pieces::NextFit(std::span<const int> order) const {
  std::vector<Segment> segments;
  while (!order.empty()) {
    size_t count = 1;
    int64_t load = sizes_[order[0]];
    for (; count < order.size() && load + sizes_[order[count]] <= capacity_;
         ++count) {
      load += sizes_[order[count]];
    }
    segments.push_back({order.first(count), load});
    order = order.subspan(count);
  }
  return segments;
}

}  // namespace punctual::packing
