#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/feasible_sets/layer.h"
#include "core/feasible_sets/precedence.h"

namespace punctual::sets {

// The lattice of all feasible sets (see search.h), with a link from S - j to S
// wherever both are feasible (Lawler, section 5). For n elements and K sets it
// is built in O(K n). It then solves any recurrence that does not track the
// last element, in one step per link.
class Lattice {
 public:
  // `from` and `to` are indexes into two consecutive layers.
  struct Link {
    uint32_t from;
    uint32_t to;
    int element;
  };

  // Returns nothing if the lattice would have more than `most_links` links, or
  // the work limit runs out.
  static std::optional<Lattice> Make(const Precedence& precedence,
                                     double most_links, WorkLimit& work_limit);

  // Returns an optimal order, or nothing if the work limit runs out.
  std::optional<std::vector<int>> Solve(const Recurrence& recurrence,
                                        WorkLimit& work_limit);

  int64_t sets() const { return sets_; }

  // The sets of one size. A set contains all successors of its members.
  const Layer& layer(int size) const { return layers_[size]; }
  std::span<const Link> LinksFrom(int size) const {
    return links_[size].span();
  }

 private:
  static bool AddLinks(const Layer& from, const Layer& to,
                       const Prerequisites& prerequisites, Buffer<Link>& links,
                       WorkLimit& work_limit);

  // Solve uses the layers' states as scratch space.
  std::vector<Layer> layers_;
  // links_[d] joins layers d and d + 1.
  std::vector<Buffer<Link>> links_;
  int64_t sets_ = 1;
};

}  // namespace punctual::sets
