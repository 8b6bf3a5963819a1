#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/base/exact_unit.h"
#include "core/feasible_sets/recurrence.h"

namespace punctual::packing {

// The tasks of a line or the copies of items to pack, with integer sizes, and
// the recurrence of lines.h. A label's resource is the load of the open station
// or bin.
class Pieces final : public sets::Recurrence {
 public:
  // Scales the sizes to integers. It refuses sizes that cannot be added
  // exactly, which the error calls `what`. A size above the capacity becomes
  // the capacity plus 1.
  static absl::StatusOr<Pieces> Of(std::span<const double> sizes,
                                   double capacity, std::string_view what);

  // The capacity must be at least 1, and no size may exceed it.
  static Pieces FromIntegers(std::vector<int64_t> sizes, int64_t capacity);

  sets::Label Prepend(const sets::State& state, sets::SetView set,
                      int piece) const override;
  double Finish(const sets::Label& label) const override;
  CostUnit unit() const override { return {}; }

  int count() const { return static_cast<int>(sizes_.size()); }
  const std::vector<int64_t>& sizes() const { return sizes_; }
  int64_t capacity() const { return capacity_; }
  bool is_rounded() const { return unit_.is_rounded(); }

  // Converts a load to the user's unit.
  double Quantity(int64_t load) const { return unit_.Quantity(load); }

  std::optional<int> FindOversized() const;

  // The pieces in one station or bin.
  struct Segment {
    std::span<const int> pieces;
    int64_t load = 0;
  };
  // Splits an order by filling one station or bin after another.
  std::vector<Segment> NextFit(std::span<const int> order) const;

 private:
  std::vector<int64_t> sizes_;
  int64_t capacity_ = 1;
  ExactUnit unit_;
};

}  // namespace punctual::packing
