// Knapsacks by trying every choice in every state, with every outcome written
// out.

#pragma once

#include <functional>
#include <vector>

#include "core/knapsack/problem.h"
#include "core/knapsack/solution.h"

namespace punctual::oracles {

// The item to take, or the offers to accept. None is to wait, pass over or
// stop.
using ItemChooser =
    std::function<std::vector<int>(const knapsack::Situation&, int left)>;

// Each gives the value at the start for every number of steps left: the best,
// or with `choose` what one attains who does as it says. If there is an
// `order`, the items are offered in it.
std::vector<double> KnapsackValues(const knapsack::Problem& problem,
                                   const ItemChooser& choose = nullptr,
                                   std::vector<int> order = {});
std::vector<double> TargetChances(const knapsack::TargetProblem& problem,
                                  const ItemChooser& choose = nullptr);

// Looks the choice up in a policy, and throws if it says nothing.
ItemChooser Following(const knapsack::Policy& policy);

}  // namespace punctual::oracles
