// The state space of the one-machine dynamic program.

#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/base/buffer.h"
#include "core/feasible_sets/lattice.h"
#include "core/scheduling/model/model.h"

namespace punctual::scheduling {

// The feasible sets of unfinished jobs, which are those that hold all
// successors of their members, each with the window of steps at which it can be
// reached before its horizon (see Costs::Horizon). The depth of a layer is the
// size of its sets. Functions return nullopt if the work limit runs out.
class TimedLattice {
 public:
  using Link = sets::Lattice::Link;

  // The dynamic program's data for one set.
  struct Node {
    // The window is [window_begin, window_end). Either `window_end` is the
    // horizon, or no policy reaches the set that late.
    Steps window_begin;
    Steps window_end;
    Steps horizon;
    // The optimal policy reaches the set within [reached_from, reached_to],
    // which may be empty.
    Steps reached_from;
    Steps reached_to;
    int late_job;          // The job to start at or after the horizon.
    double holding;        // The set's Costs::HoldingRate.
    double slope;          // The set's Costs::Slope.
    double late_value;     // The cost-to-go at the horizon.
    size_t window_offset;  // The window's position in its layer's values.
    size_t first_run;      // The node's range among the runs of LatticePolicy.
    size_t run_count;

    int width() const { return window_end - window_begin; }
    // The linear function that equals the cost-to-go from the horizon on.
    double LateValueAt(double time) const {
      return late_value + slope * (time - horizon);
    }
  };

  TimedLattice(const Model& model, const sets::Lattice& lattice,
               WorkLimit& work_limit)
      : model_(model), lattice_(lattice), work_limit_(work_limit) {}

  // Makes the nodes of the next depth, and returns the sum of their widths.
  std::optional<size_t> AddLayer();
  Buffer<Node>& layer(int depth) { return layers_[depth]; }

  // Returns the links from layer `depth - 1` to layer `depth`, sorted by the
  // given end. The links of one set are in ascending order of job.
  std::optional<Buffer<Link>> LinksBy(uint32_t Link::* end, int depth);

  State StateOf(int depth, size_t index, Steps time) const;
  // Whether some policy reaches the node at or after its horizon.
  bool MeetsHorizon(int depth, const Node& node) const {
    return depth == model_.size() ? node.width() == 0
                                  : node.window_end == node.horizon;
  }
  // Returns the optimal order of the jobs when all of them are late.
  std::vector<int> LateOrder() const;

 private:
  const Model& model_;
  const sets::Lattice& lattice_;
  WorkLimit& work_limit_;
  std::vector<Buffer<Node>> layers_;
};

}  // namespace punctual::scheduling
