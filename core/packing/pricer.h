#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/base/buffer.h"
#include "core/packing/patterns.h"

namespace punctual::packing {

// The pricing problem of column generation for the LP of pattern_lp.h: a
// bounded knapsack, which finds the patterns that weigh the most.
//
// A dynamic program over sizes rounded down gives bounds, and they guide a
// depth-first search over the true sizes. So the capacity may be any size.
class Pricer {
 public:
  struct Result {
    // The patterns are maximal, and each was found from a different first
    // bundle.
    std::vector<Pattern> patterns;
    // No pattern within the demand weighs more, even if the search was
    // truncated.
    int64_t most_weight = 0;
    bool is_truncated = false;
  };

  Pricer(const ItemTypes& types, WorkLimit& work_limit);

  // Looks for patterns within `demand` that weigh more than `least`. Returns
  // nothing if the work limit runs out.
  std::optional<Result> Price(std::span<const int64_t> weights,
                              std::span<const int> demand, int64_t least);

  // Makes later calls round the sizes more finely. Returns false if that is not
  // possible.
  bool Refine();

 private:
  // Copies of one type that are taken together. Bundles of 1, 2, 4 and so on
  // can make up any number (binary splitting).
  struct Bundle {
    Pattern::Part part;
    int64_t size;
    int64_t weight;
  };

  void ListBundles(std::span<const int64_t> weights,
                   std::span<const int> demand);
  bool Tabulate();
  // An upper bound on the weight of any bundles from `next` on that fit into
  // `room`.
  int64_t Bound(size_t next, int64_t room) const;
  // The upper bound for choices that start with `bundle`, which must fit into
  // `room`.
  int64_t BoundWith(size_t bundle, int64_t room) const;
  void Branch(size_t bundle, int64_t room, int64_t weight);
  // Returns the pattern of `best_`, filled up with any further pieces that fit.
  Pattern Completed(std::span<const int> demand) const;

  const ItemTypes& types_;
  WorkLimit& work_limit_;
  int64_t most_cells_;  // Limits the cells into which the capacity is cut.
  std::vector<Bundle> bundles_;  // Sorted by type, largest first.

  int shift_ = 0;      // A cell of the table spans 2^shift_ units of size.
  int64_t width_ = 0;  // The cells in a row of `bounds_`.
  // Indexed by the next bundle and the room in cells.
  Buffer<double> bounds_;

  // The state of the current depth-first search.
  int64_t steps_left_ = 0;
  int64_t best_weight_ = 0;
  std::vector<size_t> taken_;
  std::vector<size_t> best_;
};

}  // namespace punctual::packing
