#pragma once

#include <memory>
#include <vector>

#include "core/feasible_sets/layer.h"
#include "core/feasible_sets/precedence.h"
#include "core/feasible_sets/solution.h"

namespace punctual::sets {

// Of all the layers of a recurrence. It refers to neither argument.
std::shared_ptr<const Table> MakeTable(std::vector<Layer> layers,
                                       const Precedence& precedence,
                                       const Recurrence& recurrence);

// For a problem that has several elements for one of the user's: replaces each
// in the order and the table by its entry in `numbers`.
void Renumber(const std::vector<int>& numbers, Solution& solution);

std::shared_ptr<const Table> EmptyTable();

}  // namespace punctual::sets
