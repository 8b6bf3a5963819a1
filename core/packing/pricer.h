#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/base/buffer.h"
#include "core/packing/patterns.h"

namespace punctual::packing {

// The pricing problem of column generation: a bounded knapsack, which finds the
// patterns that weigh the most.
//
// A dynamic program over sizes rounded down gives bounds, and they guide a
// depth-first search over the true sizes. So the capacity may be any size.
class Pricer {
 public:
  struct Result {
    // They differ in their largest pieces, and no piece could join one.
    std::vector<Pattern> patterns;
    // No pattern within the demand weighs more, even if the search was cut.
    int64_t most_weight = 0;
    bool is_cut = false;
  };

  Pricer(const Stock& stock, WorkLimit& work_limit);

  // Looks for patterns within `demand` that weigh more than `least`. Nothing if
  // the work limit runs out.
  std::optional<Result> Price(std::span<const int64_t> weights,
                              std::span<const int> demand, int64_t least);

  // Rounds the sizes less from now on. False if it cannot.
  bool Refine();

 private:
  // Copies that are taken together. With lots of 1, 2, 4 and so on, any number
  // of them can be.
  struct Lot {
    Pattern::Part part;
    int64_t size;
    int64_t weight;
  };

  void ListLots(std::span<const int64_t> weights, std::span<const int> demand);
  bool Tabulate();
  // No choice of the lots from `next` on that fits `room` weighs more.
  int64_t Bound(size_t next, int64_t room) const;
  // Likewise for a choice that starts with that lot, which fits.
  int64_t BoundWith(size_t lot, int64_t room) const;
  void Take(size_t lot, int64_t room, int64_t weight);
  Pattern Completed(std::span<const int> demand) const;

  const Stock& stock_;
  WorkLimit& work_limit_;
  int64_t most_cells_;
  std::vector<Lot> lots_;  // From the largest kind down.

  int shift_ = 0;  // A cell is two to this power of units.
  int64_t width_ = 0;
  Buffer<double> bounds_;  // By the next lot, and the room in cells.

  // For the search under way.
  int64_t steps_left_ = 0;
  int64_t best_weight_ = 0;
  std::vector<size_t> taken_;
  std::vector<size_t> best_;
};

}  // namespace punctual::packing
