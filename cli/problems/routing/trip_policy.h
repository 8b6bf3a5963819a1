// Follows a routing policy through the network, for the routes in a report.

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli::page {

// A path, as indexes into the request's edges.
using Edges = std::vector<int>;

// The answer and the policy must outlive this object.
class TripPolicy {
 public:
  struct AtNode {
    // The parts of the node's row, and the runs of all of them.
    std::vector<const v1::RoutingPolicy::Row*> parts;
    std::vector<const v1::RoutingPolicy::Run*> runs;
  };

  TripPolicy(const v1::SavedAnswer& answer, const v1::RoutingPolicy& policy);

  // Returns null if the node has no row.
  const AtNode* Find(const std::string& node) const;

  // The remaining functions use each edge's `duration`, so they are not for a
  // trip with periods or scenarios.
  double MeanTime(int edge);
  // The path from the origin if every edge takes its mean time.
  Edges Follow(double time_left);
  // The path of least expected time, which a trip takes once it is late.
  Edges FollowLate() { return Follow(-answer_.summary().grid().step()); }

 private:
  std::optional<int> EdgeFor(const std::string& name, double steps_left) const;

  const v1::SavedAnswer& answer_;
  const v1::Routing& routing_;
  absl::flat_hash_map<std::string, AtNode> nodes_;
  absl::flat_hash_map<int, double> means_;  // Keyed by edge index.
};

}  // namespace punctual::cli::page
