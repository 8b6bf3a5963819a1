#include "core/packing/pricer.h"

#include <algorithm>
#include <cassert>
#include <functional>
#include <ranges>
#include <utility>

#include "core/base/cap.h"
#include "core/packing/work_costs.h"

namespace punctual::packing {
namespace {

PUNCTUAL_DEFINE_CAP(kFirstCells, "packing.first_cells", 2048, 2);
PUNCTUAL_DEFINE_CAP(kTableEntries, "packing.table_entries", 8'000'000, 40);
// The steps per bundle that the search for one pattern may take.
PUNCTUAL_DEFINE_CAP(kStepsPerBundle, "packing.pricing_steps", 30, 1);
// The patterns that one round of pricing aims for.
PUNCTUAL_DEFINE_CAP(kPatternsAtOnce, "packing.patterns_at_once", 40, 1);

}  // namespace

Pricer::Pricer(const ItemTypes& types, WorkLimit& work_limit)
    : types_(types),
      work_limit_(work_limit),
      most_cells_(kFirstCells.Clamp(types.capacity)),
      bounds_(work_limit) {}

bool Pricer::Refine() {
  if (shift_ == 0 ||
      kTableEntries.IsExceededBy(2 * width_ * (std::ssize(bundles_) + 1))) {
    return false;
  }
  most_cells_ *= 4;
  return true;
}

void Pricer::ListBundles(std::span<const int64_t> weights,
                         std::span<const int> demand) {
  bundles_.clear();
  for (int type = 0; type < types_.type_count(); ++type) {
    const int64_t size = types_.sizes[type];
    if (weights[type] == 0) continue;
    int64_t left = std::min<int64_t>(
        demand[type], size == 0 ? INT32_MAX : types_.capacity / size);
    for (int64_t count = 1; left > 0; left -= count, count *= 2) {
      count = std::min(count, left);
      bundles_.push_back({{type, static_cast<int>(count)},
                          count * size,
                          count * weights[type]});
    }
  }
}

bool Pricer::Tabulate() {
  const int64_t rows = std::ssize(bundles_) + 1;
  const int64_t cells = kTableEntries.Clamp(rows * most_cells_) / rows;
  for (shift_ = 0; types_.capacity >> shift_ > cells;) ++shift_;
  width_ = (types_.capacity >> shift_) + 1;
  if (!bounds_.Resize(rows * width_, work_limit_)) return false;
  double* row = &bounds_[(rows - 1) * width_];
  std::fill_n(row, width_, 0);
  for (const Bundle& bundle : std::views::reverse(bundles_)) {
    if (!work_limit_.Spend(kEffortPerTableRow + width_ / kTableCellsPerEffort))
      return false;
    const auto gain = static_cast<double>(bundle.weight);
    const int64_t size = bundle.size >> shift_;
    const double* const later = std::exchange(row, row - width_);
    std::copy_n(later, size, row);
    for (int64_t room = size; room < width_; ++room) {
      const double with = later[room - size] + gain;
      row[room] = with > later[room] ? with : later[room];
    }
  }
  return true;
}

int64_t Pricer::Bound(size_t next, int64_t room) const {
  return static_cast<int64_t>(bounds_[next * width_ + (room >> shift_)]);
}

int64_t Pricer::BoundWith(size_t bundle, int64_t room) const {
  assert(bundles_[bundle].size <= room);
  return bundles_[bundle].weight +
         Bound(bundle + 1, room - bundles_[bundle].size);
}

void Pricer::Branch(size_t bundle, int64_t room, int64_t weight) {
  taken_.push_back(bundle);
  room -= bundles_[bundle].size;
  weight += bundles_[bundle].weight;
  if (weight > best_weight_) {
    best_weight_ = weight;
    best_ = taken_;
  }
  for (size_t next = bundle + 1;
       weight + Bound(next, room) > best_weight_ && --steps_left_ >= 0;
       ++next) {
    if (bundles_[next].size <= room &&
        weight + BoundWith(next, room) > best_weight_) {
      Branch(next, room, weight);
    }
  }
  taken_.pop_back();
}

// Returns the best choice of bundles, filled up with any other pieces that fit.
Pattern Pricer::Completed(std::span<const int> demand) const {
  int64_t room = types_.capacity;
  for (const size_t bundle : best_) room -= bundles_[bundle].size;
  Pattern pattern;
  auto bundle = best_.begin();
  for (int type = 0; type < types_.type_count(); ++type) {
    int count = 0;
    for (; bundle != best_.end() && bundles_[*bundle].part.type == type;
         ++bundle)
      count += bundles_[*bundle].part.count;
    const int64_t size = types_.sizes[type];
    if (size <= room) {
      const int64_t more = std::min<int64_t>(
          demand[type] - count, size == 0 ? INT32_MAX : room / size);
      count += static_cast<int>(more);
      room -= more * size;
    }
    if (count > 0) pattern.parts.push_back({type, count});
  }
  return pattern;
}

std::optional<Pricer::Result> Pricer::Price(std::span<const int64_t> weights,
                                            std::span<const int> demand,
                                            int64_t least) {
  ListBundles(weights, demand);
  if (!Tabulate()) return std::nullopt;
  std::vector<std::pair<int64_t, size_t>> firsts;
  firsts.reserve(bundles_.size());
  for (size_t bundle = 0; bundle < bundles_.size(); ++bundle)
    firsts.emplace_back(BoundWith(bundle, types_.capacity), bundle);
  std::ranges::sort(firsts, std::greater());
  Result result = {.patterns = {}, .most_weight = least};
  for (const auto& [bound, first] : firsts) {
    // With enough patterns, only the greatest weight is still of interest.
    const int64_t threshold =
        kPatternsAtOnce.IsExceededBy(result.patterns.size() + 1)
            ? result.most_weight
            : least;
    if (bound <= threshold) break;
    // Bounds from sizes that are not rounded are exact.
    best_weight_ = shift_ == 0 ? bound - 1 : threshold;
    best_.clear();
    const int64_t steps = kStepsPerBundle.value() * std::ssize(bundles_);
    steps_left_ = steps;
    Branch(first, types_.capacity, 0);
    if (!work_limit_.Spend(kEffortPerBranchingStep *
                           (steps - steps_left_ + types_.type_count())))
      return std::nullopt;
    if (steps_left_ < 0) {
      kStepsPerBundle.MarkReached();
      result.is_truncated = true;
    }
    result.most_weight =
        std::max(result.most_weight, steps_left_ < 0 ? bound : best_weight_);
    if (!best_.empty()) result.patterns.push_back(Completed(demand));
  }
  return result;
}

}  // namespace punctual::packing
