#include "core/packing/pricer.h"

#include <algorithm>
#include <functional>
#include <ranges>
#include <utility>

#include "core/base/cap.h"

namespace punctual::packing {
namespace {

PUNCTUAL_DEFINE_CAP(kFirstCells, "packing.first_cells", 2048, 2);
PUNCTUAL_DEFINE_CAP(kTableEntries, "packing.table_entries", 8'000'000, 40);
// Of the search for one pattern, for each lot.
PUNCTUAL_DEFINE_CAP(kStepsPerLot, "packing.pricing_steps", 30, 1);
// From one round of pricing.
PUNCTUAL_DEFINE_CAP(kPatternsAtOnce, "packing.patterns_at_once", 40, 1);

}  // namespace

Pricer::Pricer(const Stock& stock, WorkLimit& work_limit)
    : stock_(stock),
      work_limit_(work_limit),
      most_cells_(kFirstCells.Clamp(stock.capacity)),
      bounds_(work_limit) {}

bool Pricer::Refine() {
  if (shift_ == 0 ||
      kTableEntries.IsExceededBy(2 * width_ * (std::ssize(lots_) + 1))) {
    return false;
  }
  most_cells_ *= 4;
  return true;
}

void Pricer::ListLots(std::span<const int64_t> weights,
                      std::span<const int> demand) {
  lots_.clear();
  for (int kind = 0; kind < stock_.kinds(); ++kind) {
    const int64_t size = stock_.sizes[kind];
    if (weights[kind] == 0) continue;
    int64_t left = std::min<int64_t>(
        demand[kind], size == 0 ? INT32_MAX : stock_.capacity / size);
    for (int64_t count = 1; left > 0; left -= count, count *= 2) {
      count = std::min(count, left);
      lots_.push_back({{kind, static_cast<int>(count)},
                       count * size,
                       count * weights[kind]});
    }
  }
}

bool Pricer::Tabulate() {
  const int64_t rows = std::ssize(lots_) + 1;
  const int64_t cells = kTableEntries.Clamp(rows * most_cells_) / rows;
  for (shift_ = 0; stock_.capacity >> shift_ > cells;) ++shift_;
  width_ = (stock_.capacity >> shift_) + 1;
  if (!bounds_.Resize(rows * width_, work_limit_)) return false;
  double* row = &bounds_[(rows - 1) * width_];
  std::fill_n(row, width_, 0);
  for (const Lot& lot : std::views::reverse(lots_)) {
    if (!work_limit_.Spend(20 + width_ / 2)) return false;
    const auto gain = static_cast<double>(lot.weight);
    const int64_t size = lot.size >> shift_;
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

int64_t Pricer::BoundWith(size_t lot, int64_t room) const {
  return lots_[lot].weight + Bound(lot + 1, room - lots_[lot].size);
}

void Pricer::Take(size_t lot, int64_t room, int64_t weight) {
  taken_.push_back(lot);
  room -= lots_[lot].size;
  weight += lots_[lot].weight;
  if (weight > best_weight_) {
    best_weight_ = weight;
    best_ = taken_;
  }
  for (size_t next = lot + 1;
       weight + Bound(next, room) > best_weight_ && --steps_left_ >= 0;
       ++next) {
    if (lots_[next].size <= room &&
        weight + BoundWith(next, room) > best_weight_) {
      Take(next, room, weight);
    }
  }
  taken_.pop_back();
}

// The best choice of lots, and whatever else fits beside it.
Pattern Pricer::Completed(std::span<const int> demand) const {
  int64_t room = stock_.capacity;
  for (const size_t lot : best_) room -= lots_[lot].size;
  Pattern pattern;
  auto lot = best_.begin();
  for (int kind = 0; kind < stock_.kinds(); ++kind) {
    int count = 0;
    for (; lot != best_.end() && lots_[*lot].part.kind == kind; ++lot)
      count += lots_[*lot].part.count;
    const int64_t size = stock_.sizes[kind];
    if (size <= room) {
      const int64_t more = std::min<int64_t>(
          demand[kind] - count, size == 0 ? INT32_MAX : room / size);
      count += static_cast<int>(more);
      room -= more * size;
    }
    if (count > 0) pattern.parts.push_back({kind, count});
  }
  return pattern;
}

std::optional<Pricer::Result> Pricer::Price(std::span<const int64_t> weights,
                                            std::span<const int> demand,
                                            int64_t least) {
  ListLots(weights, demand);
  if (!Tabulate()) return std::nullopt;
  std::vector<std::pair<int64_t, size_t>> firsts;
  firsts.reserve(lots_.size());
  for (size_t lot = 0; lot < lots_.size(); ++lot)
    firsts.emplace_back(BoundWith(lot, stock_.capacity), lot);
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
    const int64_t steps = kStepsPerLot.value() * std::ssize(lots_);
    steps_left_ = steps;
    Take(first, stock_.capacity, 0);
    if (!work_limit_.Spend(4 * (steps - steps_left_ + stock_.kinds())))
      return std::nullopt;
    if (steps_left_ < 0) {
      kStepsPerLot.MarkReached();
      result.is_cut = true;
    }
    result.most_weight =
        std::max(result.most_weight, steps_left_ < 0 ? bound : best_weight_);
    if (!best_.empty()) result.patterns.push_back(Completed(demand));
  }
  return result;
}

}  // namespace punctual::packing
