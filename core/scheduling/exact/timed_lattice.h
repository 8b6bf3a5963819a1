#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/base/buffer.h"
#include "core/feasible_sets/lattice.h"
#include "core/scheduling/model/model.h"

namespace punctual::scheduling {

// The feasible sets of unfinished jobs on one machine, each with the steps at
// which it can be met before all its jobs are late. A layer's depth is the size
// of its sets. Functions return nothing or false if the work limit runs out.
class TimedLattice {
 public:
  using Link = sets::Lattice::Link;

  // What is kept of a set.
  struct Node {
    // Its window is the steps from `window_begin` to below `window_end`. Either
    // `window_end` is its horizon, or no policy comes to it so late.
    Steps window_begin;
    Steps window_end;
    Steps horizon;
    Steps reached_from;  // By the best policy: none if above `reached_to`.
    Steps reached_to;
    int late_job;  // What to start from the horizon on.
    double holding;
    double slope;
    double late_value;     // At the horizon.
    size_t window_offset;  // Where it is, in the values of its layer.
    size_t first_run;
    size_t run_count;

    int width() const { return window_end - window_begin; }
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

  // From the layer below `depth` to it, sorted by one of their ends. The jobs
  // of one set ascend.
  std::optional<Buffer<Link>> LinksBy(uint32_t Link::* end, int depth);

  State StateOf(int depth, size_t index, Steps time) const;
  // Whether some policy comes to the node at its horizon.
  bool MeetsHorizon(int depth, const Node& node) const {
    return depth == model_.size() ? node.width() == 0
                                  : node.window_end == node.horizon;
  }
  // The best order once all is late.
  std::vector<int> LateOrder() const;

 private:
  const Model& model_;
  const sets::Lattice& lattice_;
  WorkLimit& work_limit_;
  std::vector<Buffer<Node>> layers_;
};

}  // namespace punctual::scheduling
