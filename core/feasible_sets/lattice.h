#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/feasible_sets/layer.h"
#include "core/feasible_sets/precedence.h"

namespace punctual::sets {

// All feasible sets, with a link from S - j to S wherever both are feasible
// (Lawler, section 5). It is made in O(K n), and then solves any recurrence
// without pairs in one step per link.
class Lattice {
 public:
  // Between places in two layers.
  struct Link {
    uint32_t from;
    uint32_t to;
    int element;
  };

  // Nothing if it would have more links, or the work limit runs out.
  static std::optional<Lattice> Make(const Precedence& precedence,
                                     double most_links, WorkLimit& work_limit);

  // A best order, or nothing if the work limit runs out.
  std::optional<std::vector<int>> Solve(const Recurrence& recurrence,
                                        WorkLimit& work_limit);

  int64_t sets() const { return sets_; }

  // The sets of one size, which are closed under successors.
  const Layer& layer(int size) const { return layers_[size]; }
  std::span<const Link> LinksFrom(int size) const {
    return links_[size].span();
  }

 private:
  static bool Join(const Layer& from, const Layer& to,
                   const Prerequisites& needs, Buffer<Link>& links,
                   WorkLimit& work_limit);

  std::vector<Layer> layers_;        // Their states are scratch for Solve.
  std::vector<Buffer<Link>> links_;  // From each layer to the next.
  int64_t sets_ = 1;
};

}  // namespace punctual::sets
