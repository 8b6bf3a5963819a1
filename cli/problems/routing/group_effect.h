// Tests whether the durations on a route differ between groups of observations,
// such as days or hours, and measures by how much. docs/ignored-dependence.md
// states the test, which the Python client repeats.

#pragma once

#include <optional>
#include <span>
#include <vector>

#include "punctual/v1/options.pb.h"

namespace punctual::cli {

struct GroupedObservation {
  int group = 0;  // From 0 to below the number of groups.
  double duration = 0;
};

// The observations of one edge. There is at least one.
using GroupedEdge = std::vector<GroupedObservation>;

// Whether the groups differ both significantly, at a level of about 0.001, and
// by enough to matter. It is a rank test with the edges as blocks: Friedman's
// if each edge has one observation in each group, and that of Kruskal and
// Wallis if there is one edge. Edges with only one duration or group do not
// count, and at least `min_edges` must.
bool GroupsDiffer(std::span<const GroupedEdge> edges, int group_count,
                  int min_edges);

// The sum of the edges' mean durations in each group. Here and in
// ChancesByGroup, an edge with no observation in a group has all of its own.
std::vector<double> MeanTimesByGroup(std::span<const GroupedEdge> edges,
                                     int group_count);

struct GroupChances {
  std::vector<double> by_group;
  double pooled = 0;  // With the groups ignored.
};

// The chances that the edges, taken as independent within a group, take at most
// `deadline` in all. The step of `grid` is multiplied if the deadline has very
// many steps. Returns nothing if that would still take long.
std::optional<GroupChances> ChancesByGroup(std::span<const GroupedEdge> edges,
                                           int group_count, double deadline,
                                           const v1::Grid& grid);

}  // namespace punctual::cli
