#pragma once

#include <optional>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli::page {

using Edges = std::vector<int>;

// A routing policy that can be followed. It refers to the answer and the
// policy.
class TripPolicy {
 public:
  struct AtNode {
    // The parts of the node's row, and the runs of all of them.
    std::vector<const v1::RoutingPolicy::Row*> parts;
    std::vector<const v1::RoutingPolicy::Run*> runs;
  };

  TripPolicy(const v1::SavedAnswer& answer, const v1::RoutingPolicy& policy);

  // Null if the node has no row.
  const AtNode* Find(const std::string& node) const;
  double MeanTime(int edge);

  // The way from the origin if every edge takes its mean.
  Edges Follow(double time_left);
  // The path of least expected time, which a trip takes once it is late.
  Edges FollowLate() { return Follow(-answer_.summary().grid().step()); }

 private:
  std::optional<int> EdgeFor(const std::string& name, double steps_left) const;

  const v1::SavedAnswer& answer_;
  const v1::Routing& routing_;
  absl::flat_hash_map<std::string, AtNode> nodes_;
  absl::flat_hash_map<int, double> means_;  // By edge.
};

}  // namespace punctual::cli::page
