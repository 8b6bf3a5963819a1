// Routing by plain value iteration over all nodes and times.

#pragma once

#include <functional>
#include <vector>

#include "core/routing/problem.h"

namespace punctual::oracles {

// By node and steps left.
using ValueGrid = std::vector<std::vector<double>>;

// The edge to take at a node with this many steps left, or kNoEdge.
using Chooser = std::function<int(int node, int left)>;

ValueGrid BestChances(const routing::Problem& problem);

// What a traveller attains who always does as `choose` says.
ValueGrid ChancesFollowing(const routing::Problem& problem,
                           const Chooser& choose);

// The same two for a problem with penalties.
ValueGrid LeastCosts(const routing::Problem& problem);
ValueGrid CostsFollowing(const routing::Problem& problem,
                         const Chooser& choose);

// The least costs again, by trying every combination of edges at each step.
// Nothing is subtracted, so probabilities near 0 and 1 keep their digits. Each
// law must be Discrete with whole values, the step 1, and the destination
// reachable from every node.
ValueGrid CostsByEnumeration(const routing::Problem& problem);

double ChanceOfPath(const routing::Problem& problem,
                    const std::vector<int>& edges);

// Over all paths from the first origin that visit no node twice.
double BestChanceOfAPath(const routing::Problem& problem);

// Whether a traveller who starts there with the whole deadline, and does as
// `choose` says even when late (-1 steps left), arrives with probability 1.
bool AlwaysArrives(const routing::Problem& problem, int origin,
                   const Chooser& choose);

}  // namespace punctual::oracles
