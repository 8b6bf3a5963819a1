#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/base/exact_unit.h"
#include "core/feasible_sets/recurrence.h"

namespace punctual::packing {

// Tasks or copies in whole units, and the recurrence of lines.h. The resource
// is the load of the open station or bin.
class Pieces final : public sets::Recurrence {
 public:
  // Refuses sizes that cannot be added exactly, and calls them `what`. A size
  // above the capacity stays above it, by some amount.
  static absl::StatusOr<Pieces> Of(std::span<const double> sizes,
                                   double capacity, std::string_view what);

  // No size is above the capacity, which is at least 1.
  static Pieces FromIntegers(std::vector<int64_t> sizes, int64_t capacity);

  sets::Label Prepend(const sets::State& state, sets::SetView set,
                      int piece) const override;
  double Finish(const sets::Label& label) const override;
  CostUnit unit() const override { return {}; }

  int count() const { return static_cast<int>(sizes_.size()); }
  const std::vector<int64_t>& sizes() const { return sizes_; }
  int64_t capacity() const { return capacity_; }
  bool is_rounded() const { return unit_.is_rounded(); }

  // In the user's unit.
  double Quantity(int64_t load) const { return unit_.Quantity(load); }

  std::optional<int> FindOversized() const;

  // Fills one station after another.
  struct Stretch {
    std::span<const int> pieces;
    int64_t load = 0;
  };
  std::vector<Stretch> Cut(std::span<const int> order) const;

 private:
  std::vector<int64_t> sizes_;
  int64_t capacity_ = 1;
  ExactUnit unit_;
};

}  // namespace punctual::packing
