// The longest-path problem within the approximation scheme of blocks.h. Section
// numbers refer to Dabney.

#pragma once

#include <algorithm>
#include <cassert>
#include <vector>

#include "core/base/buffer.h"
#include "core/selection/weight_classes.h"

namespace punctual::deadline {

// The discount function f, rounded down to a step function. Region r is the
// times in (ends[r - 1], ends[r]], and region 0 is the time 0.
struct Regions {
  std::vector<int64_t> ends = {0};
  std::vector<double> levels = {0};  // The rounded f in each region.

  size_t size() const { return ends.size(); }
  // Returns the region of `time`, which must not exceed the last end.
  size_t Of(int64_t time) const {
    assert(!ends.empty() && time <= ends.back());
    return std::ranges::lower_bound(ends, time) - ends.begin();
  }
};

// The graph of section 4.4. A prefix set takes the shortest few jobs of each
// expensive class, and is encoded as a mixed-radix number with a digit for each
// class.
//
// What the cheap jobs earn in a gap between blocks depends only on the gap's
// ends and the prefix set before it. The best block before a gap is therefore a
// running maximum over the regions, and the running time is dominated by
// ordering the expensive jobs of each block (section 4.2).
class BlockGraph {
 public:
  // Consecutive expensive jobs, of which the last completes at `end`.
  struct Block {
    std::vector<int> jobs;
    int64_t end = 0;
  };

  // Estimates the steps that FindLongestPath takes for each region.
  static double StepsPerRegion(const selection::WeightClasses& classes);

  BlockGraph(std::span<const selection::SizedJob> jobs,
             const selection::WeightClasses& classes, const Regions& regions,
             WorkLimit& work_limit);

  // Returns false if the work limit runs out.
  bool FindLongestPath();

  // Returns the blocks of the longest path, in time order.
  std::vector<Block> Blocks();

  size_t nodes() const { return nodes_.size(); }

 private:
  // The node for a prefix set s, of total duration p(s), and a region r.
  struct Node {
    // What the cheap jobs earn from time p(s) to the end of r.
    double cheap_value;
    // The best value of a path whose last block completes s by the end of r,
    // minus `cheap_value` at the end of that block.
    double best;
    uint32_t region;  // The region in which that last block ends.
    uint32_t before;  // The prefix set before that block.
  };

  Node& At(size_t set, size_t region) const {
    return nodes_[set * regions_.size() + region];
  }

  // Returns what the cheap jobs earn from the end of `region` until `time`,
  // which lies in the next region.
  double CheapValueUntil(size_t set, size_t region, int64_t time) const;

  // For each prefix set within `set`, stores in `orders_` the best order of the
  // block that extends it to `set` and ends at `end`. It then calls `visit`
  // with the smaller set, the block's start time, and the last region that ends
  // by that time.
  template <typename Visit>
  void OrderBlocks(size_t set, int64_t end, Visit visit);

  bool AddNode(size_t set, size_t region);

  struct Ordering {
    double value;
    double level;    // The rounded f at the block's start.
    uint32_t first;  // The class of the block's first job.
  };

  std::span<const selection::SizedJob> jobs_;
  const selection::WeightClasses& classes_;
  const Regions& regions_;
  WorkLimit& work_limit_;
  // The place value of each digit, followed by the number of prefix sets.
  std::vector<size_t> strides_ = {1};
  Buffer<int64_t> durations_;  // The total duration of each prefix set.
  Buffer<Node> nodes_;
  Buffer<Ordering> orders_;
};

}  // namespace punctual::deadline
