// Builds the cost-to-go table of a Solution.

#pragma once

#include <memory>
#include <vector>

#include "core/feasible_sets/layer.h"
#include "core/feasible_sets/precedence.h"
#include "core/feasible_sets/solution.h"

namespace punctual::sets {

// Makes the table from all layers of a complete pass. The table keeps no
// reference to `precedence` or `recurrence`.
std::shared_ptr<const Table> MakeTable(std::vector<Layer> layers,
                                       const Precedence& precedence,
                                       const Recurrence& recurrence);

// Replaces each element in the order and the table by its entry in `numbers`.
// It serves problems whose internal elements are not numbered as the user's
// are.
void Renumber(const std::vector<int>& numbers, Solution& solution);

std::shared_ptr<const Table> EmptyTable();

}  // namespace punctual::sets
