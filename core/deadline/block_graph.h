#pragma once

#include <algorithm>
#include <vector>

#include "core/base/buffer.h"
#include "core/selection/weight_classes.h"

namespace punctual::deadline {

// f, rounded down to steps. Region r is the times in (ends[r - 1], ends[r]],
// and region 0 is the time 0.
struct Regions {
  std::vector<int64_t> ends = {0};
  std::vector<double> levels = {0};

  size_t size() const { return ends.size(); }
  // For a time up to the last end.
  size_t Of(int64_t time) const {
    return std::ranges::lower_bound(ends, time) - ends.begin();
  }
};

// The graph of section 4.4. A prefix set is a number with a digit for each
// class.
//
// What the cheap jobs earn in a gap depends only on its ends and the prefix set
// before it. So the best block before the gap is a running maximum over the
// regions, and the time is that of ordering the expensive jobs of each block
// (section 4.2).
class BlockGraph {
 public:
  // Expensive jobs in their order, of which the last ends at `end`.
  struct Block {
    std::vector<int> jobs;
    int64_t end = 0;
  };

  static double StepsPerRegion(const selection::WeightClasses& classes);

  BlockGraph(std::span<const selection::SizedJob> jobs,
             const selection::WeightClasses& classes, const Regions& regions,
             WorkLimit& work_limit);

  // False if the work limit runs out.
  bool FindLongestPath();

  // Of that path, first to last.
  std::vector<Block> Blocks();

  size_t nodes() const { return nodes_.size(); }

 private:
  // For a prefix set s and a region r.
  struct Node {
    double cheap_value;  // By the cheap jobs from time p(s) to the end of r.
    // Less that, of the paths whose last block ends with s, by then.
    double best;
    uint32_t region;  // In which that block ends.
    uint32_t before;  // The prefix set before it.
  };

  Node& At(size_t set, size_t region) const {
    return nodes_[set * regions_.size() + region];
  }

  // What the cheap jobs earn from the end of a region until a time in the next.
  double CheapValueUntil(size_t set, size_t region, int64_t time) const;

  // Calls `visit` with each smaller prefix set, the time at which the jobs
  // between the two start and the last region that ends by then, once `orders_`
  // has their best order that ends at `end`.
  template <typename Visit>
  void OrderBlocks(size_t set, int64_t end, Visit visit);

  bool AddNode(size_t set, size_t region);

  struct Ordering {
    double value;
    double level;    // Of f, where the jobs between start.
    uint32_t first;  // The class of the first of them.
  };

  std::span<const selection::SizedJob> jobs_;
  const selection::WeightClasses& classes_;
  const Regions& regions_;
  WorkLimit& work_limit_;
  // Of each digit, and then the number of sets.
  std::vector<size_t> strides_ = {1};
  Buffer<int64_t> durations_;
  Buffer<Node> nodes_;
  Buffer<Ordering> orders_;
};

}  // namespace punctual::deadline
